// Reads gamepads, which send no events. Buttons are numbered as in the browser's standard mapping.

/** Sticks at rest drift by up to this much. */
const DEAD_ZONE = 0.18;

export interface PadState {
  /** `Pad0` and so on. */
  buttons: string[];
  /** Each stick as rightward and upward, within the unit circle. */
  move: [number, number];
  look: [number, number];
}

function stick(x = 0, y = 0): [number, number] {
  const size = Math.hypot(x, y);
  if (!(size > DEAD_ZONE)) return [0, 0];
  const scale = (Math.min(size, 1) - DEAD_ZONE) / (1 - DEAD_ZONE) / size;
  return [x * scale, -y * scale];
}

function connectedPads(): (Gamepad | null)[] {
  try {
    return navigator.getGamepads();
  } catch {
    // A page in a frame may be forbidden to ask.
    return [];
  }
}

/** The first pad with the standard layout. Other devices have axes that rest far from 0, and would spin the view. */
export function readPad(): PadState {
  const pad = connectedPads().find((each) => each?.connected && each.mapping === 'standard');
  return {
    buttons: pad?.buttons.flatMap(({ pressed }, index) => (pressed ? [`Pad${index}`] : [])) ?? [],
    move: stick(pad?.axes[0], pad?.axes[1]),
    look: stick(pad?.axes[2], pad?.axes[3]),
  };
}
