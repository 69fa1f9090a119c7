// Polls the gamepad, because browsers send no events for it. Buttons are numbered as in the standard gamepad mapping.

/** A smaller deflection is ignored, because a stick at rest can drift this far. */
const DEAD_ZONE = 0.18;

export interface PadState {
  /** The buttons that are down, named `Pad0`, `Pad1` and so on. */
  buttons: string[];
  /** The deflections of the left (`move`) and right (`look`) sticks, as [right, up] within the unit circle. */
  move: [number, number];
  look: [number, number];
}

function applyDeadZone(x = 0, y = 0): [number, number] {
  const size = Math.hypot(x, y);
  if (!(size > DEAD_ZONE)) return [0, 0];
  const scale = (Math.min(size, 1) - DEAD_ZONE) / (1 - DEAD_ZONE) / size;
  return [x * scale, -y * scale];
}

function connectedPads(): (Gamepad | null)[] {
  try {
    return navigator.getGamepads();
  } catch {
    // A page in an iframe may lack the permission to read gamepads.
    return [];
  }
}

/**
 * Reads the first gamepad with the standard mapping. Other devices' axes may rest far from 0, and would spin the view.
 */
export function readPad(): PadState {
  const pad = connectedPads().find((each) => each?.connected && each.mapping === 'standard');
  return {
    buttons: pad?.buttons.flatMap(({ pressed }, index) => (pressed ? [`Pad${index}`] : [])) ?? [],
    move: applyDeadZone(pad?.axes[0], pad?.axes[1]),
    look: applyDeadZone(pad?.axes[2], pad?.axes[3]),
  };
}
