// Chooses where a level's files are read from: the files that were dropped with it, or else the server.
import type { FileSource } from '../../io/file-source.ts';
import { droppedFileSource, type FileSet } from './dropped-files.ts';
import { servedFileSource } from './served-files.ts';

/** Returns the `FileSource` for a level. `base` is the URL that paths on the server are relative to. */
export function levelFiles(level: string, base: string, dropped?: FileSet): FileSource {
  const served = servedFileSource(base);
  // A dropped JSON level may use the game's own includes and textures, as if it were in levels/.
  const gameFiles = { read: async (path: string) => (await served.read(`levels/${path}`)) ?? served.read(path) };
  return dropped ? droppedFileSource(dropped, /\.json$/i.test(level) ? gameFiles : undefined) : served;
}
