// Where the files of a level come from: those dropped with it, or else the server.
import type { FileSource } from '../../io/file-source.ts';
import { droppedFiles, type FileSet } from './dropped-files.ts';
import { servedFiles } from './served-files.ts';

/** `base` is the address that served paths are relative to. */
export function levelFiles(level: string, base: string, dropped?: FileSet): FileSource {
  const served = servedFiles(base);
  // A dropped level may use the game's own kit and textures, as though it lay in levels/.
  const own = { read: async (path: string) => (await served.read(`levels/${path}`)) ?? served.read(path) };
  return dropped ? droppedFiles(dropped, /\.json$/i.test(level) ? own : undefined) : served;
}
