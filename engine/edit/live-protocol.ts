// The protocol between the dev server and the page, for live reloading and for saving levels from the editor.

/** The name of the `<meta>` element that holds the token that authorises requests. Only the dev server adds it. */
export const TOKEN_META = 'gloam-live';
/** The HTTP header in which a request sends that token. */
export const TOKEN_HEADER = 'x-gloam-token';
/** The URL that write requests are posted to, relative to the page. */
export const WRITE_ROUTE = '__gloam/write';
/** The URL that a `ListRequest` is posted to. The reply is what `FileSource.list` resolves to. */
export const LIST_ROUTE = '__gloam/list';
/** The event that is dispatched on the page's window when files change. Its `detail` is a `ChangedFiles`. */
export const CHANGE_EVENT = 'gloam:change';

/** The changed files, by path. The value is a level's new text, which saves the page a fetch, or else null. */
export type ChangedFiles = Record<string, string | null>;

/** A request for the files under a folder, as in `FileSource.list`. */
export interface ListRequest {
  folder: string;
  depth?: number;
}

/** A request to save a level. `base` is the text that the edit started from, or an empty string for a new file. */
export interface WriteRequest {
  path: string;
  text: string;
  base: string;
}

/** The reply to a `WriteRequest`. `conflict` means that nothing was written, because the file differs from `base`. */
export type WriteResult =
  { kind: 'written' } | { kind: 'conflict'; onDisk: string } | { kind: 'failed'; message: string };
