// Leaning. The eye moves sideways as far as there is room for the head, while the feet stay in place.
import {
  add,
  addScaled,
  CharacterController,
  defineComponent,
  direction,
  fitsAt,
  Player,
  type Scene,
  type Simulation,
  type System,
  scale,
  TICK,
  Transform,
  type Vec3,
  type View,
} from 'gloam';

/** The lean to the right in metres, in this tick and in the previous one. */
const Lean = defineComponent('lean', { metres: 0, before: 0 });

const FULL_LEAN = 0.6;
const FULL_ROLL = 9;
/** The fraction of the remaining distance to the target lean that is covered in each tick. */
const EASING = 0.16;
const HEAD = { radius: 0.15, height: 0.2 };
/** In metres. It is less than the head's width, so that the head cannot tunnel through a thin wall. */
const PROBE_STEP = 0.2;
const BISECTION_STEPS = 5;

/** Returns how far the head can move along `sideways`, up to `wanted` metres. It steps outward, and then bisects. */
function headClearance(sim: Simulation, sideways: Vec3, wanted: number): number {
  const chin = add(sim.player.need(Transform).at, [0, 0, sim.player.need(CharacterController).eye - HEAD.height / 2]);
  const fits = (metres: number): boolean => fitsAt(sim.space, HEAD, addScaled(chin, sideways, metres));
  let clearance = 0;
  while (clearance < wanted && fits(Math.min(clearance + PROBE_STEP, wanted)))
    clearance = Math.min(clearance + PROBE_STEP, wanted);
  for (let halving = 1; halving <= BISECTION_STEPS && clearance < wanted; halving++) {
    const further = Math.min(clearance + PROBE_STEP / 2 ** halving, wanted);
    if (fits(further)) clearance = further;
  }
  return clearance;
}

export const leanSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Lean);
  },
  react(sim: Simulation): void {
    const player = sim.player.need(Player);
    const lean = sim.player.need(Lean);
    const canLean = !player.frozen && sim.player.need(CharacterController).mode === 'walk';
    const target = canLean ? (Number(sim.held('leanRight')) - Number(sim.held('leanLeft'))) * FULL_LEAN : 0;
    if (target === 0 && lean.metres === 0 && lean.before === 0) return;
    const eased = Math.abs(target - lean.metres) < 1e-3 ? target : lean.metres + (target - lean.metres) * EASING;
    const side = eased < 0 ? -1 : 1;
    const sideways = direction(sim.player.need(Transform).yaw - 90 * side);
    const clearance = headClearance(sim, sideways, Math.abs(eased));
    lean.before = lean.metres;
    lean.metres = clearance * side;
    player.lean = scale(sideways, clearance);
  },
  draw(sim: Simulation, scene: Scene, view: View): void {
    const { metres, before } = sim.player.need(Lean);
    const lagTicks = (sim.seconds - scene.seconds) / TICK;
    view.roll = ((metres + (before - metres) * lagTicks) / FULL_LEAN) * FULL_ROLL;
  },
};
