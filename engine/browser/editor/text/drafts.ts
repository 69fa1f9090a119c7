// Keeps unsaved texts in the browser, so that they outlast the page.

/** An unsaved text, and the file as it was when the edits began. */
export interface Draft {
  base: string;
  text: string;
}

/** Games on one host share a store, and are told apart by their folders. */
const keyOf = (path: string): string => `gloam:draft:${new URL('.', document.baseURI).pathname}${path}`;

export function readDraft(path: string): Draft | null {
  try {
    const { base, text } = JSON.parse(localStorage.getItem(keyOf(path)) ?? '{}');
    return typeof base === 'string' && typeof text === 'string' ? { base, text } : null;
  } catch {
    return null;
  }
}

/** Null removes the draft. Returns false if the store is full or forbidden. */
export function writeDraft(path: string, draft: Draft | null): boolean {
  try {
    if (draft) localStorage.setItem(keyOf(path), JSON.stringify(draft));
    else localStorage.removeItem(keyOf(path));
    return true;
  } catch {
    return draft === null;
  }
}
