// Converts health to the row of shield icons on the HUD.

const SHIELD_COUNT = 10;
/** Damage is subtracted in floating point, so a health of 0.6 may be slightly more than 0.6. */
const EPSILON = 1e-6;

export type ShieldState = 'lost' | 'half' | 'whole';

/** Returns each shield's state for a health from 0 to 1, rounded up to the next half shield. */
export function healthShieldsOf(health: number): ShieldState[] {
  const halves = Math.ceil(health * SHIELD_COUNT * 2 - EPSILON);
  return Array.from({ length: SHIELD_COUNT }, (_, index) => {
    const remaining = halves - index * 2;
    return remaining <= 0 ? 'lost' : remaining === 1 ? 'half' : 'whole';
  });
}
