// Splits a .glb or .gltf file into its JSON and its binary data.
import type { GLTF } from '@gltf-transform/core';
import { decodeText } from '../../io/text-encoding.ts';
import { viewOf } from '../bytes.ts';
import { parseJson } from '../jsonc.ts';
import { ModelError } from './model-error.ts';

const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

export interface GltfFile {
  json: GLTF.IGLTF;
  /** The binary chunk of a .glb file. */
  binary?: Uint8Array<ArrayBuffer>;
}

/** Throws an `Error` that states the cause if the bytes are not a glTF 2 file. */
export function parseGltf(bytes: Uint8Array): GltfFile {
  const { text, binary } = chunksOf(bytes);
  return { json: parseGltfJson(decodeText(text)), binary };
}

/** Splits a .glb file into its JSON and binary chunks. Any other file is returned whole as the JSON text. */
function chunksOf(bytes: Uint8Array): { text: Uint8Array; binary?: Uint8Array<ArrayBuffer> } {
  const view = viewOf(bytes);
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
  if (text.startsWith('version https://git-lfs')) {
    throw new ModelError('it is only a Git LFS pointer to a model', 'run "git lfs pull"');
  }
  const json = readJson(text) as GLTF.IGLTF | null | undefined;
  if (!json?.asset?.version)
    throw new ModelError('it is not glTF', 'convert it to .glb or .gltf, for example with Blender');
  const version = Number.parseFloat(json.asset.version);
  if (Number.isNaN(version)) throw new Error('it is damaged: its version is not a number');
  if (Math.floor(version) !== 2) throw new Error(`it is glTF ${version.toFixed(1)}, not glTF 2`);
  return { ...json, asset: { ...json.asset, version: '2.0' } };
}

/** Returns the value of a JSON text, or null if the text is of another format. */
function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (!/^\s*[{/]/.test(text)) return null;
    // The slower parser of levels allows the comments and trailing commas of a file that was edited by hand.
    const { value, problems } = parseJson(text, '');
    const error = problems.find(({ severity }) => severity === 'error');
    if (!error) return value;
    throw new ModelError(`its JSON is damaged at line ${error.line}, column ${error.column}: ${error.message}`);
  }
}
