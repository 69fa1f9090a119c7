// The bow: hold to draw it, and let go to shoot.
import { direction, type Simulation, scale } from 'gloam';
import { looseArrow } from './arrow.ts';
import { Hands } from './hands.ts';
import { Pack } from './pack.ts';

/** Seconds, as the animations take them. */
const FULL_DRAW = 0.7;
const RELEASE = 0.7;
/** Let go before this share of a full draw, the arrow is kept. */
const LEAST_DRAW = 0.3;
/** Metres a second from a full draw. */
const ARROW_SPEED = 32;

/** How far the bow is drawn, from 0 to 1. */
export function drawOf(sim: Simulation): number {
  const { action, seconds } = sim.player.need(Hands);
  return action === 'draw' ? Math.min(seconds / FULL_DRAW, 1) : 0;
}

function shoot(sim: Simulation): void {
  const { eye, yaw, pitch } = sim.view();
  looseArrow(sim, eye, scale(direction(yaw, pitch), ARROW_SPEED * drawOf(sim)));
  sim.player.need(Pack).arrows--;
  sim.player.set(Hands, { action: 'release', seconds: 0 });
  sim.emit('bow', sim.player);
}

/** One tick with the bow raised. */
export function wieldBow(sim: Simulation): void {
  const { action, seconds } = sim.player.need(Hands);
  const isLetGo = action === 'draw' && !sim.held('attack');
  if (action === 'idle' && sim.held('attack')) {
    sim.player.set(Hands, { action: 'draw', seconds: 0 });
    sim.emit('bow-draw', sim.player);
  } else if (isLetGo && drawOf(sim) >= LEAST_DRAW) shoot(sim);
  else if (isLetGo || (action === 'release' && seconds >= RELEASE))
    sim.player.set(Hands, { action: 'idle', seconds: 0 });
}
