// A flame's flicker, as a pure function of time. It changes in discrete steps, because each change relights surfaces.
import { hash, mix } from '../../math/scalar.ts';

const FLICKER_STEPS_PER_SECOND = 12;
/** The slow part of the noise takes a new random value every this many steps, and is interpolated in between. */
const SLOW_NOISE_STEPS = 5;
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/** Returns a light's flicker step at a time. Lights step at different moments, which spreads the work over frames. */
export function flickerStep(light: number, seconds: number): number {
  return Math.floor(seconds * FLICKER_STEPS_PER_SECOND + ((light * GOLDEN_FRACTION) % 1));
}

/** Returns how far a light is dimmed at a step, from 0 to 1. */
export function flickerDip(light: number, step: number): number {
  const slowStep = Math.floor(step / SLOW_NOISE_STEPS);
  const slow = mix(hash(light, slowStep, 1), hash(light, slowStep + 1, 1), step / SLOW_NOISE_STEPS - slowStep);
  return 0.6 * slow + 0.4 * hash(light, step, 2);
}
