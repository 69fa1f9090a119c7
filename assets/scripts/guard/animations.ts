// The guard's animations. Each state has its own outline: sword on the shoulder at ease, low and forward when he hunts.
import type { Track } from '../mesh/glb.ts';
import { keyed, sampled } from '../mesh/motion.ts';
import { GAITS, stride, wave } from './gait.ts';
import { type Pose, placeGuard } from './rig.ts';

const AT_EASE: Pose = {
  hipsAt: [0, 0.99, 0],
  hips: [0, 0, 0],
  chest: [-2, 0, 0],
  head: [0, 0, 0],
  leftAnkle: [0.14, 0.09, 0.02],
  leftFoot: [0, 14, 0],
  rightAnkle: [-0.14, 0.09, -0.02],
  rightFoot: [0, -14, 0],
  leftWrist: [0.3, -0.15, 0.05],
  rightWrist: [-0.25, 0.16, 0.27],
  leftElbow: [0.4, -0.3, -1],
  rightElbow: [-0.5, -1, -0.4],
  blade: [-0.03, 0.8, -0.66],
};

const WARY: Pose = {
  ...AT_EASE,
  hipsAt: [0, 0.96, -0.03],
  hips: [6, -10, 0],
  chest: [12, 10, 0],
  head: [-15, 0, 0],
  leftAnkle: [0.16, 0.09, 0.18],
  rightAnkle: [-0.17, 0.09, -0.18],
  rightFoot: [0, -35, 0],
  // A hand shades his eyes.
  leftWrist: [0.12, 0.62, 0.2],
  leftElbow: [1, -0.3, 0.2],
  rightWrist: [-0.34, -0.1, 0.1],
  rightElbow: [-0.5, -0.3, -1],
  blade: [-0.25, -0.3, 1],
};

const ON_GUARD: Pose = {
  ...WARY,
  hipsAt: [0, 0.89, -0.02],
  hips: [10, 0, 0],
  chest: [15, 0, 0],
  head: [-22, 0, 0],
  leftAnkle: [0.18, 0.09, 0.25],
  rightAnkle: [-0.19, 0.09, -0.25],
  leftWrist: [0.44, 0.1, 0.26],
  leftElbow: [0.6, -0.5, -0.8],
  rightWrist: [-0.26, 0.18, 0.4],
  rightElbow: [-0.7, -1, -0.3],
  blade: [0.05, 0.85, 0.65],
};

/** On his back, with his hips over the origin. */
const LYING: Pose = {
  hipsAt: [0, 0.14, 0],
  hips: [-90, 0, 0],
  chest: [0, 0, 6],
  head: [6, 38, 0],
  leftAnkle: [0.24, 0.08, 0.87],
  leftFoot: [-65, 0, -35],
  rightAnkle: [-0.16, 0.09, 0.85],
  rightFoot: [-50, -15, 20],
  leftWrist: [0.56, 0.62, -0.08],
  rightWrist: [-0.56, 0.02, -0.08],
  leftElbow: [1, -0.6, 0],
  rightElbow: [-1, 0.6, 0],
  blade: [-0.45, -1, -0.02],
};

function idle(seconds: number): Pose {
  const [sway, breath] = [wave(seconds / 6), wave(seconds / 3)];
  return {
    ...AT_EASE,
    hipsAt: [0.025 * sway, 0.985, 0],
    hips: [0, 0, 2 * sway],
    chest: [-2 + 1.3 * breath, 4 * sway, -2.5 * sway],
    head: [1 - breath, 20 * Math.tanh(2 * sway), 0],
    // A fist on his hip.
    leftWrist: [0.245, 0.05, 0.04],
    leftElbow: [1, 0, -0.5],
  };
}

function walk(seconds: number): Pose {
  const phase = seconds / GAITS.walk.seconds;
  const ahead = wave(phase + 0.25);
  return {
    ...AT_EASE,
    ...stride(GAITS.walk, seconds),
    hipsAt: [0.018 * wave(phase), 0.966 + 0.02 * wave(2 * phase - 0.3), 0],
    hips: [1, -6 * ahead, 2 * wave(phase)],
    chest: [1, 11 * ahead, -3 * wave(phase)],
    head: [-1, -5 * ahead, 0],
    leftWrist: [0.29, -0.15 + 0.04 * ahead * ahead, 0.05 - 0.19 * ahead],
  };
}

function run(seconds: number): Pose {
  const phase = seconds / GAITS.run.seconds;
  const ahead = wave(phase + 0.3);
  return {
    ...ON_GUARD,
    ...stride(GAITS.run, seconds),
    hipsAt: [0, 0.925 + 0.035 * wave(2 * phase - 0.58), 0.03],
    hips: [11, -9 * ahead, 0],
    chest: [9, 20 * ahead, 0],
    head: [-16, -11 * ahead, 0],
    leftWrist: [0.27 + 0.05 * ahead, 0.09 - 0.09 * ahead, 0.14 - 0.22 * ahead],
    leftElbow: [0.3, -0.5, -1],
    rightWrist: [-0.38, 0.46 + 0.04 * ahead, 0.27 + 0.06 * ahead],
    blade: [-0.15, 1, -0.25 + 0.15 * ahead],
  };
}

/** Stooped behind his sword, sweeping it from side to side. */
function peer(seconds: number): Pose {
  const turns = seconds / GAITS.search.seconds / 2;
  return { ...ON_GUARD, chest: [17, 24 * wave(turns), 0], head: [-22, 26 * Math.tanh(2 * wave(turns + 0.06)), 0] };
}

