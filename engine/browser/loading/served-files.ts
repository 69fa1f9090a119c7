// Files from the server that the page came from. No path, however it is spelled, leads outside the page's folder.
import type { FileSource } from '../../io/file-source.ts';

/** The address of a path under `base`, or null if it would climb out. Each part is escaped, so none can name a host. */
export function urlOf(path: string, base: string): URL | null {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return null;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  // Half of a surrogate pair cannot be escaped.
  if (parts.length === 0 || /\p{Surrogate}/u.test(path)) return null;
  return new URL(`./${parts.map(encodeURIComponent).join('/')}`, base);
}

export function servedFiles(base: string): FileSource {
  return {
    async read(path: string): Promise<Uint8Array | null> {
      const url = urlOf(path, base);
      if (!url) return null;
      // The mode also stops a redirect to another host; the cache is checked so that an edit is never missed.
      const response = await fetch(url, { mode: 'same-origin', cache: 'no-cache' }).catch((): never => {
        throw new Error(`${path} could not be fetched. Check the connection, and try again.`);
      });
      // Many hosts answer for a missing file with their front page.
      if (!response.ok || response.headers.get('content-type')?.includes('text/html')) return null;
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}
