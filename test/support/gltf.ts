// Writes small glTF models by hand, and compressed ones with the reference encoders.
import { Document, NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { encodePng } from '../../engine/cli/write-png.ts';
import { packRgba } from '../../engine/world/texture.ts';

export const dataUri = (bytes: Uint8Array) =>
  `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;

/** Returns a PNG with these rows of [red, green, blue, alpha?]. */
export function pngOf(...rows: number[][][]) {
  const pixels = Uint32Array.from(rows.flat(), (color) => packRgba(...color));
  return encodePng({ width: rows[0].length, height: rows.length, pixels });
}

export const [RED, GREEN, BLUE, YELLOW] = [
  [200, 0, 0],
  [0, 200, 0],
  [0, 0, 200],
  [200, 200, 0],
];
/** Red and green, above blue and yellow. */
export const QUARTERS = pngOf([RED, GREEN], [BLUE, YELLOW]);
/** The corners of a square that is 2 m wide and stands on the origin, as two triangles. */
export const CORNERS = [0, 1, 2, 0, 2, 3].map((i) => [i === 1 || i === 2 ? 1 : -1, i >= 2 ? 2 : 0, 0]);

/**
 * Returns a model of that square with the texture `QUARTERS`, whose UVs all lie close to `uv`. `add` appends an accessor
 * of floats and returns its index. `finish` embeds the data and returns the JSON.
 */
export function squareModel(uv = [0.25, 0.25]) {
  const chunks: Buffer[] = [];
  const material = { pbrMetallicRoughness: { metallicFactor: 0, baseColorTexture: { index: 0 } } };
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    materials: [material],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{}],
    images: [{ uri: dataUri(QUARTERS) }],
    buffers: [{}],
    bufferViews: [],
    accessors: [],
  };
  const bytes = () => Buffer.concat(chunks);
  const add = (rows: number[][]) => {
    const chunk = Buffer.from(Float32Array.from(rows.flat()).buffer);
    const bufferView = json.bufferViews.push({ buffer: 0, byteOffset: bytes().length, byteLength: chunk.length }) - 1;
    chunks.push(chunk);
    const type = rows[0].length === 1 ? 'SCALAR' : `VEC${rows[0].length}`;
    return json.accessors.push({ bufferView, componentType: 5126, count: rows.length, type }) - 1;
  };
  const uvs = CORNERS.map(([x, y]) => [uv[0] + x / 50, uv[1] + y / 50]);
  const primitive = { attributes: { POSITION: add(CORNERS), TEXCOORD_0: add(uvs) }, material: 0 };
  json.meshes = [{ primitives: [primitive] }];
  const finish = () => ({
    ...json,
    buffers: [{ byteLength: bytes().length, uri: dataUri(bytes()), ...json.buffers[0] }],
  });
  return { json, material, pbr: material.pbrMetallicRoughness, primitive, add, bytes, finish };
}

/** Returns the same square in plain green, as a compressed .glb file. `dracoMethod` is 0 (sequential) or 1. */
export async function compressedSquare(kind: 'meshopt' | 'draco', dracoMethod = 1) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setMaterial(document.createMaterial().setMetallicFactor(0).setBaseColorFactor([0, 1, 0, 1]))
    .setAttribute('POSITION', accessor('VEC3', Float32Array.from([0, 1, 2, 5].flatMap((i) => CORNERS[i]))))
    .setIndices(accessor('SCALAR', Uint16Array.of(0, 1, 2, 0, 2, 3)));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  const io = new NodeIO().registerExtensions([EXTMeshoptCompression, KHRDracoMeshCompression]);
  if (kind === 'draco') {
    document.createExtension(KHRDracoMeshCompression).setRequired(true).setEncoderOptions({ method: dracoMethod });
    io.registerDependencies({ 'draco3d.encoder': await (await import('draco3dgltf')).default.createEncoderModule() });
  } else {
    const { MeshoptEncoder } = await import('meshoptimizer/encoder');
    await MeshoptEncoder.ready;
    document.createExtension(EXTMeshoptCompression).setRequired(true);
    io.registerDependencies({ 'meshopt.encoder': MeshoptEncoder });
  }
  return io.writeBinary(document);
}

/** Splits a .glb file into its JSON and its data, and returns them with a function that makes a .gltf of them. */
export function unpackGlb(glb: Uint8Array) {
  const end = 20 + Buffer.from(glb).readUInt32LE(12);
  const json = JSON.parse(Buffer.from(glb.subarray(20, end)).toString());
  const data = Buffer.from(glb.subarray(end + 8));
  const finish = () => ({ ...json, buffers: json.buffers.with(0, { ...json.buffers[0], uri: dataUri(data) }) });
  return { json, data, finish };
}
