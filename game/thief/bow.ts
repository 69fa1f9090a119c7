// The bow. Holding the attack button draws it, and releasing the button shoots.
import { direction, type Simulation, scale } from 'gloam';
import { spawnArrow } from './arrow.ts';
import { Hands } from './hands.ts';
import { Inventory } from './inventory.ts';

/** These two durations match the animations. */
const DRAW_SECONDS = 0.7;
const RELEASE_SECONDS = 0.7;
/** Releasing below this fraction of a full draw cancels the shot, and keeps the arrow. */
const MIN_DRAW = 0.3;
/** In metres per second, at full draw. */
const ARROW_SPEED = 32;

/** Returns how far the bow is drawn, from 0 to 1. */
export function bowDrawOf(sim: Simulation): number {
  const { action, seconds } = sim.player.need(Hands);
  return action === 'draw' ? Math.min(seconds / DRAW_SECONDS, 1) : 0;
}

function shoot(sim: Simulation): void {
  const { eye, yaw, pitch } = sim.view();
  spawnArrow(sim, eye, scale(direction(yaw, pitch), ARROW_SPEED * bowDrawOf(sim)));
  sim.player.need(Inventory).arrows--;
  sim.player.set(Hands, { action: 'release', seconds: 0 });
  sim.emit('bow', sim.player);
}

/** Runs one tick while the bow is raised. */
export function updateBow(sim: Simulation): void {
  const { action, seconds } = sim.player.need(Hands);
  const isReleased = action === 'draw' && !sim.held('attack');
  if (action === 'idle' && sim.held('attack')) {
    sim.player.set(Hands, { action: 'draw', seconds: 0 });
    sim.emit('bow-draw', sim.player);
  } else if (isReleased && bowDrawOf(sim) >= MIN_DRAW) shoot(sim);
  else if (isReleased || (action === 'release' && seconds >= RELEASE_SECONDS))
    sim.player.set(Hands, { action: 'idle', seconds: 0 });
}
