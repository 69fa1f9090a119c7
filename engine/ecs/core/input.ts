// What the player does in one tick. A list of these is a replay.

export const TICKS_PER_SECOND = 60;
/** The length of a tick in seconds. */
export const TICK = 1 / TICKS_PER_SECOND;

/** The player's controls, as plain data. */
export interface Input {
  /** From -1 to 1. */
  forward: number;
  right: number;
  /** Degrees to the left since the last input. */
  turn: number;
  /** Degrees upward since the last input. */
  tilt: number;
  /** Those held now. The engine knows `run`, `sneak`, `crouch`, `jump`, `use` and `fly`; a game adds its own. */
  buttons: string[];
  /** A game's own numbers, such as where a pointer is. */
  axes?: Record<string, number>;
}

/** No control touched. */
export function idleInput(): Input {
  return { forward: 0, right: 0, turn: 0, tilt: 0, buttons: [] };
}
