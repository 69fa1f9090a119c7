// The page's connection to the dev server. It receives notifications of changed files, lists folders, and saves
// edited levels.
import {
  CHANGE_EVENT,
  type ChangedFiles,
  LIST_ROUTE,
  type ListRequest,
  TOKEN_HEADER,
  TOKEN_META,
  WRITE_ROUTE,
  type WriteRequest,
  type WriteResult,
} from '../edit/live-protocol.ts';
import type { FileSource } from '../io/file-source.ts';

/**
 * The dev server, as the page sees it. Paths are relative to the page. Texts are in the form that `decodeText` returns,
 * and a saved file keeps its original encoding and line endings.
 */
export interface DevServer {
  /** Saves `text` to a level file, unless the file's text has changed from `base`. It never rejects. */
  write(path: string, text: string, base: string): Promise<WriteResult>;
  /**
   * Listens for files that are saved, created or deleted, including by `write`. Returns a function that stops
   * listening.
   */
  onChange(listener: (paths: string[], changes: ChangedFiles) => void): () => void;
}

function post(route: string, request: WriteRequest | ListRequest, token: string): Promise<Response> {
  const headers = { 'content-type': 'application/json', [TOKEN_HEADER]: token };
  return fetch(new URL(route, document.baseURI), { method: 'POST', headers, body: JSON.stringify(request) });
}

function connect(token: string): DevServer {
  return {
    async write(path: string, text: string, base: string): Promise<WriteResult> {
      try {
        return await (await post(WRITE_ROUTE, { path, text, base }, token)).json();
      } catch {
        return { kind: 'failed', message: `${path} was not saved: the dev server does not answer. Start it again.` };
      }
    },
    onChange(listener: (paths: string[], changes: ChangedFiles) => void): () => void {
      const relay = (event: Event): void => {
        const { detail } = event as CustomEvent<ChangedFiles>;
        listener(Object.keys(detail), detail);
      };
      addEventListener(CHANGE_EVENT, relay);
      return (): void => removeEventListener(CHANGE_EVENT, relay);
    },
  };
}

const token = globalThis.document?.querySelector<HTMLMetaElement>(`meta[name="${TOKEN_META}"]`)?.content;

/** The connection to the dev server, or null if the page comes from a static host. */
export const devServer: DevServer | null = token ? connect(token) : null;

/** Lists a folder on the dev server. It is undefined if the page comes from a static host. */
export const listOnDevServer: FileSource['list'] = token
  ? async (folder, depth): Promise<string[] | null> => {
      const response = await post(LIST_ROUTE, { folder, depth }, token).catch((): null => null);
      if (!response?.ok) throw new Error('the dev server does not answer; start it again, and reload the page');
      return response.json();
    }
  : undefined;
