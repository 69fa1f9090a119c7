// Reads and decodes a level's images and models. Each file is read once, and cached for the next load.

import type { DecodedImage } from '../formats/decoded-image.ts';
import type { GltfModel } from '../formats/gltf/model.ts';
import { decodeImage } from '../formats/image.ts';
import { PaletteFinder } from '../formats/palette.ts';
import { isWalFile } from '../formats/wal.ts';
import { decodeWalNear } from '../formats/wal-with-palette.ts';
import type { FileSource } from '../io/file-source.ts';
import { findFile } from '../io/find-file.ts';
import { type JsonSource, messageOf, type ReportProblem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import type { Texture } from '../world/texture.ts';

/**
 * Decoded files, keyed by their real paths. Code that keeps a cache between loads must delete a file's entry when the
 * file changes.
 */
export interface AssetCache {
  textures: Map<string, Texture>;
  models: Map<string, LoadedModel>;
}

/** A model, with the paths of all the side files that were looked for. It is out of date if any of them changes. */
export interface LoadedModel extends GltfModel {
  sideFiles: string[];
}

/**
 * A decoded file with its real path, or the reason for failure. The loader has already reported a `damaged` file, but
 * the caller must report a `missing` one.
 */
export type AssetResult<Value> = { path: string; value: Value } | 'missing' | 'damaged';

/** Reads the assets of one load. `source` is where the level names the file, for error messages. */
export interface AssetLoader {
  texture(path: string, source: JsonSource): Promise<AssetResult<DecodedImage>>;
  /** The model's side files must be inside `folder`. */
  model(path: string, source: JsonSource, folder: string): Promise<AssetResult<LoadedModel>>;
}

export function createAssetCache(): AssetCache {
  return { textures: new Map(), models: new Map() };
}

/**
 * Creates a loader. It adds each requested path to `usedPaths`, because a file that comes from the cache is not read
 * through `files`, and the caller would otherwise not know that the level depends on it.
 */
export function createAssetLoader(
  files: FileSource,
  cache: AssetCache,
  report: ReportProblem,
  usedPaths: Set<string>,
): AssetLoader {
  function readerOf<Value, Extra extends unknown[] = []>(
    kind: string,
    decoded: Map<string, Value>,
    decode: (bytes: Uint8Array, path: string, ...extra: Extra) => Value | Promise<Value>,
  ): (path: string, source: JsonSource, ...extra: Extra) => Promise<AssetResult<Value>> {
    const requests = new Map<string, Promise<AssetResult<Value>>>();
    const read = async (path: string, source: JsonSource, ...extra: Extra): Promise<AssetResult<Value>> => {
      try {
        const cached = decoded.get(path);
        usedPaths.add(path);
        if (cached) return { path, value: cached };
        const found = await findFile(files, path);
        if (!found) return 'missing';
        const value = decoded.get(found.path) ?? (await decode(found.bytes, found.path, ...extra));
        decoded.set(found.path, value);
        return { path: found.path, value };
      } catch (thrown) {
        report('error', source, `cannot use the ${kind} ${quote(path)}: ${messageOf(thrown)}`);
        return 'damaged';
      }
    };
    return (path: string, source: JsonSource, ...extra: Extra): Promise<AssetResult<Value>> => {
      const asset = requests.get(path) ?? read(path, source, ...extra);
      requests.set(path, asset);
      return asset;
    };
  }

  const readImage = readerOf('texture', cache.textures, decodeImage);
  // A WAL is not cached by its path, because it also depends on its palette.
  const palettes = new PaletteFinder(files);
  const readWal = readerOf('texture', new Map(), (bytes, path) => decodeWalNear(bytes, path, palettes));
  const readModel = readerOf('model', cache.models, (bytes, path, folder: string) =>
    loadModel(bytes, path, files, folder),
  );
  return {
    texture: (path, source) => (isWalFile(path) ? readWal : readImage)(path, source),
    async model(path: string, source: JsonSource, folder: string): Promise<AssetResult<LoadedModel>> {
      const asset = await readModel(path, source, folder);
      if (typeof asset !== 'string') for (const sideFile of asset.value.sideFiles) usedPaths.add(sideFile);
      return asset;
    },
  };
}

async function loadModel(bytes: Uint8Array, path: string, source: FileSource, folder: string): Promise<LoadedModel> {
  const sideFiles: string[] = [];
  const read = (sideFile: string): Promise<Uint8Array | null> => {
    sideFiles.push(sideFile);
    return source.read(sideFile);
  };
  // The glTF reader is imported on demand, because many levels have no models.
  const { readModel } = await import('../formats/gltf/read-model.ts');
  return { ...(await readModel(bytes, path, { files: { ...source, read }, folder })), sideFiles };
}
