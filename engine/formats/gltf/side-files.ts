// Reads the buffers and images that a model keeps in other files. A model often comes from a stranger, so its URIs may
// lead only to files in the project.
import type { FileSource } from '../../io/file-source.ts';
import { type FoundFile, findFile } from '../../io/find-file.ts';
import { isInside, resolvePathFrom } from '../../io/paths.ts';
import { messageOf } from '../../io/problems.ts';
import { quote } from '../../io/spelling.ts';
import { ModelError } from './model-error.ts';

/** Where a model's side files come from. */
export interface SideFileSource {
  files: FileSource;
  /** The folder that they must be in, at any depth. */
  folder: string;
}

/** Reads the file that a URI names. It throws if the file is missing or out of bounds. */
export type ReadSideFile = (uri: string) => Promise<FoundFile>;

/** Returns the reader for the model at `modelPath`. Without a `source`, every side file is an error. */
export function sideFileReader(modelPath: string, source: SideFileSource | undefined): ReadSideFile {
  return async (uri: string): Promise<FoundFile> => {
    if (!source) {
      throw new ModelError(
        `it needs another file, ${quote(uri)}`,
        'give readMesh a FileSource, or export the model as one .glb file',
      );
    }
    // Some exporters do not escape their URIs, so a "%" may also stand for itself.
    const paths = [...new Set([unescapeUri(uri), uri])].map((written) => pathOf(written, modelPath, source.folder));
    for (const path of paths) {
      const found = await findFile(source.files, path).catch((error: unknown): never => {
        throw new ModelError(`its file ${quote(path)} cannot be used: ${messageOf(error)}`);
      });
      if (found) return found;
    }
    throw new ModelError(`its file ${quote(uri)} is missing`, `put it at ${quote(paths[0])}`);
  };
}

function unescapeUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

function pathOf(uri: string, modelPath: string, folder: string): string {
  const path = resolvePathFrom(modelPath, uri);
  if (!/^\s*([a-z][a-z\d+.-]*:|[\\/])/i.test(uri) && isInside(path, folder)) return path;
  throw new ModelError(
    `it refers to ${quote(uri)}, which is not a relative path inside the project`,
    'put that file beside the model and change its "uri" to the file\'s name, or export the model as one .glb file',
  );
}
