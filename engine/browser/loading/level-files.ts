// Chooses where a level's files are read from: the files that were dropped with it, or else the server.
import type { FileSource } from '../../io/file-source.ts';
import { pathsUnder } from '../../io/paths.ts';
import { listOnDevServer } from '../dev-server.ts';
import { droppedFileSource, type FileSet } from './dropped-files.ts';
import { servedFileSource } from './served-files.ts';

/**
 * Returns the `FileSource` for a level. `base` is the URL that paths on the server are relative to. `shipped` has the
 * files that a build made the level from, and no other file is asked for.
 */
export function levelFiles(level: string, base: string, dropped?: FileSet, shipped?: string[]): FileSource {
  const served = servedFileSource(base);
  // A dropped JSON level may use the game's own includes and textures, as if it were in levels/.
  const gameFiles = { read: async (path: string) => (await served.read(`levels/${path}`)) ?? served.read(path) };
  if (dropped) return droppedFileSource(dropped, /\.json$/i.test(level) ? gameFiles : undefined);
  if (!shipped) return { ...served, list: listOnDevServer };
  return {
    read: async (path) => (shipped.includes(path) ? served.read(path) : null),
    list: async (folder) => pathsUnder(folder, shipped),
  };
}
