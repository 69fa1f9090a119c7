// The page's line to the dev server: it hears of files that change, and writes levels back.
import {
  CHANGE_EVENT,
  type Changes,
  TOKEN_HEADER,
  TOKEN_META,
  WRITE_ROUTE,
  type WriteRequest,
  type WriteResult,
} from '../edit/live-protocol.ts';

/** Paths are relative to the page. Texts are as `decodeText` gives them: the file keeps its encoding and line ends. */
export interface LiveServer {
  /** Replaces a level file, unless it is no longer `base`. It never rejects. */
  write(path: string, text: string, base: string): Promise<WriteResult>;
  /** Tells of files that were saved, made or removed, by `write` too. Returns the function that stops it. */
  onChange(listener: (paths: string[], changes: Changes) => void): () => void;
}

function connect(token: string): LiveServer {
  return {
    async write(path: string, text: string, base: string): Promise<WriteResult> {
      try {
        const response = await fetch(new URL(WRITE_ROUTE, document.baseURI), {
          method: 'POST',
          headers: { 'content-type': 'application/json', [TOKEN_HEADER]: token },
          body: JSON.stringify({ path, text, base } satisfies WriteRequest),
        });
        return await response.json();
      } catch {
        return { kind: 'failed', message: `${path} was not saved: the dev server does not answer. Start it again.` };
      }
    },
    onChange(listener: (paths: string[], changes: Changes) => void): () => void {
      const relay = (event: Event): void => {
        const { detail } = event as CustomEvent<Changes>;
        listener(Object.keys(detail), detail);
      };
      addEventListener(CHANGE_EVENT, relay);
      return (): void => removeEventListener(CHANGE_EVENT, relay);
    },
  };
}

const token = globalThis.document?.querySelector<HTMLMetaElement>(`meta[name="${TOKEN_META}"]`)?.content;

/** Null on a static host. */
export const live: LiveServer | null = token ? connect(token) : null;
