// Reads and decodes a level's images and models. Each file is read once, and cached for the next load.

import type { DecodedImage } from '../formats/decoded-image.ts';
import { decodeImage } from '../formats/image.ts';
import { PaletteFinder } from '../formats/palette.ts';
import { isWalFile } from '../formats/wal.ts';
import { decodeWalNear } from '../formats/wal-with-palette.ts';
import type { FileSource } from '../io/file-source.ts';
import { findFile } from '../io/find-file.ts';
import { type JsonSource, messageOf, type ReportProblem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import type { Mesh } from '../world/mesh.ts';
import type { Texture } from '../world/texture.ts';
import type { Entity } from '../world/world.ts';

/**
 * Decoded files, keyed by their real paths. Code that keeps a cache between loads must delete a file's entry when the
 * file changes.
 */
export interface AssetCache {
  textures: Map<string, Texture>;
  meshes: Map<string, Mesh>;
}

/**
 * A decoded file with its real path, or the reason for failure. The loader has already reported a `damaged` file, but
 * the caller must report a `missing` one.
 */
export type AssetResult<Value> = { path: string; value: Value } | 'missing' | 'damaged';

/** Reads the assets of one load. `source` is where the level names the file, for error messages. */
export interface AssetLoader {
  texture(path: string, source: JsonSource): Promise<AssetResult<DecodedImage>>;
  mesh(path: string, source: JsonSource): Promise<AssetResult<Mesh>>;
}

export function createAssetCache(): AssetCache {
  return { textures: new Map(), meshes: new Map() };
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
  function readerOf<Value>(
    kind: string,
    decoded: Map<string, Value>,
    decode: (bytes: Uint8Array, path: string) => Value | Promise<Value>,
  ): (path: string, source: JsonSource) => Promise<AssetResult<Value>> {
    const requests = new Map<string, Promise<AssetResult<Value>>>();
    const read = async (path: string, source: JsonSource): Promise<AssetResult<Value>> => {
      try {
        const cached = decoded.get(path);
        usedPaths.add(path);
        if (cached) return { path, value: cached };
        const found = await findFile(files, path);
        if (!found) return 'missing';
        const value = decoded.get(found.path) ?? (await decode(found.bytes, found.path));
        decoded.set(found.path, value);
        return { path: found.path, value };
      } catch (thrown) {
        report('error', source, `cannot use the ${kind} ${quote(path)}: ${messageOf(thrown)}`);
        return 'damaged';
      }
    };
    return (path: string, source: JsonSource): Promise<AssetResult<Value>> => {
      const asset = requests.get(path) ?? read(path, source);
      requests.set(path, asset);
      return asset;
    };
  }

  const readImage = readerOf('texture', cache.textures, decodeImage);
  // A WAL is not cached by its path, because it also depends on its palette.
  const palettes = new PaletteFinder(files);
  const readWal = readerOf('texture', new Map(), (bytes, path) => decodeWalNear(bytes, path, palettes));
  return {
    texture: (path, source) => (isWalFile(path) ? readWal : readImage)(path, source),
    // The glTF reader is imported on demand, because many levels have no models.
    mesh: readerOf('model', cache.meshes, async (bytes, path) =>
      (await import('../formats/gltf/read-mesh.ts')).readMesh(bytes, path),
    ),
  };
}

/** Loads the entities' models and sets each entity's `mesh`. Returns the meshes, keyed by path. */
export async function loadModels(
  entities: Entity[],
  assets: AssetLoader,
  report: ReportProblem,
): Promise<Record<string, Mesh>> {
  const meshes: Record<string, Mesh> = {};
  const load = async (entity: Entity): Promise<void> => {
    const { model } = entity.fields;
    if (typeof model !== 'string') return;
    const source = { file: entity.source.file, path: [...entity.source.path, 'model'] };
    const asset = await assets.mesh(model, source);
    if (asset === 'missing') {
      report('warning', source, `the model ${quote(model)} is missing, so nothing is drawn for it; check the path`);
    } else if (asset !== 'damaged') {
      meshes[asset.path] = asset.value;
      entity.mesh = asset.path;
    }
  };
  await Promise.all(entities.map(load));
  return meshes;
}
