// The server side of live editing. It notifies the page of saved files. For its own page only, it also lists folders
// and saves levels.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import type { HtmlTagDescriptor, Plugin, ResolvedConfig, ViteDevServer } from 'vite';
import * as z from 'zod';
import {
  CHANGE_EVENT,
  LIST_ROUTE,
  TOKEN_HEADER,
  TOKEN_META,
  WRITE_ROUTE,
  type WriteResult,
} from '../../edit/live-protocol.ts';
import { MAX_FILE_BYTES } from '../../io/limits.ts';
import { listFolder } from './list-folder.ts';
import { saveLevel } from './save-level.ts';
import { watchContent } from './watch.ts';

/** The prebuilt engine has no `import.meta.hot`, so this virtual module forwards the server's events to the window. */
const RELAY_ID = '/@gloam/relay';
const RELAY =
  `import.meta.hot.on('${CHANGE_EVENT}', ` +
  `(detail) => dispatchEvent(new CustomEvent('${CHANGE_EVENT}', { detail })));`;

const writeRequest = z.object({ path: z.string(), text: z.string(), base: z.string() });
const listRequest = z.object({ folder: z.string(), depth: z.number().optional() });

/**
 * Returns the live editing plugin. It is inactive if file watching or HMR is off, and the page then behaves as it does
 * on a static host.
 */
export function livePlugin(): Plugin {
  const token = randomUUID();
  let liveConfig: ResolvedConfig | null = null;
  return {
    name: 'gloam:live',
    apply: 'serve',
    resolveId: (id: string): string | null => (id === RELAY_ID ? id : null),
    load: (id: string): string | null => (id === RELAY_ID ? RELAY : null),
    transformIndexHtml(): HtmlTagDescriptor[] {
      if (!liveConfig) return [];
      return [
        { tag: 'meta', attrs: { name: TOKEN_META, content: token }, injectTo: 'head' },
        { tag: 'script', attrs: { type: 'module', src: liveConfig.base + RELAY_ID.slice(1) }, injectTo: 'head' },
      ];
    },
    configureServer(server: ViteDevServer): void {
      const { config } = server;
      if (config.server.watch === null || config.server.hmr === false) return;
      liveConfig = config;
      watchContent(server, (changes): void => server.ws.send(CHANGE_EVENT, changes));
      server.middlewares.use(config.base + WRITE_ROUTE, (request, response): void => {
        handleWriteRequest(request, response, config, token).catch((): void => void response.destroy());
      });
      server.middlewares.use(config.base + LIST_ROUTE, (request, response): void => {
        handleListRequest(request, response, config, token).catch((): void => void response.destroy());
      });
    },
  };
}

async function handleListRequest(
  request: IncomingMessage,
  response: ServerResponse,
  config: ResolvedConfig,
  token: string,
): Promise<void> {
  if (!isAuthorised(request, config, token)) return void response.writeHead(403).end();
  const { data } = listRequest.safeParse(await readJsonBody(request));
  if (!data) return void response.writeHead(400).end();
  const paths = await listFolder([config.root, config.publicDir].filter(Boolean), data.folder, data.depth);
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(paths));
}

function isAuthorised(request: IncomingMessage, config: ResolvedConfig, token: string): boolean {
  return request.method === 'POST' && isOwnPage(request, config) && request.headers[TOKEN_HEADER] === token;
}

async function handleWriteRequest(
  request: IncomingMessage,
  response: ServerResponse,
  config: ResolvedConfig,
  token: string,
): Promise<void> {
  const send = (status: number, result: WriteResult): void => {
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(result));
  };
  if (!isAuthorised(request, config, token)) {
    const message = 'Nothing was saved: the dev server writes only for its own page. If it was restarted, reload.';
    return send(403, { kind: 'failed', message });
  }
  const { data } = writeRequest.safeParse(await readJsonBody(request));
  if (!data) return send(400, { kind: 'failed', message: 'Nothing was saved: the request is damaged or too large.' });
  send(200, saveLevel(config.root, data));
}

/**
 * Returns whether a request is same-origin, and for an allowed host name. The name is checked to prevent DNS rebinding,
 * in which another site points its own name at this machine.
 */
function isOwnPage({ headers: { origin = '', host = '' } }: IncomingMessage, { server }: ResolvedConfig): boolean {
  if (!URL.canParse(origin) || new URL(origin).host !== host) return false;
  const name = new URL(origin).hostname.replace(/^\[|\]$/g, '');
  const allowed = ['.localhost', server.host, ...(Array.isArray(server.allowedHosts) ? server.allowedHosts : [])];
  const matches = (known: unknown): boolean =>
    typeof known === 'string' && (known.startsWith('.') ? `.${name}`.endsWith(known) : name === known);
  return isIP(name) !== 0 || allowed.some(matches);
}

/**
 * Parses a request's body as JSON. Returns undefined if it is invalid, or too long for two copies of the largest level.
 */
async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= 3 * MAX_FILE_BYTES) chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}
