// Health as a row of shields.

const SHIELDS = 10;
/** Blows are taken off in floating point, so 0.6 may be a hair over. */
const ROUNDING = 1e-6;

export type Shield = 'lost' | 'half' | 'whole';

/** For a health from 0 to 1. Part of a half counts as a half. */
export function shieldsOf(health: number): Shield[] {
  const halves = Math.ceil(health * SHIELDS * 2 - ROUNDING);
  return Array.from({ length: SHIELDS }, (_, index) => {
    const left = halves - index * 2;
    return left <= 0 ? 'lost' : left === 1 ? 'half' : 'whole';
  });
}
