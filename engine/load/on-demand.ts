// The public `loadLevel` and `readMesh`. Each imports its implementation at the first call, so a page that never calls
// it does not download that code.
import type { FileSource } from '../io/file-source.ts';
import type { Mesh } from '../world/mesh.ts';
import type { LoadResult } from './load-level.ts';

/**
 * Loads and compiles a `.json` or `.map` level. It needs no browser, so tests and tools can use it. Mistakes in the
 * level's files are returned as `problems` and are not thrown. `world` is null if any problem is an error.
 *
 * @example
 * ```ts
 * import { readFile } from 'node:fs/promises';
 *
 * const files: FileSource = { read: (path) => readFile(path).catch(() => null) };
 * const { world, problems } = await loadLevel('levels/chapel.json', files);
 * if (!world) throw new Error(problems.map(formatProblem).join('\n'));
 * ```
 */
export async function loadLevel(path: string, files: FileSource): Promise<LoadResult> {
  return (await import('./load-level.ts')).loadLevel(path, files);
}

/**
 * Reads a `.glb` or `.gltf` model, for use in `Rules.meshes`. If the model keeps buffers or images in other files, pass
 * its path as `name`, and `files` to read them. If the model cannot be used, it throws an `Error` that includes `name`,
 * and says what is wrong and how to fix it. Whatever is not drawn of the model is named in a warning in the console.
 *
 * @example
 * ```ts
 * const response = await fetch('models/arrow.glb');
 * const arrow = await readMesh(new Uint8Array(await response.arrayBuffer()), 'arrow');
 * const rules: Rules = { meshes: { arrow } };
 * ```
 */
export async function readMesh(bytes: Uint8Array, name: string, files?: FileSource): Promise<Mesh> {
  return (await import('./read-mesh.ts')).readMesh(bytes, name, files);
}
