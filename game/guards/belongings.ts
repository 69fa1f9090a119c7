// What guards carry: a key on the belt, and a lantern.
import {
  type Actor,
  addFlame,
  addScaled,
  direction,
  distance,
  jointMatrix,
  Model,
  type MovingLight,
  Place,
  type Scene,
  type Simulation,
  Usable,
  type Vec3,
} from 'gloam';
import { above } from './bearings.ts';
import { BeltKey, Fallen, Guard, guardsOnDuty } from './guard.ts';

const LANTERN = { color: [1, 0.72, 0.42] as Vec3, radius: 5, intensity: 1 };
/** The hanging lantern's model is shrunk by this much, and then has its flame this far below the hand. */
const LANTERN_SCALE = 0.52;
const LANTERN_DROP = 0.5;
const LANTERN_FLAME = 0.2;
const KEY_REACH = 0.28;
const KEY_SCALE = 0.8;
/** A key catches the light, so that a thief can tell who has one. */
const KEY_GLINT = 0.35;

/** The key of a model that the level has loaded, by its file's name. */
function meshNamed(sim: Simulation, file: string): string {
  return Object.keys(sim.world.meshes).find((path) => path === file || path.endsWith(`/${file}`)) ?? '';
}

/** A point near a guard, in metres ahead of his feet, to their left and above them. */
function beside(guard: Actor, [ahead, left, up]: Vec3): Vec3 {
  const { at, yaw } = guard.need(Place);
  return addScaled(addScaled(above(at, up), direction(yaw), ahead), direction(yaw + 90), left);
}

/** Gives each guard the key that the level says he has. */
export function handOutKeys(sim: Simulation): void {
  for (const guard of guardsOnDuty(sim)) {
    const { key: name } = guard.need(Guard);
    if (!name || sim.query(BeltKey).some((key) => key.need(BeltKey).guard === guard.id)) continue;
    const key = sim.spawn(guard.need(Place).at);
    key.set(BeltKey, { guard: guard.id, name });
    key.set(Usable, { radius: KEY_REACH });
    key.set(Model, { mesh: meshNamed(sim, 'key.glb'), scale: KEY_SCALE, glow: KEY_GLINT });
  }
}

/** Keeps each key on its belt, or on the floor beside its fallen owner. */
export function carryKeys(sim: Simulation): void {
  for (const key of sim.query(BeltKey)) {
    const { guard: id } = key.need(BeltKey);
    const guard = sim.find(id);
    if (id && !guard) sim.remove(key);
    if (!guard) continue;
    const isDown = guard.has(Fallen);
    const at = beside(guard, isDown ? [0.25, 0.3, 0.06] : [-0.18, 0.05, 0.98]);
    Object.assign(key.need(Place), { at, yaw: guard.need(Place).yaw, pitch: isDown ? 0 : -90 });
  }
}

/** Leaves a guard's key where it is, to follow him no more. */
export function takeOffKey(sim: Simulation, guard: Actor): void {
  guard.need(Guard).key = '';
  for (const key of sim.query(BeltKey)) if (key.need(BeltKey).guard === guard.id) key.need(BeltKey).guard = '';
}

/** Takes a key from its guard, and gives its name. */
export function takeBeltKey(sim: Simulation, key: Actor): string {
  const { guard, name } = key.need(BeltKey);
  sim.find(guard)?.set(Guard, { key: '' });
  sim.remove(key);
  return name;
}

/** The light of the lanterns that guards carry. One goes out when its bearer falls. */
export function lanternLights(sim: Simulation): MovingLight[] {
  return guardsOnDuty(sim)
    .filter((guard) => guard.need(Guard).lantern)
    .map((guard): MovingLight => ({ ...LANTERN, at: beside(guard, [0.1, 0.27, 0.8]) }));
}

/** Hangs a lantern from the left hand of each guard who has one. */
export function drawLanterns(sim: Simulation, scene: Scene): void {
  guardsOnDuty(sim).forEach((guard, seed) => {
    if (!guard.need(Guard).lantern) return;
    const { at } = guard.need(Place);
    const own = sim.world.meshes[guard.need(Model).mesh];
    const figure = scene.objects.find(
      ({ mesh, matrix: m }) => mesh === own && distance([m[12], m[13], m[14]], at) < 0.5,
    );
    const hand = figure && jointMatrix(figure, 'left-hand');
    if (!hand) return;
    const grip: Vec3 = [hand[12], hand[13], hand[14]];
    const mesh = sim.world.meshes[meshNamed(sim, 'hanging-lantern.glb')];
    const matrix = figure.matrix.map((value, i) => (i < 12 ? value * LANTERN_SCALE : (grip[i - 12] ?? 1)));
    if (mesh) scene.objects.push({ mesh, matrix });
    addFlame(scene, above(grip, -LANTERN_DROP), seed, LANTERN_FLAME);
  });
}
