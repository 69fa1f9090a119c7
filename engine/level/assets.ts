// Reads a level's images and models, each once, and keeps them for the next load.

import { decodePng } from '../formats/png.ts';
import type { FileSource } from '../io/file-source.ts';
import { findFile } from '../io/find-file.ts';
import { type JsonSource, messageOf, type ReportProblem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import type { Mesh } from '../world/mesh.ts';
import type { Texture } from '../world/texture.ts';
import type { Entity } from '../world/world.ts';

/** Decoded files by their true paths. Whoever keeps one between loads deletes a path from it when that file changes. */
export interface AssetCache {
  textures: Map<string, Texture>;
  meshes: Map<string, Mesh>;
}

/** A decoded file and its true path, or why there is none. A damaged file has been reported. */
export type AssetResult<Value> = { path: string; value: Value } | 'missing' | 'damaged';

/** The files of one load. */
export interface AssetLoader {
  texture(path: string, source: JsonSource): Promise<AssetResult<Texture>>;
  mesh(path: string, source: JsonSource): Promise<AssetResult<Mesh>>;
}

export function createAssetCache(): AssetCache {
  return { textures: new Map(), meshes: new Map() };
}

/** `used` gets the path of each file that is taken from the cache, and so is not read. */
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

  return {
    texture: readerOf('texture', cache.textures, (bytes) => decodePng(bytes)),
    // Many levels have no model, and need not pay for the glTF reader.
    mesh: readerOf('model', cache.meshes, async (bytes, path) =>
      (await import('../formats/gltf/read-mesh.ts')).readMesh(bytes, path),
    ),
  };
}

/** Loads the entities' models, and sets each entity's `mesh`. */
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
