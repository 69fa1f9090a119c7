// The view behind the title: the level living its night, seen from its `vista` entities in turn.
import {
  addScaled,
  Clock,
  clamp,
  type Entity,
  idleInput,
  Player,
  type Simulation,
  subtract,
  type View,
  z,
} from 'gloam';
import type { FrameParams } from 'gloam/browser';
import { Watch } from '../guards/index.ts';
import { box } from './parts.ts';

const VISTA_SECONDS = 20;
const FADE_SECONDS = 1.2;
const FOV = 80;

const vistaFields = z.object({
  pitch: z.number().catch(0),
  to: z.tuple([z.number(), z.number(), z.number()]).optional().catch(undefined),
  turn: z.number().catch(0),
});

export class Backdrop {
  /** Darkens the picture between two vistas. */
  readonly curtain = box('gloam-layer curtain');
  private readonly clock: Clock;
  private seconds = 0;

  /** It takes the simulation for its own: nobody plays in it afterwards. */
  constructor(private readonly sim: Simulation) {
    sim.player.need(Player).frozen = true;
    sim.level.set(Watch, { over: true });
    this.clock = new Clock(sim);
  }

  /** Puts its own view and scene in a frame. With `isStill` the camera does not move. */
  direct(shot: FrameParams, isStill: boolean): void {
    this.clock.advance(shot.seconds, idleInput());
    this.seconds = isStill ? FADE_SECONDS : this.seconds + shot.seconds;
    const vistas = this.sim.world.entities.filter(({ type }) => type === 'vista');
    const into = this.seconds % VISTA_SECONDS;
    const vista = vistas[Math.floor(this.seconds / VISTA_SECONDS) % vistas.length];
    shot.scene = this.clock.scene;
    shot.view = vista ? viewFrom(vista, into / VISTA_SECONDS) : this.glance();
    const light = vista ? clamp(Math.min(into, VISTA_SECONDS - into) / FADE_SECONDS, 0, 1) : 1;
    this.curtain.style.opacity = `${1 - light}`;
  }

  /** In a level with no vista, the thief looks slowly from side to side. */
  private glance(): View {
    const view = this.sim.view();
    return { ...view, yaw: view.yaw + 10 * Math.sin((this.seconds * Math.PI) / VISTA_SECONDS), fov: FOV };
  }
}

function viewFrom({ at, yaw, fields }: Entity, share: number): View {
  const { pitch, to = at, turn } = vistaFields.parse(fields);
  return { eye: addScaled(at, subtract(to, at), share), yaw: yaw + turn * share, pitch, fov: FOV };
}
