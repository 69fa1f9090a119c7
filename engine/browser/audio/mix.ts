// Computes a sound's gain, stereo pan and low-pass cutoff from its path to the listener.
import { direction, dot, length, subtract } from '../../math/vec3.ts';
import type { View } from '../../scene/scene.ts';
import type { SoundPath } from '../../sound/propagation.ts';

/** The parameters that a voice is played with. */
export interface Mix {
  gain: number;
  /** The stereo position, from -1 (left) to 1 (right). */
  pan: number;
  /** The cutoff frequency of the low-pass filter, in hertz. */
  cutoff: number;
}

const CLEAR_HERTZ = 20_000;
const BEHIND_DOOR_HERTZ = 700;
const UNDER_WATER_HERTZ = 450;
/** This is below 1, so that no sound is heard in only one ear. */
const MAX_PAN = 0.85;
/** Within this many metres, the pan shrinks toward the centre, so that it does not flip as the listener passes by. */
const PAN_RADIUS = 1;
/** The gain of a sound directly behind the listener. It helps the player to tell behind from ahead. */
const REAR_GAIN = 0.8;
/** Above this `SoundPath.muffle`, a sound still gets quieter, but its cutoff falls no further. */
const MAX_MUFFLE = 1.5;

/** Returns the mix of a sound that has no position. `isSubmerged` is whether the listener is under water. */
export function nonPositionalMix(volume: number, isSubmerged: boolean): Mix {
  return { gain: volume, pan: 0, cutoff: isSubmerged ? UNDER_WATER_HERTZ : CLEAR_HERTZ };
}

/** The mix of a sound that is out of range. Its cutoff is low, so that a sound is muffled as it fades in. */
export const INAUDIBLE_MIX: Mix = { gain: 0, pan: 0, cutoff: BEHIND_DOOR_HERTZ };

/** Returns a non-positional mix after it has been attenuated, panned and muffled by the sound's path. */
export function mixAlongPath(path: SoundPath, { eye, yaw }: Pick<View, 'eye' | 'yaw'>, { gain, cutoff }: Mix): Mix {
  const toward = subtract(path.from, eye);
  const sourceDistance = Math.max(length(toward), PAN_RADIUS);
  const behind = Math.max(0, -dot(toward, direction(yaw)) / sourceDistance);
  const muffling = Math.sqrt(Math.min(path.muffle, MAX_MUFFLE));
  return {
    gain: gain * path.loudness * (1 - behind * (1 - REAR_GAIN)),
    pan: (MAX_PAN * dot(toward, direction(yaw - 90))) / sourceDistance,
    cutoff: Math.min(cutoff, CLEAR_HERTZ * (BEHIND_DOOR_HERTZ / CLEAR_HERTZ) ** muffling),
  };
}
