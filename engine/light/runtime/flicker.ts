// How a flame wavers: a pure function of time that moves in steps, since each change relights surfaces.
import { hash, mix } from '../../math/scalar.ts';

const FLICKER_STEPS_PER_SECOND = 12;
/** A slow swell lasts this many steps. */
const SWELL_STEPS = 5;
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/** The step that a lamp is on. Lamps step at different moments, which spreads the work over frames. */
export function flickerStep(light: number, seconds: number): number {
  return Math.floor(seconds * FLICKER_STEPS_PER_SECOND + ((light * GOLDEN_FRACTION) % 1));
}

/** How far a lamp has dipped at a step, from 0 to 1. */
export function flickerDip(light: number, step: number): number {
  const swell = Math.floor(step / SWELL_STEPS);
  const slow = mix(hash(light, swell, 1), hash(light, swell + 1, 1), step / SWELL_STEPS - swell);
  return 0.6 * slow + 0.4 * hash(light, step, 2);
}
