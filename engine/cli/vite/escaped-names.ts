// Serves a game's files whose names have characters that a URL escapes, as Quake's `+0lamp.png` and `#water.png` do.
// vite does not decode these escapes, and would answer that there is no such file.
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { Connect, ResolvedConfig } from 'vite';
import { folderOf } from '../../io/paths.ts';
import { disk } from '../disk.ts';
import { listFolder } from './list-folder.ts';
import { isContentFile } from './watch.ts';

export function escapedNamesMiddleware(config: ResolvedConfig): Connect.NextHandleFunction {
  return ({ method, url = '' }, response, next): void => {
    const [escaped] = url.split('?');
    const isEscaped = method === 'GET' && escaped.includes('%') && escaped.startsWith(config.base);
    if (!isEscaped) next();
    else {
      serve(escaped.slice(config.base.length), config, response)
        .catch((): boolean => false)
        .then((isServed): unknown => isServed || next());
    }
  };
}

async function serve(escaped: string, { root, publicDir }: ResolvedConfig, response: ServerResponse): Promise<boolean> {
  const path = decodeURIComponent(escaped);
  if (path === decodeURI(escaped) || !isContentFile(path)) return false;
  for (const served of [publicDir, root].filter(Boolean)) {
    // Only a file that the page could list is served, which rules out all that are hidden or outside the project.
    const bytes =
      (await listFolder([served], folderOf(path), 0))?.includes(path) && (await disk.read(join(served, path)));
    if (!bytes) continue;
    response.writeHead(200, { 'content-type': 'application/octet-stream', 'cache-control': 'no-cache' }).end(bytes);
    return true;
  }
  return false;
}
