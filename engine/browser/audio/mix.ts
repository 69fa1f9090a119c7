// What the way to the listener does to a sound: how loud it is, which ear has it, and how dull it is.
import { direction, dot, length, subtract } from '../../math/vec3.ts';
import type { View } from '../../scene/scene.ts';
import type { SoundPath } from '../../sound/propagation.ts';

/** How a voice reaches the listener. */
export interface Mix {
  gain: number;
  /** From -1 on the left to 1 on the right. */
  pan: number;
  /** In hertz. */
  cutoff: number;
}

const CLEAR_HERTZ = 20_000;
const BEHIND_DOOR_HERTZ = 700;
const UNDER_WATER_HERTZ = 450;
/** No sound is in one ear alone. */
const WIDEST_PAN = 0.85;
/** A sound nearer than this many metres moves toward the middle, so that it does not flip as one passes it. */
const PAN_RADIUS = 1;
/** What is left of a sound from straight behind, which tells it from one ahead. */
const REAR_GAIN = 0.8;
/** Past this much muffle a sound gets quieter, but no duller. */
const DULLEST_MUFFLE = 1.5;

/** For a sound that has no place. */
export function plainMix(volume: number, isSubmerged: boolean): Mix {
  return { gain: volume, pan: 0, cutoff: isSubmerged ? UNDER_WATER_HERTZ : CLEAR_HERTZ };
}

/** It is dull too, so that a sound that glides into earshot does not start bright. */
export const OUT_OF_EARSHOT: Mix = { gain: 0, pan: 0, cutoff: BEHIND_DOOR_HERTZ };

/** What is left of a plain mix at the end of a path. */
export function mixAlong(path: SoundPath, { eye, yaw }: Pick<View, 'eye' | 'yaw'>, { gain, cutoff }: Mix): Mix {
  const toward = subtract(path.from, eye);
  const reach = Math.max(length(toward), PAN_RADIUS);
  const behind = Math.max(0, -dot(toward, direction(yaw)) / reach);
  const dullness = Math.sqrt(Math.min(path.muffle, DULLEST_MUFFLE));
  return {
    gain: gain * path.loudness * (1 - behind * (1 - REAR_GAIN)),
    pan: (WIDEST_PAN * dot(toward, direction(yaw - 90))) / reach,
    cutoff: Math.min(cutoff, CLEAR_HERTZ * (BEHIND_DOOR_HERTZ / CLEAR_HERTZ) ** dullness),
  };
}
