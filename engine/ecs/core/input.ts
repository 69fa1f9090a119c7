// The player's input for one tick, and the length of a tick. A replay is a list of inputs.

export const TICKS_PER_SECOND = 60;
/** The length of a tick in seconds. */
export const TICK = 1 / TICKS_PER_SECOND;

/** The state of the player's controls in one tick, as plain data. */
export interface Input {
  /** Forward movement, from -1 (backward) to 1. */
  forward: number;
  /** Sideways movement, from -1 (left) to 1 (right). */
  right: number;
  /** The turn to the left since the last input, in degrees. */
  turn: number;
  /** The change of pitch since the last input, in degrees. Positive is upward. */
  tilt: number;
  /**
   * The names of the buttons that are down. The engine uses `run`, `sneak`, `crouch`, `jump`, `use` and `fly`, and a
   * game can add its own.
   */
  buttons: string[];
  /** Extra numeric inputs that a game defines, such as the position of a pointer. */
  axes?: Record<string, number>;
}

/** Returns a new input with no movement and no buttons down. */
export function idleInput(): Input {
  return { forward: 0, right: 0, turn: 0, tilt: 0, buttons: [] };
}
