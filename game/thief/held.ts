// Draws what is in the thief's hands: a weapon, a thing to throw, or the legs of a guard over the shoulder.
import {
  CharacterController,
  type Mesh,
  Model,
  poseMatrix,
  type Scene,
  type Simulation,
  type System,
  TICK,
  transformPoint,
  type Vec3,
  type View,
} from 'gloam';
import { Fallen } from '../guards/index.ts';
import { carriedBy } from './carry.ts';
import { Hands } from './hands.ts';
import { HELD_MODELS } from './held-models.ts';

/** Where a model is from the eye (ahead, to the left, above), and how far it is tipped up. */
interface Grip {
  offset: Vec3;
  pitch: number;
}

const WEAPON: Grip = { offset: [0, 0, 0], pitch: 0 };
const THING: Grip = { offset: [0.6, -0.3, -0.36], pitch: -8 };
const BODY: Grip = { offset: [-0.16, -0.38, -0.33], pitch: -6 };
/** Degrees that a weapon drops as it is put away. */
const LOWERED = 45;
/** How the hands rise and fall on the move: metres for each metre a second, and radians a second. */
const BOB = { height: 0.0025, rate: 9 };
/** Enough to make out one's own hands in the dark. */
const GLOW = 0.14;

const clip = { name: '', seconds: 0, loops: true };
const matrix = new Float64Array(16);
const pose = { at: [0, 0, 0] as Vec3, yaw: 0, pitch: 0 };

function show(sim: Simulation, scene: Scene, view: View, mesh: Mesh | undefined, grip: Grip, drop: number): void {
  if (!mesh) return;
  const { mode, velocity } = sim.player.need(CharacterController);
  poseMatrix({ at: view.eye, yaw: view.yaw, pitch: view.pitch }, 1, matrix);
  transformPoint(matrix, grip.offset, pose.at);
  if (mode === 'walk')
    pose.at[2] += BOB.height * Math.hypot(velocity[0], velocity[1]) * Math.sin(scene.seconds * BOB.rate);
  pose.yaw = view.yaw;
  pose.pitch = view.pitch + grip.pitch - drop;
  scene.objects.push({ mesh, matrix: poseMatrix(pose, 1, matrix), clip, glow: GLOW, held: true });
}

export const heldSystem: System = {
  draw(sim: Simulation, scene: Scene, view: View): void {
    const { held, raised, raisedBefore, action, seconds } = sim.player.need(Hands);
    const early = sim.seconds - scene.seconds;
    const carried = carriedBy(sim);
    if (carried) {
      const isBody = carried.has(Fallen);
      clip.name = isBody ? 'down' : '';
      show(sim, scene, view, sim.world.meshes[carried.get(Model)?.mesh ?? ''], isBody ? BODY : THING, 0);
    } else if (held !== 'none') {
      clip.name = action;
      clip.seconds = Math.max(seconds - early, 0);
      clip.loops = action === 'idle';
      const lowered = 1 - raised + ((raised - raisedBefore) * early) / TICK;
      show(sim, scene, view, HELD_MODELS[held], WEAPON, LOWERED * lowered ** 2);
    }
  },
};
