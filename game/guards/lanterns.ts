// The lantern in a guard's hand: its light, and its look.
import {
  type Actor,
  addFlame,
  distance,
  jointMatrix,
  Model,
  type MovingLight,
  type Scene,
  type Simulation,
  Transform,
  type Vec3,
} from 'gloam';
import { above, beside } from '../bearings.ts';
import { Guard, guardsOnDuty } from './guard.ts';
import { kitOf } from './kit.ts';

const LIGHT = { color: [1, 0.72, 0.42] as Vec3, radius: 5, intensity: 1 };
/** Where the light is from his feet: ahead, to the left and above. */
const HELD_AT: Vec3 = [0.1, 0.27, 0.8];
/** The hanging lantern's model is shrunk by this much, and then has its flame this far below the hand. */
const SCALE = 0.52;
const DROP = 0.5;
const FLAME_SIZE = 0.2;

/** The light of the lanterns that guards carry. One goes out when its bearer falls. */
export function lanternLights(sim: Simulation): MovingLight[] {
  const lights: MovingLight[] = [];
  for (const guard of guardsOnDuty(sim)) {
    if (guard.need(Guard).lantern) lights.push({ ...LIGHT, at: beside(guard.need(Transform), HELD_AT) });
  }
  return lights;
}

function drawLantern(sim: Simulation, scene: Scene, guard: Actor, seed: number): void {
  const { at } = guard.need(Transform);
  const own = sim.world.meshes[guard.need(Model).mesh];
  const figure = scene.objects.find(({ mesh, matrix: m }) => mesh === own && distance([m[12], m[13], m[14]], at) < 0.5);
  const matrix = figure && jointMatrix(figure, 'left-hand');
  if (!matrix) return;
  // It takes the hand's place, but hangs as upright as he stands.
  for (let i = 0; i < 12; i++) matrix[i] = figure.matrix[i] * SCALE;
  const mesh = sim.world.meshes[kitOf(sim.world).lantern];
  if (mesh) scene.objects.push({ mesh, matrix });
  addFlame(scene, above([matrix[12], matrix[13], matrix[14]], -DROP), seed, FLAME_SIZE);
}

/** Hangs a lantern from the left hand of each guard who has one. */
export function drawLanterns(sim: Simulation, scene: Scene): void {
  const guards = guardsOnDuty(sim);
  for (let i = 0; i < guards.length; i++) if (guards[i].need(Guard).lantern) drawLantern(sim, scene, guards[i], i);
}
