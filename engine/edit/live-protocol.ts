// What the dev server and its page say to each other.

/** The name of the page's `<meta>` that holds the token. Only the dev server adds it. */
export const TOKEN_META = 'gloam-live';
/** The header in which a write carries that token. */
export const TOKEN_HEADER = 'x-gloam-token';
/** Where writes are posted, relative to the page. */
export const WRITE_ROUTE = '__gloam/write';
/** The event on the page's window, whose `detail` is the `Changes`. */
export const CHANGE_EVENT = 'gloam:change';

/** The files that changed, by path. A level comes with its text, which saves the page a fetch. */
export type Changes = Record<string, string | null>;

/** A level's new text. `base` is the text that it was edited from, or '' for a new file. */
export interface WriteRequest {
  path: string;
  text: string;
  base: string;
}

/** In a conflict nothing is written, because the file is no longer `base`. */
export type WriteResult =
  { kind: 'written' } | { kind: 'conflict'; onDisk: string } | { kind: 'failed'; message: string };
