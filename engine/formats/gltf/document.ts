// Opens a glTF file with the glTF Transform library. All the data is passed to the library directly, so it never
// fetches a URI.
import { BufferUtils, type Document, GLB_BUFFER, type GLTF, Logger, WebIO } from '@gltf-transform/core';
import { quote } from '../../io/spelling.ts';
import type { GltfFile } from './container.ts';
import { discardDecoders, loadDecoders } from './decoders.ts';
import { checkRequiredExtensions, declareExtensions, EXTENSIONS } from './extensions.ts';
import { byteBudget, checkDeclaredSizes, checkDracoSizes, DRACO, MESHOPT } from './limits.ts';
import { ModelError } from './model-error.ts';
import type { ReadSideFile } from './side-files.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * Reads a model's buffers, and expands what is compressed. It changes `json`. An image in another file is not read,
 * because most of a model's maps are never drawn: its texture has only a URI.
 */
export async function openDocument(
  { json, binary }: GltfFile,
  extensions: string[],
  readSideFile: ReadSideFile,
): Promise<Document> {
  checkRequiredExtensions(json);
  declareExtensions(json, extensions);
  checkDeclaredSizes(json);
  const buffers = await readBuffers(json, binary, readSideFile);
  checkDracoSizes(json, buffers);
  // The library finds a buffer's bytes by its URI, which may be absent or repeated, so each buffer gets a new one.
  const resources: Record<string, Bytes> = Object.fromEntries(buffers.map((bytes, i) => [`${GLB_BUFFER}${i}`, bytes]));
  json.buffers = json.buffers?.map((buffer, i) => ({ ...buffer, uri: `${GLB_BUFFER}${i}` }));
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions(EXTENSIONS)
    .registerDependencies(await loadDecoders(json));
  const document = await io.readJSON({ json, resources }).catch((error: unknown): never => {
    discardDecoders();
    const isCompressed = json.extensionsUsed?.some((name) => name === MESHOPT || name === DRACO);
    const detail = isCompressed ? 'its compressed data cannot be unpacked' : 'refers to data that it does not hold';
    throw new Error(`it is damaged, and ${detail}`, { cause: error });
  });
  for (const [index, texture] of document.getRoot().listTextures().entries()) {
    const uri = json.images?.[index].uri;
    if (uri !== undefined && !isEmbedded(uri)) texture.setURI(uri).setImage(null);
  }
  return document;
}

function isEmbedded(uri: string): boolean {
  return uri.startsWith('data:');
}

async function readBuffers(json: GLTF.IGLTF, binary: Bytes | undefined, readSideFile: ReadSideFile): Promise<Bytes[]> {
  // Only the buffers that a view reads are needed. That leaves out the uncompressed fallback of a meshopt model.
  const used = new Set(json.bufferViews?.map((view) => ((view.extensions?.[MESHOPT] ?? view) as typeof view).buffer));
  const budget = byteBudget();
  const buffers: Bytes[] = [];
  for (const [index, { uri, byteLength }] of (json.buffers ?? []).entries()) {
    if (!used.has(index)) buffers.push(new Uint8Array(0));
    else if (!uri) buffers.push(binary ?? new Uint8Array(0));
    else if (isEmbedded(uri)) buffers.push(new Uint8Array(BufferUtils.createBufferFromDataURI(uri)));
    else {
      const { path, bytes } = await readSideFile(uri);
      if (bytes.length < byteLength) {
        const cause = `its file ${quote(path)} has ${bytes.length} bytes, and the model needs ${byteLength}`;
        throw new ModelError(cause, 'copy that file again, from the same export as the model');
      }
      budget.spend(bytes.length);
      // A copy starts on a 4-byte boundary, and has no other data after it that a damaged accessor could reach.
      buffers.push(new Uint8Array(bytes));
    }
  }
  return buffers;
}
