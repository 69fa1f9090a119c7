// Leaning: the head goes to one side, as far as there is room for it, while the feet stay put.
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

/** Metres to the right, now and a tick ago. */
const Lean = defineComponent('lean', { metres: 0, before: 0 });

const FULL_LEAN = 0.6;
const FULL_ROLL = 9;
/** The share of the way to the wished lean that is covered in a tick. */
const EASING = 0.16;
const HEAD = { radius: 0.15, height: 0.2 };
/** Less than the head is wide, so that it cannot skip a thin wall. */
const STEP = 0.2;
const HALVINGS = 5;

/** How many of the wanted metres the head can go along a direction. */
function roomFor(sim: Simulation, way: Vec3, wanted: number): number {
  const chin = add(sim.player.need(Transform).at, [0, 0, sim.player.need(CharacterController).eye - HEAD.height / 2]);
  const fits = (metres: number): boolean => fitsAt(sim.space, HEAD, addScaled(chin, way, metres));
  let room = 0;
  while (room < wanted && fits(Math.min(room + STEP, wanted))) room = Math.min(room + STEP, wanted);
  for (let halving = 1; halving <= HALVINGS && room < wanted; halving++) {
    const further = Math.min(room + STEP / 2 ** halving, wanted);
    if (fits(further)) room = further;
  }
  return room;
}

export const leanSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Lean);
  },
  react(sim: Simulation): void {
    const player = sim.player.need(Player);
    const lean = sim.player.need(Lean);
    const isAble = !player.frozen && sim.player.need(CharacterController).mode === 'walk';
    const wish = isAble ? (Number(sim.held('leanRight')) - Number(sim.held('leanLeft'))) * FULL_LEAN : 0;
    if (wish === 0 && lean.metres === 0 && lean.before === 0) return;
    const eased = Math.abs(wish - lean.metres) < 1e-3 ? wish : lean.metres + (wish - lean.metres) * EASING;
    const side = eased < 0 ? -1 : 1;
    const way = direction(sim.player.need(Transform).yaw - 90 * side);
    const room = roomFor(sim, way, Math.abs(eased));
    lean.before = lean.metres;
    lean.metres = room * side;
    player.lean = scale(way, room);
  },
  draw(sim: Simulation, scene: Scene, view: View): void {
    const { metres, before } = sim.player.need(Lean);
    const early = (sim.seconds - scene.seconds) / TICK;
    view.roll = ((metres + (before - metres) * early) / FULL_LEAN) * FULL_ROLL;
  },
};
