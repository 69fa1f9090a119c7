// The readers that `gloam` exports. Each is fetched at its first call, so a page that never calls one does not carry it.
import type { FileSource } from '../io/file-source.ts';
import type { Mesh } from '../world/mesh.ts';
import type { LoadResult } from './load-level.ts';

/** Loads a `.json` or `.map` level without a page. `world` is null if any of the problems is an error. */
export async function loadLevel(path: string, files: FileSource): Promise<LoadResult> {
  return (await import('./load-level.ts')).loadLevel(path, files);
}

/** Reads a glTF file, for `Game.meshes`. If the file is damaged it throws the cause and the cure. */
export async function readMesh(bytes: Uint8Array, name: string): Promise<Mesh> {
  return (await import('../formats/gltf/read-mesh.ts')).readMesh(bytes, name);
}
