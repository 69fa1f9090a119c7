// Reads a model that a program supplies itself, outside any level. on-demand.ts exports it.
import { readModel } from '../formats/gltf/read-model.ts';
import type { FileSource } from '../io/file-source.ts';
import { normalizePath } from '../io/paths.ts';
import { messageOf } from '../io/problems.ts';
import { describeIgnored, projectFolderOf } from '../level/models.ts';
import type { Mesh } from '../world/mesh.ts';

export async function readMesh(bytes: Uint8Array, name: string, files?: FileSource): Promise<Mesh> {
  // With no level to go by, the project is the working folder.
  const source = files && { files, folder: projectFolderOf('level.json', normalizePath(name)) };
  const { mesh, lights, ignored } = await readModel(bytes, name, source).catch((error: unknown): never => {
    throw new Error(`the model "${name}" cannot be read: ${messageOf(error)}`, { cause: error });
  });
  if (lights.length > 0) ignored.push('lights');
  if (ignored.length > 0) console.warn(describeIgnored(name, ignored));
  return mesh;
}
