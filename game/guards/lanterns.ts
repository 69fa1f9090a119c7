// The lanterns that guards carry: their moving lights and their models.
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
import { localToWorld, pointAbove } from '../geometry.ts';
import { activeGuards, Guard } from './components.ts';
import { equipmentMeshesOf } from './equipment.ts';

const LANTERN_LIGHT = { color: [1, 0.72, 0.42] as Vec3, radius: 5, intensity: 1 };
/** The light's offset from the guard's feet, in metres: ahead, left and up. */
const LIGHT_OFFSET: Vec3 = [0.1, 0.27, 0.8];
/** The scale at which the hanging lantern's mesh is drawn. */
const LANTERN_SCALE = 0.52;
/** How far the flame is below the hand at that scale, in metres. */
const FLAME_DROP = 0.5;
const FLAME_SIZE = 0.2;

/** Returns the lights of the guards' lanterns. A lantern goes out when its guard is knocked out. */
export function lanternLights(sim: Simulation): MovingLight[] {
  const lights: MovingLight[] = [];
  for (const guard of activeGuards(sim)) {
    if (guard.need(Guard).lantern)
      lights.push({ ...LANTERN_LIGHT, at: localToWorld(guard.need(Transform), LIGHT_OFFSET) });
  }
  return lights;
}

function drawLantern(sim: Simulation, scene: Scene, guard: Actor, seed: number): void {
  const { at } = guard.need(Transform);
  const guardMesh = sim.world.meshes[guard.need(Model).mesh];
  const guardObject = scene.objects.find(
    ({ mesh, matrix: m }) => mesh === guardMesh && distance([m[12], m[13], m[14]], at) < 0.5,
  );
  const matrix = guardObject && jointMatrix(guardObject, 'left-hand');
  if (!matrix) return;
  // The lantern takes its position from the hand and its rotation from the body, so that it hangs upright.
  for (let i = 0; i < 12; i++) matrix[i] = guardObject.matrix[i] * LANTERN_SCALE;
  const mesh = sim.world.meshes[equipmentMeshesOf(sim.world).lantern];
  if (mesh) scene.objects.push({ mesh, matrix });
  addFlame(scene, pointAbove([matrix[12], matrix[13], matrix[14]], -FLAME_DROP), seed, FLAME_SIZE);
}

/** Adds a lantern to the scene, in the left hand of each guard who has one. */
export function drawLanterns(sim: Simulation, scene: Scene): void {
  const guards = activeGuards(sim);
  for (let i = 0; i < guards.length; i++) if (guards[i].need(Guard).lantern) drawLantern(sim, scene, guards[i], i);
}
