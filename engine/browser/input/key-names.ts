// What to call a key, on the player's own keyboard.

const PAD_BUTTONS = 'A B X Y LB RB LT RT Back Start L3 R3 ↑ ↓ ← →'.split(' ');
const NAMES: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Mouse0: 'Left click',
  Mouse1: 'Middle click',
  Mouse2: 'Right click',
};

/** The letter on each key. Not every browser tells; the names are then those of a US keyboard. */
let layout: ReadonlyMap<string, string> = new Map();

export async function learnKeyboardLayout(): Promise<void> {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<ReadonlyMap<string, string>> } };
  layout = (await keyboard?.getLayoutMap().catch((): null => null)) ?? layout;
}

/** A key's name as the player knows it: `KeyW` is Z on a French keyboard. */
export function keyName(code: string): string {
  if (Object.hasOwn(NAMES, code)) return NAMES[code];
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
