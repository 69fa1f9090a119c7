// Opens a .glb or .gltf file with the glTF-Transform library. All the data is passed to the library directly, so it
// never fetches a URI.
import type { Document, GLTF } from '@gltf-transform/core';
import { decodeText } from '../../io/text-encoding.ts';

/** The limit on the total number of elements in a model's accessors, which allows about two million vertices. */
const MAX_MODEL_ELEMENTS = 2 ** 24;

const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

/**
 * Parses a glTF file. Throws an `Error` that states the cause if the file is damaged or too large, or needs another
 * file or an unsupported extension.
 */
export async function openGltf(bytes: Uint8Array): Promise<Document> {
  const { text, binary } = chunksOf(bytes);
  const json = parseGltfJson(decodeText(text));
  for (const { uri } of [...(json.buffers ?? []), ...(json.images ?? [])]) {
    if (uri !== undefined && !String(uri).startsWith('data:')) throw new Error(`it needs another file, "${uri}"`);
  }
  // Quantised attributes are plain normalised integers, which need no decoder.
  const unsupported = (json.extensionsRequired ?? []).filter((extension) => extension !== 'KHR_mesh_quantization');
  if (unsupported.length > 0) throw new Error(`it needs the extension ${unsupported.join(' and ')}`);
  // An accessor is valid without any data in a buffer, so a small file could otherwise ask for any amount of memory.
  const counts = (json.accessors ?? []).map(({ count, sparse }) => Math.abs(count) + Math.abs(sparse?.count ?? 0));
  if (counts.reduce((sum, count) => sum + count, 0) > MAX_MODEL_ELEMENTS) {
    throw new Error(`it has more than ${MAX_MODEL_ELEMENTS} elements of data, which is the limit`);
  }
  const { GLB_BUFFER, Logger, WebIO } = await import('@gltf-transform/core');
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  try {
    return await io.readJSON({
      json: { ...json, extensionsRequired: [], extensionsUsed: [] },
      resources: binary ? { [GLB_BUFFER]: binary } : {},
    });
  } catch (error) {
    throw new Error('it is damaged, and refers to data that it does not hold', { cause: error });
  }
}

/** Splits a .glb file into its JSON and binary chunks. Any other file is returned whole as the JSON text. */
function chunksOf(bytes: Uint8Array): { text: Uint8Array; binary?: Uint8Array<ArrayBuffer> } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length < 4 || view.getUint32(0, true) !== GLB_MAGIC) return { text: bytes };
  if (bytes.length < 20 || view.getUint32(8, true) > bytes.length) throw new Error('the file is cut short');
  if (view.getUint32(4, true) !== 2) throw new Error(`it is glTF ${view.getUint32(4, true)}, not glTF 2`);
  const chunks = new Map<number, Uint8Array<ArrayBuffer>>();
  for (let offset = 12; offset + 8 <= view.getUint32(8, true); ) {
    const end = offset + 8 + view.getUint32(offset, true);
    if (end > bytes.length) throw new Error('the file is cut short');
    const type = view.getUint32(offset + 4, true);
    // The chunk is copied so that it starts on a 4-byte boundary, as typed array views of it require.
    if (!chunks.has(type)) chunks.set(type, new Uint8Array(bytes.subarray(offset + 8, end)));
    offset = end;
  }
  return { text: chunks.get(JSON_CHUNK) ?? new Uint8Array(0), binary: chunks.get(BINARY_CHUNK) };
}

function parseGltfJson(text: string): GLTF.IGLTF {
  let json: GLTF.IGLTF | null;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Error('it is not glTF, or its JSON is damaged', { cause: error });
  }
  if (!json?.asset) throw new Error('it is not glTF');
  if (!String(json.asset.version).startsWith('2.')) throw new Error(`it is glTF ${json.asset.version}, not glTF 2`);
  return { ...json, asset: { ...json.asset, version: '2.0' } };
}
