// Draws the first-person view model: a weapon, a throwable object, or the legs of a guard carried over the shoulder.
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
import { KnockedOut } from '../guards/index.ts';
import { carriedActorOf } from './carry.ts';
import { Hands } from './hands.ts';
import { THIEF_MESHES } from './meshes.ts';

/** A model's offset from the eye in metres (ahead, left, up), and its upward pitch in degrees. */
interface HoldPose {
  offset: Vec3;
  pitch: number;
}

const WEAPON_POSE: HoldPose = { offset: [0, 0, 0], pitch: 0 };
const THROWABLE_POSE: HoldPose = { offset: [0.6, -0.3, -0.36], pitch: -8 };
const BODY_POSE: HoldPose = { offset: [-0.16, -0.38, -0.33], pitch: -6 };
/** How far a weapon pitches down as it is put away, in degrees. */
const LOWERED_PITCH = 45;
/** View model bobbing. `height` is in metres for each metre per second of speed, and `rate` in radians per second. */
const BOB = { height: 0.0025, rate: 9 };
/** The minimum light, which keeps the view model visible in the dark. */
const GLOW = 0.14;

const clip = { name: '', seconds: 0, loops: true };
const matrix = new Float64Array(16);
const pose = { at: [0, 0, 0] as Vec3, yaw: 0, pitch: 0 };

function drawViewModel(
  sim: Simulation,
  scene: Scene,
  view: View,
  mesh: Mesh | undefined,
  hold: HoldPose,
  drop: number,
): void {
  if (!mesh) return;
  const { mode, velocity } = sim.player.need(CharacterController);
  poseMatrix({ at: view.eye, yaw: view.yaw, pitch: view.pitch }, 1, matrix);
  transformPoint(matrix, hold.offset, pose.at);
  if (mode === 'walk')
    pose.at[2] += BOB.height * Math.hypot(velocity[0], velocity[1]) * Math.sin(scene.seconds * BOB.rate);
  pose.yaw = view.yaw;
  pose.pitch = view.pitch + hold.pitch - drop;
  scene.objects.push({ mesh, matrix: poseMatrix(pose, 1, matrix), clip, glow: GLOW, held: true });
}

export const viewModelSystem: System = {
  draw(sim: Simulation, scene: Scene, view: View): void {
    const { held, raised, raisedBefore, action, seconds } = sim.player.need(Hands);
    // Frames are interpolated between ticks, so the frame's time is behind the simulation's.
    const lagSeconds = sim.seconds - scene.seconds;
    const carried = carriedActorOf(sim);
    if (carried) {
      const isBody = carried.has(KnockedOut);
      clip.name = isBody ? 'down' : '';
      drawViewModel(
        sim,
        scene,
        view,
        sim.world.meshes[carried.get(Model)?.mesh ?? ''],
        isBody ? BODY_POSE : THROWABLE_POSE,
        0,
      );
    } else if (held !== 'none') {
      clip.name = action;
      clip.seconds = Math.max(seconds - lagSeconds, 0);
      clip.loops = action === 'idle';
      const lowered = 1 - raised + ((raised - raisedBefore) * lagSeconds) / TICK;
      drawViewModel(sim, scene, view, THIEF_MESHES[held], WEAPON_POSE, LOWERED_PITCH * lowered ** 2);
    }
  },
};
