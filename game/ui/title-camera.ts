// The camera behind the title menu. It runs the level's simulation, and shows it from each `vista` entity in turn.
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
import { GuardBlackboard } from '../guards/index.ts';
import { div } from './elements.ts';

const VISTA_SECONDS = 20;
const FADE_SECONDS = 1.2;
const FOV = 80;

const vistaFields = z.object({
  pitch: z.number().catch(0),
  to: z.tuple([z.number(), z.number(), z.number()]).optional().catch(undefined),
  turn: z.number().catch(0),
});

export class TitleCamera {
  /** Fades the view to black between two vistas. */
  readonly fadeOverlay = div('gloam-layer curtain');
  private readonly clock: Clock;
  private seconds = 0;

  /** Takes over the simulation, which cannot be played afterwards. */
  constructor(private readonly sim: Simulation) {
    sim.player.need(Player).frozen = true;
    sim.level.set(GuardBlackboard, { over: true });
    this.clock = new Clock(sim);
  }

  /** Advances the simulation, and sets the frame's scene and view. If `isStill` is true, the camera does not move. */
  update(frame: FrameParams, isStill: boolean): void {
    this.clock.advance(frame.seconds, idleInput());
    this.seconds = isStill ? FADE_SECONDS : this.seconds + frame.seconds;
    const vistas = this.sim.world.entities.filter(({ type }) => type === 'vista');
    const vistaSeconds = this.seconds % VISTA_SECONDS;
    const vista = vistas[Math.floor(this.seconds / VISTA_SECONDS) % vistas.length];
    frame.scene = this.clock.scene;
    frame.view = vista ? vistaView(vista, vistaSeconds / VISTA_SECONDS) : this.fallbackView();
    const brightness = vista ? clamp(Math.min(vistaSeconds, VISTA_SECONDS - vistaSeconds) / FADE_SECONDS, 0, 1) : 1;
    this.fadeOverlay.style.opacity = `${1 - brightness}`;
  }

  /** Returns the view for a level with no vista: the thief's view, panning slowly from side to side. */
  private fallbackView(): View {
    const view = this.sim.view();
    return { ...view, yaw: view.yaw + 10 * Math.sin((this.seconds * Math.PI) / VISTA_SECONDS), fov: FOV };
  }
}

/** Returns a vista's view at a fraction of its duration. The eye moves toward `to`, and pans by `turn` degrees. */
function vistaView({ at, yaw, fields }: Entity, fraction: number): View {
  const { pitch, to = at, turn } = vistaFields.parse(fields);
  return { eye: addScaled(at, subtract(to, at), fraction), yaw: yaw + turn * fraction, pitch, fov: FOV };
}
