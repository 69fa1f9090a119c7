// Keeps saves in the browser's storage. Each save is one entry, written atomically, so a failure cannot harm the
// others.
import { decodeSave, encodeSave, type Save, SaveError } from './format.ts';

const PREFIX = 'Gloam.save.';
/** How many saves of each kind are kept. At the limit, a new save replaces the oldest. */
const MAX_SAVES_BY_KIND: Record<Save['kind'], number> = { quick: 2, auto: 3, named: Number.POSITIVE_INFINITY };

/** An entry in storage. An unreadable entry has an `error` in place of its save, and is never overwritten. */
export type SaveSlot = { key: string; text: string } & ({ save: Save } | { save: null; error: string });

export class SaveStore {
  /**
   * A cache by storage key. Decoding takes milliseconds for each save, which is too slow for an autosave during play.
   */
  private readonly decoded = new Map<string, SaveSlot>();

  /** `storage` is a function, because even reading the `localStorage` property throws where storage is forbidden. */
  constructor(private readonly storage: () => Storage) {}

  /** Returns every slot, newest first. Unreadable slots come last. */
  list(): SaveSlot[] {
    const timeOf = ({ save }: SaveSlot): number => (save ? Date.parse(save.savedAt) : 0);
    return this.entries()
      .map(([key, text]) => this.read(key, text))
      .sort((a, b) => timeOf(b) - timeOf(a));
  }

  /** Returns the newest readable save, optionally of one kind, or null if there is none. */
  newest(kind?: Save['kind']): Save | null {
    return this.list().find(({ save }) => save && (!kind || save.kind === kind))?.save ?? null;
  }

  /** Stores a save as the newest. Throws a `SaveError` if storage is full or forbidden. */
  put(save: Save): void {
    // If the system clock has been set back, this save must not look like the oldest, which would be replaced first.
    const latest = Date.parse(this.newest()?.savedAt ?? '');
    this.write(latest >= Date.parse(save.savedAt) ? { ...save, savedAt: new Date(latest + 1).toISOString() } : save);
  }

  private write(save: Save): void {
    const slots = this.list();
    const sameKind = slots.filter((slot) => slot.save?.kind === save.kind);
    let number = 1;
    while (slots.some(({ key }) => key === PREFIX + number)) number++;
    const key = sameKind.length >= MAX_SAVES_BY_KIND[save.kind] ? sameKind[sameKind.length - 1].key : PREFIX + number;
    const text = encodeSave(save);
    try {
      this.storage().setItem(key, text);
      this.decoded.set(key, { key, text, save });
    } catch (error) {
      throw new SaveError(
        (error as Error).name === 'QuotaExceededError'
          ? 'Not saved: the browser’s storage is full. Your earlier saves are whole. Export and delete some to make room.'
          : 'Not saved: this browser forbids storage. You can still export the game to a file, from Saves.',
      );
    }
  }

  /**
   * Stores an exported file, unless it is stored already. It becomes a named save, so that no later save replaces it.
   */
  import(bytes: Uint8Array): Save {
    const save: Save = { ...decodeSave(bytes), kind: 'named' };
    const text = encodeSave(save);
    if (!this.list().some((slot) => slot.text === text)) this.write(save);
    return save;
  }

  remove(key: string): void {
    this.storage().removeItem(key);
    this.decoded.delete(key);
  }

  private entries(): [string, string][] {
    try {
      const storage = this.storage();
      const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '');
      return keys.filter((key) => key.startsWith(PREFIX)).map((key) => [key, storage.getItem(key) ?? '']);
    } catch {
      return [];
    }
  }

  private read(key: string, text: string): SaveSlot {
    let slot = this.decoded.get(key);
    if (slot?.text === text) return slot;
    try {
      slot = { key, text, save: decodeSave(text) };
    } catch (error) {
      slot = { key, text, save: null, error: (error as Error).message };
    }
    this.decoded.set(key, slot);
    return slot;
  }
}
