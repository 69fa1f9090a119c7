// The saves in the browser's storage. Each is one entry, written whole or not at all, so no failure harms another.
import { decodeSave, encodeSave, type Save, SaveError } from './format.ts';

const PREFIX = 'Gloam.save.';
/** How many of each kind are kept before the oldest makes way. */
const KEPT: Record<Save['kind'], number> = { quick: 2, auto: 3, named: Number.POSITIVE_INFINITY };

/** An entry of the store. One that cannot be read has the reason in place of its save, and is never written over. */
export type Slot = { key: string; text: string } & ({ save: Save } | { save: null; fault: string });

export class Shelf {
  /** Checking a save takes milliseconds, which an autosave in play cannot spare for each. */
  private readonly checked = new Map<string, Slot>();

  /** `store` is a function because merely naming `localStorage` throws where it is forbidden. */
  constructor(private readonly store: () => Storage) {}

  /** Every slot, newest first, and those that cannot be read last. */
  list(): Slot[] {
    const timeOf = ({ save }: Slot): number => (save ? Date.parse(save.savedAt) : 0);
    return this.entries()
      .map(([key, text]) => this.read(key, text))
      .sort((a, b) => timeOf(b) - timeOf(a));
  }

  /** The newest save that can be read, of any kind or of one. */
  newest(kind?: Save['kind']): Save | null {
    return this.list().find(({ save }) => save && (!kind || save.kind === kind))?.save ?? null;
  }

  /** It throws a `SaveError` if the store is full or forbidden. */
  put(save: Save): void {
    // A clock that has been put back must not make this look like the oldest, and the first to go.
    const latest = Date.parse(this.newest()?.savedAt ?? '');
    this.write(latest >= Date.parse(save.savedAt) ? { ...save, savedAt: new Date(latest + 1).toISOString() } : save);
  }

  private write(save: Save): void {
    const slots = this.list();
    const alike = slots.filter((slot) => slot.save?.kind === save.kind);
    let number = 1;
    while (slots.some(({ key }) => key === PREFIX + number)) number++;
    const key = alike.length >= KEPT[save.kind] ? alike[alike.length - 1].key : PREFIX + number;
    const text = encodeSave(save);
    try {
      this.store().setItem(key, text);
      this.checked.set(key, { key, text, save });
    } catch (error) {
      throw new SaveError(
        (error as Error).name === 'QuotaExceededError'
          ? 'Not saved: the browser’s storage is full. Your earlier saves are whole. Export and delete some to make room.'
          : 'Not saved: this browser forbids storage. You can still export the game to a file, from Saves.',
      );
    }
  }

  /** Adds an exported file. It is kept as a named save, so that no later one pushes it out. */
  import(bytes: Uint8Array): Save {
    const save: Save = { ...decodeSave(bytes), kind: 'named' };
    const text = encodeSave(save);
    if (!this.list().some((slot) => slot.text === text)) this.write(save);
    return save;
  }

  remove(key: string): void {
    this.store().removeItem(key);
    this.checked.delete(key);
  }

  private entries(): [string, string][] {
    try {
      const store = this.store();
      const keys = Array.from({ length: store.length }, (_, index) => store.key(index) ?? '');
      return keys.filter((key) => key.startsWith(PREFIX)).map((key) => [key, store.getItem(key) ?? '']);
    } catch {
      return [];
    }
  }

  private read(key: string, text: string): Slot {
    let slot = this.checked.get(key);
    if (slot?.text === text) return slot;
    try {
      slot = { key, text, save: decodeSave(text) };
    } catch (error) {
      slot = { key, text, save: null, fault: (error as Error).message };
    }
    this.checked.set(key, slot);
    return slot;
  }
}
