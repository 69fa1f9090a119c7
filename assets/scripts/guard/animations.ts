// The guard's animations, as key poses and functions of time. Each state has its own silhouette, so that the player can
// recognise it: the sword rests on his shoulder when he is relaxed, and is held low and forward when he searches.
import type { KeyframeTrack } from '../mesh/glb.ts';
import { interpolateKeyframes, sampleTracks } from '../mesh/keyframes.ts';
import { feetAt, GAITS, sineOfCycles } from './gait.ts';
import { type GuardPose, guardTransformsOf } from './rig.ts';

const AT_EASE: GuardPose = {
  hipsPosition: [0, 0.99, 0],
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

const WARY: GuardPose = {
  ...AT_EASE,
  hipsPosition: [0, 0.96, -0.03],
  hips: [6, -10, 0],
  chest: [12, 10, 0],
  head: [-15, 0, 0],
  leftAnkle: [0.16, 0.09, 0.18],
  rightAnkle: [-0.17, 0.09, -0.18],
  rightFoot: [0, -35, 0],
  // The left hand shades his eyes.
  leftWrist: [0.12, 0.62, 0.2],
  leftElbow: [1, -0.3, 0.2],
  rightWrist: [-0.34, -0.1, 0.1],
  rightElbow: [-0.5, -0.3, -1],
  blade: [-0.25, -0.3, 1],
};

const ON_GUARD: GuardPose = {
  ...WARY,
  hipsPosition: [0, 0.89, -0.02],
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

/** The guard lies on his back, with his hips above the origin. */
const LYING: GuardPose = {
  hipsPosition: [0, 0.14, 0],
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

function idle(seconds: number): GuardPose {
  const [sway, breath] = [sineOfCycles(seconds / 6), sineOfCycles(seconds / 3)];
  return {
    ...AT_EASE,
    hipsPosition: [0.025 * sway, 0.985, 0],
    hips: [0, 0, 2 * sway],
    chest: [-2 + 1.3 * breath, 4 * sway, -2.5 * sway],
    head: [1 - breath, 20 * Math.tanh(2 * sway), 0],
    // The left fist rests on his hip.
    leftWrist: [0.245, 0.05, 0.04],
    leftElbow: [1, 0, -0.5],
  };
}

function walk(seconds: number): GuardPose {
  const phase = seconds / GAITS.walk.seconds;
  const swing = sineOfCycles(phase + 0.25);
  return {
    ...AT_EASE,
    ...feetAt(GAITS.walk, seconds),
    hipsPosition: [0.018 * sineOfCycles(phase), 0.966 + 0.02 * sineOfCycles(2 * phase - 0.3), 0],
    hips: [1, -6 * swing, 2 * sineOfCycles(phase)],
    chest: [1, 11 * swing, -3 * sineOfCycles(phase)],
    head: [-1, -5 * swing, 0],
    leftWrist: [0.29, -0.15 + 0.04 * swing * swing, 0.05 - 0.19 * swing],
  };
}

function run(seconds: number): GuardPose {
  const phase = seconds / GAITS.run.seconds;
  const swing = sineOfCycles(phase + 0.3);
  return {
    ...ON_GUARD,
    ...feetAt(GAITS.run, seconds),
    hipsPosition: [0, 0.925 + 0.035 * sineOfCycles(2 * phase - 0.58), 0.03],
    hips: [11, -9 * swing, 0],
    chest: [9, 20 * swing, 0],
    head: [-16, -11 * swing, 0],
    leftWrist: [0.27 + 0.05 * swing, 0.09 - 0.09 * swing, 0.14 - 0.22 * swing],
    leftElbow: [0.3, -0.5, -1],
    rightWrist: [-0.38, 0.46 + 0.04 * swing, 0.27 + 0.06 * swing],
    blade: [-0.15, 1, -0.25 + 0.15 * swing],
  };
}

/** The guard stands bent forward behind his sword, and sweeps it from side to side. */
function peer(seconds: number): GuardPose {
  const cycles = seconds / GAITS.search.seconds / 2;
  return {
    ...ON_GUARD,
    chest: [17, 24 * sineOfCycles(cycles), 0],
    head: [-22, 26 * Math.tanh(2 * sineOfCycles(cycles + 0.06)), 0],
  };
}

function search(seconds: number): GuardPose {
  const phase = seconds / GAITS.search.seconds;
  return {
    ...peer(seconds),
    ...feetAt(GAITS.search, seconds),
    hipsPosition: [0.035 * sineOfCycles(phase - 0.05), 0.89 + 0.012 * sineOfCycles(2 * phase - 0.3), -0.03],
  };
}

function suspicious(seconds: number): GuardPose {
  const look = Math.tanh(2 * sineOfCycles(seconds / 3));
  return { ...WARY, chest: [12, 10 + 18 * look, 3 * look], head: [-15, 8 * look, 0] };
}

const WIND_UP: GuardPose = {
  ...ON_GUARD,
  hipsPosition: [0, 0.93, -0.1],
  hips: [0, -18, 0],
  chest: [-10, -22, 0],
  head: [6, 36, 0],
  leftWrist: [0.36, 0.34, 0.42],
  rightWrist: [-0.36, 0.8, 0.03],
  rightElbow: [-1, -0.2, 0.5],
  blade: [0.15, 0.45, -1],
};
const OVERHEAD: GuardPose = {
  ...WIND_UP,
  chest: [4, -8, 0],
  head: [0, 22, 0],
  rightWrist: [-0.3, 0.76, 0.3],
  blade: [-0.15, 1, 0],
};
const STRIKE: GuardPose = {
  ...ON_GUARD,
  hipsPosition: [0, 0.86, 0.14],
  hips: [14, 10, 0],
  chest: [16, 18, 0],
  head: [-24, -24, 0],
  leftWrist: [0.42, 0, -0.12],
  rightWrist: [-0.3, 0.4, 0.53],
  blade: [-0.3, 0.5, 1],
};
const attack = interpolateKeyframes(
  [0, ON_GUARD],
  [0.32, WIND_UP],
  [0.38, WIND_UP],
  [0.44, OVERHEAD],
  [0.5, STRIKE],
  [
    0.62,
    { ...STRIKE, chest: [22, 30, 0], head: [-26, -34, 0], rightWrist: [-0.08, 0.04, 0.38], blade: [0.5, -0.1, 1] },
  ],
  [1, ON_GUARD],
);

/** The guard shouts for help, with one hand at his mouth and his sword raised. */
function call(seconds: number): GuardPose {
  const shake = sineOfCycles(seconds / 0.6);
  return {
    ...WARY,
    hipsPosition: [0, 0.97, 0],
    hips: [-3, 0, 0],
    chest: [-9 + 2 * shake, 14 + 12 * sineOfCycles(seconds / 1.2), -4],
    head: [-12, 22, 0],
    leftWrist: [0.16, 0.5, 0.15],
    leftElbow: [1, -0.6, 0.4],
    rightWrist: [-0.36, 0.88 + 0.03 * shake, 0.1],
    rightElbow: [-1, 0, 0.2],
    blade: [-0.15 + 0.2 * shake, 1, 0.15],
  };
}

const LIMP: GuardPose = {
  ...AT_EASE,
  leftWrist: [0.36, -0.1, 0.12],
  rightWrist: [-0.38, -0.08, 0.14],
  rightElbow: [-0.5, 0, -1],
  blade: [-0.5, -0.3, 0.8],
};
const fall = interpolateKeyframes(
  [0, AT_EASE],
  [
    0.12,
    {
      ...AT_EASE,
      hipsPosition: [0, 0.95, 0.04],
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
      hipsPosition: [0, 0.6, -0.04],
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
      hipsPosition: [0, 0.17, 0],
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

/** Samples a pose function into the keyframe tracks of one animation. */
function sampleClip(seconds: number, steps: number, pose: (seconds: number) => GuardPose): KeyframeTrack[] {
  return sampleTracks(seconds, steps, (time) => guardTransformsOf(pose(time)));
}

/** Returns the guard's animations, by name. All of them loop, except `attack` and `fall`. */
export function guardAnimations(): Record<string, KeyframeTrack[]> {
  return {
    idle: sampleClip(6, 18, idle),
    walk: sampleClip(GAITS.walk.seconds, 24, walk),
    run: sampleClip(GAITS.run.seconds, 24, run),
    suspicious: sampleClip(3, 16, suspicious),
    search: sampleClip(2 * GAITS.search.seconds, 56, search),
    peer: sampleClip(2 * GAITS.search.seconds, 16, peer),
    attack: sampleClip(1, 32, attack),
    call: sampleClip(1.2, 12, call),
    fall: sampleClip(1.1, 22, fall),
    down: sampleClip(1, 1, () => LYING),
  };
}
