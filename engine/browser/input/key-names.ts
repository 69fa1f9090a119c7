// Display names for keys and buttons, following the player's keyboard layout.

const PAD_BUTTONS = 'A B X Y LB RB LT RT Back Start L3 R3 ↑ ↓ ← →'.split(' ');
const SPECIAL_KEY_NAMES: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Mouse0: 'Left click',
  Mouse1: 'Middle click',
  Mouse2: 'Right click',
};

/** The character on each key, by code. It stays empty if the browser has no layout API, and US names are then used. */
let layout: ReadonlyMap<string, string> = new Map();

/** Asks the browser for the keyboard layout that `keyName` uses. */
export async function loadKeyboardLayout(): Promise<void> {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<ReadonlyMap<string, string>> } };
  layout = (await keyboard?.getLayoutMap().catch((): null => null)) ?? layout;
}

/** Returns the name to show for a key code in `Action.keys`. For example, `KeyW` is "Z" on a French keyboard. */
export function keyName(code: string): string {
  if (Object.hasOwn(SPECIAL_KEY_NAMES, code)) return SPECIAL_KEY_NAMES[code];
  if (/^Pad\d+$/.test(code)) return `Pad ${PAD_BUTTONS[Number(code.slice(3))] ?? code.slice(3)}`;
  if (code.startsWith('Digit')) return code.slice(5);
  return (
    layout.get(code)?.toUpperCase() ??
    code
      .replace(/^Key/, '')
      .replace(/^(Shift|Control|Alt|Meta)(Left|Right)$/, '$2$1')
      .replace(/([a-z])([A-Z\d])/g, '$1 $2')
  );
}
