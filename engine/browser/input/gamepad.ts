// Polls the gamepads, because browsers send no events for them. Buttons are numbered as in the standard mapping.
import { GuessedLayout, type PadReading } from './guessed-layout.ts';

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

function connectedPads(): Gamepad[] {
  try {
    return [...navigator.getGamepads()].filter((pad): pad is Gamepad => pad?.connected === true);
  } catch {
    // A page in an iframe may lack the permission to read gamepads.
    return [];
  }
}

/** The layouts of the connected pads that have no standard mapping. A browser may return new pad objects each time. */
const layouts = new Map<string, GuessedLayout>();

const keyOf = ({ index, id }: Gamepad): string => `${index} ${id}`;

function readingOf(pad: Gamepad, seconds: number, notify?: (text: string) => void): PadReading {
  const reading = { axes: pad.axes, pressed: pad.buttons.flatMap(({ pressed }, index) => (pressed ? [index] : [])) };
  if (pad.mapping === 'standard') return reading;
  let layout = layouts.get(keyOf(pad));
  if (!layout) {
    layout = new GuessedLayout();
    layouts.set(keyOf(pad), layout);
    notify?.(
      `The gamepad “${pad.id}” has no standard mapping, so its layout is a guess. Rebind any button in Controls.`,
    );
  }
  return layout.standardise(reading, pad.buttons.length, seconds);
}

/**
 * Reads all the gamepads as one: a button is down if it is on any of them, and the stick that is pushed furthest counts.
 * `seconds` is the time since the last call. `notify` is called once for each pad that has no standard mapping.
 */
export function readPad(seconds = 0, notify?: (text: string) => void): PadState {
  const pads = connectedPads();
  for (const key of layouts.keys()) if (!pads.map(keyOf).includes(key)) layouts.delete(key);
  const state: PadState = { buttons: [], move: [0, 0], look: [0, 0] };
  for (const pad of pads) {
    const { axes, pressed } = readingOf(pad, seconds, notify);
    const [move, look] = [applyDeadZone(axes[0], axes[1]), applyDeadZone(axes[2], axes[3])];
    if (Math.hypot(...move) > Math.hypot(...state.move)) state.move = move;
    if (Math.hypot(...look) > Math.hypot(...state.look)) state.look = look;
    for (const button of pressed) if (!state.buttons.includes(`Pad${button}`)) state.buttons.push(`Pad${button}`);
  }
  return state;
}
