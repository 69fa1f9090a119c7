// Under pointer lock, browsers now and then report one huge movement that the hand never made.

/** In pixels. Anything less is always believed. */
const SUSPECT_MOVE = 400;
/** A hand does not speed up or stop by more than this factor from one event to the next. */
const MOST_CHANGE = 6;
/** Events further apart than this belong to different movements. */
const SAME_MOVEMENT_MS = 150;

/** Passes mouse movements on. A sudden huge one is held back, and passed only if the next one bears it out. */
export function strayFilter(pass: (x: number, y: number) => void): (x: number, y: number, ms: number) => void {
  let last = { x: 0, y: 0, ms: 0, held: false };
  return (x: number, y: number, ms: number): void => {
    const size = Math.hypot(x, y);
    if (!(size > 0 && size < Number.POSITIVE_INFINITY)) return;
    const before = ms - last.ms < SAME_MOVEMENT_MS ? Math.hypot(last.x, last.y) : 0;
    const carriesOn = x * last.x + y * last.y > 0 && size < before * MOST_CHANGE && before < size * MOST_CHANGE;
    if (last.held && carriesOn) pass(last.x, last.y);
    last = { x, y, ms, held: size > SUSPECT_MOVE && !carriesOn };
    if (!last.held) pass(x, y);
  };
}