function search(seconds: number): Pose {
  const phase = seconds / GAITS.search.seconds;
  return {
    ...peer(seconds),
    ...stride(GAITS.search, seconds),
    hipsAt: [0.035 * wave(phase - 0.05), 0.89 + 0.012 * wave(2 * phase - 0.3), -0.03],
  };
}

function suspicious(seconds: number): Pose {
  const look = Math.tanh(2 * wave(seconds / 3));
  return { ...WARY, chest: [12, 10 + 18 * look, 3 * look], head: [-15, 8 * look, 0] };
}

const WOUND_UP: Pose = {
  ...ON_GUARD,
  hipsAt: [0, 0.93, -0.1],
  hips: [0, -18, 0],
  chest: [-10, -22, 0],
  head: [6, 36, 0],
  leftWrist: [0.36, 0.34, 0.42],
  rightWrist: [-0.36, 0.8, 0.03],
  rightElbow: [-1, -0.2, 0.5],
  blade: [0.15, 0.45, -1],
};
const OVERHEAD: Pose = {
  ...WOUND_UP,
  chest: [4, -8, 0],
  head: [0, 22, 0],
  rightWrist: [-0.3, 0.76, 0.3],
  blade: [-0.15, 1, 0],
};
const STRUCK: Pose = {
  ...ON_GUARD,
  hipsAt: [0, 0.86, 0.14],
  hips: [14, 10, 0],
  chest: [16, 18, 0],
  head: [-24, -24, 0],
  leftWrist: [0.42, 0, -0.12],
  rightWrist: [-0.3, 0.4, 0.53],
  blade: [-0.3, 0.5, 1],
};
const attack = keyed(
  [0, ON_GUARD],
  [0.32, WOUND_UP],
  [0.38, WOUND_UP],
  [0.44, OVERHEAD],
  [0.5, STRUCK],
  [
    0.62,
    { ...STRUCK, chest: [22, 30, 0], head: [-26, -34, 0], rightWrist: [-0.08, 0.04, 0.38], blade: [0.5, -0.1, 1] },
  ],
  [1, ON_GUARD],
);

function call(seconds: number): Pose {
  const shake = wave(seconds / 0.6);
  return {
    ...WARY,
    hipsAt: [0, 0.97, 0],
    hips: [-3, 0, 0],
    chest: [-9 + 2 * shake, 14 + 12 * wave(seconds / 1.2), -4],
    head: [-12, 22, 0],
    leftWrist: [0.16, 0.5, 0.15],
    leftElbow: [1, -0.6, 0.4],
    rightWrist: [-0.36, 0.88 + 0.03 * shake, 0.1],
    rightElbow: [-1, 0, 0.2],
    blade: [-0.15 + 0.2 * shake, 1, 0.15],
  };
}

const LIMP: Pose = {
  ...AT_EASE,
  leftWrist: [0.36, -0.1, 0.12],
  rightWrist: [-0.38, -0.08, 0.14],
  rightElbow: [-0.5, 0, -1],
  blade: [-0.5, -0.3, 0.8],
};
const fall = keyed(
  [0, AT_EASE],
  [
    0.12,
    {
      ...AT_EASE,
      hipsAt: [0, 0.95, 0.04],
      chest: [14, 0, 0],
      head: [28, 0, 8],
      leftWrist: [0.42, 0.05, 0.15],
      blade: [-0.4, 0.9, 0.1],
    },
  ],
  [
    0.42,
    {
      ...LIMP,
      hipsAt: [0, 0.6, -0.04],
      hips: [-14, 0, 0],
      chest: [16, 0, 8],
      head: [24, 10, 14],
      leftAnkle: [0.17, 0.09, 0.2],
      rightAnkle: [-0.15, 0.09, 0.1],
    },
  ],
  [
    0.64,
    {
      ...LYING,
      hipsAt: [0, 0.17, 0],
      hips: [-58, 0, 0],
      chest: [16, 0, 4],
      head: [24, 10, 0],
      leftAnkle: [0.2, 0.14, 0.7],
      leftWrist: [0.48, 0.3, 0.34],
      rightWrist: [-0.5, 0.2, 0.3],
      blade: [-0.7, -0.3, 0.6],
    },
  ],
  [0.8, { ...LYING, head: [0, 15, 0], leftAnkle: [0.22, 0.24, 0.84], leftWrist: [0.56, 0.56, 0.08] }],
  [0.92, { ...LYING, chest: [5, 0, 6], head: [12, 28, 0] }],
  [1.1, LYING],
);

function clip(seconds: number, steps: number, pose: (seconds: number) => Pose): Track[] {
  return sampled(seconds, steps, (time) => placeGuard(pose(time)));
}

/** All of them loop, but for `attack` and `fall`. */
export function guardAnimations(): Record<string, Track[]> {
  return {
    idle: clip(6, 18, idle),
    walk: clip(GAITS.walk.seconds, 24, walk),
    run: clip(GAITS.run.seconds, 24, run),
    suspicious: clip(3, 16, suspicious),
    search: clip(2 * GAITS.search.seconds, 56, search),
    peer: clip(2 * GAITS.search.seconds, 16, peer),
    attack: clip(1, 32, attack),
    call: clip(1.2, 12, call),
    fall: clip(1.1, 22, fall),
    down: clip(1, 1, () => LYING),
  };
}
