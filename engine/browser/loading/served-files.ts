// Fetches files from the page's own server. No path, however it is written, can lead outside the page's folder.
import type { FileSource } from '../../io/file-source.ts';

/** Returns the URL of a path under `base`, or null if it leads outside. Parts are escaped, so none can name a host. */
export function servedUrlOf(path: string, base: string): URL | null {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return null;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  // `encodeURIComponent` throws on half of a surrogate pair.
  if (parts.length === 0 || /\p{Surrogate}/u.test(path)) return null;
  return new URL(`./${parts.map(encodeURIComponent).join('/')}`, base);
}

export function servedFileSource(base: string): FileSource {
  return {
    async read(path: string): Promise<Uint8Array | null> {
      const url = servedUrlOf(path, base);
      if (!url) return null;
      // `same-origin` also blocks a redirect to another host. `no-cache` revalidates, so that an edit is never missed.
      const response = await fetch(url, { mode: 'same-origin', cache: 'no-cache' }).catch((): never => {
        throw new Error(`${path} could not be fetched. Check the connection, and try again.`);
      });
      // Many hosts respond to a request for a missing file with their index page.
      if (!response.ok || response.headers.get('content-type')?.includes('text/html')) return null;
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}
