// Stores drafts (the unsaved text of files) in `localStorage`, so that they survive closing or reloading the page.

/** A file's unsaved `text`, and the `base` text that the file had when the edits began. */
export interface Draft {
  base: string;
  text: string;
}

/** Games on the same origin share `localStorage`, so the key includes the game's folder. */
const keyOf = (path: string): string => `gloam:draft:${new URL('.', document.baseURI).pathname}${path}`;

/** Returns a file's draft, or null if there is none or it cannot be read. */
export function readDraft(path: string): Draft | null {
  try {
    const { base, text } = JSON.parse(localStorage.getItem(keyOf(path)) ?? '{}');
    return typeof base === 'string' && typeof text === 'string' ? { base, text } : null;
  } catch {
    return null;
  }
}

/** Stores a draft, or removes it if `draft` is null. Returns false if the storage is full or blocked. */
export function writeDraft(path: string, draft: Draft | null): boolean {
  try {
    if (draft) localStorage.setItem(keyOf(path), JSON.stringify(draft));
    else localStorage.removeItem(keyOf(path));
    return true;
  } catch {
    return draft === null;
  }
}
