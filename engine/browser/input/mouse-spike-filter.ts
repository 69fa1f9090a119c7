// Filters out spikes in mouse movement. Under pointer lock, browsers sometimes report one huge movement that never
// happened.

/** A movement of up to this many pixels is always accepted. */
const SPIKE_PIXELS = 400;
/** A real movement does not speed up or slow down by more than this factor from one event to the next. */
const MAX_SPEED_RATIO = 6;
/** Events further apart than this belong to different movements. */
const SAME_MOVEMENT_MS = 150;

/**
 * Returns a function that takes each mouse movement with its timestamp, and forwards it to `onMove`. A sudden huge
 * movement is held back, and is forwarded only if the next movement has a similar direction and speed.
 */
export function mouseSpikeFilter(onMove: (x: number, y: number) => void): (x: number, y: number, ms: number) => void {
  let last = { x: 0, y: 0, ms: 0, held: false };
  return (x: number, y: number, ms: number): void => {
    const size = Math.hypot(x, y);
    if (!(size > 0 && size < Number.POSITIVE_INFINITY)) return;
    const lastSize = ms - last.ms < SAME_MOVEMENT_MS ? Math.hypot(last.x, last.y) : 0;
    const continuesLast =
      x * last.x + y * last.y > 0 && size < lastSize * MAX_SPEED_RATIO && lastSize < size * MAX_SPEED_RATIO;
    if (last.held && continuesLast) onMove(last.x, last.y);
    last = { x, y, ms, held: size > SPIKE_PIXELS && !continuesLast };
    if (!last.held) onMove(x, y);
  };
}
