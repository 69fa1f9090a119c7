// Models that are too large or damaged must give an error in plain words, or a mesh that can be drawn.
import { expect, test } from 'vitest';
import { dracoElementsOf } from '../../../engine/formats/gltf/draco-header.ts';
import { readModel } from '../../../engine/formats/gltf/read-model.ts';
import { identity } from '../../../engine/math/mat4.ts';
import { seededRandom } from '../../../engine/math/scalar.ts';
import { CORNERS, compressedSquare, dataUri, QUARTERS, squareModel, unpackGlb } from '../../support/gltf.ts';
import { ROOM, testSceneOf } from '../../support/objects.ts';

const read = (json) => readModel(Buffer.from(JSON.stringify(json)), 'model.gltf');
const LIMIT = 'which is the limit';

test('meshopt data is refused by its declared size', async () => {
  const { json, finish } = unpackGlb(await compressedSquare('meshopt'));
  json.bufferViews[0].extensions.EXT_meshopt_compression.count = 2 ** 29;
  await expect(read(finish())).rejects.toThrow(`bytes of unpacked data, ${LIMIT}`);
});

test.each([0, 1])('Draco data of method %d is refused by its header, whatever its accessors say', async (method) => {
  const { json, data, finish } = unpackGlb(await compressedSquare('draco', method));
  const start = json.bufferViews[0].byteOffset;
  // Two triangles have six indices, and there are four vertices.
  expect(dracoElementsOf(data.subarray(start), 1)).toBe(10);
  data.set([0xff, 0xff, 0xff, 0x7f], start + 11 + method);
  await expect(read(finish())).rejects.toThrow(LIMIT);
});

test('a Draco header’s metadata is skipped', () => {
  const text = (value) => [value.length, ...Buffer.from(value)];
  const header = [...Buffer.from('DRACO'), 2, 2, 1, 0, 0, 0x80];
  const ofAttribute = [7, 1, ...text('name'), ...text('uv'), 0];
  const ofFile = [0, 1, ...text('child'), 1, ...text('a'), ...text('bc'), 0];
  // 300 faces, and 5 points with 2 attributes.
  expect(dracoElementsOf(Uint8Array.of(...header, 1, ...ofAttribute, ...ofFile, 0xac, 0x02, 5), 2)).toBe(910);
});

test('a mesh counts once for each instance, and an image is refused by its header', async () => {
  const { json, finish } = squareModel();
  const TRANSLATION = json.accessors.push({ componentType: 5126, count: 1e6, type: 'VEC3' }) - 1;
  json.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } };
  await expect(read(finish())).rejects.toThrow(`in all its copies, ${LIMIT}`);

  const huge = squareModel();
  const frame = [0xff, 0xc0, 0, 11, 8, 0x40, 0, 0x40, 0, 1, 1, 0x11, 0];
  huge.json.images[0].uri = dataUri(Uint8Array.of(0xff, 0xd8, ...frame, 0xff, 0xd9));
  await expect(read(huge.finish())).rejects.toThrow('16384×16384');
});

test('a texture transform or a morph weight that overflows a float is refused', async () => {
  const [scaled, morphed] = [richModel(), richModel()];
  scaled.materials[0].pbrMetallicRoughness.baseColorTexture.extensions.KHR_texture_transform.scale[0] = 1e40;
  morphed.nodes[0].weights[0] = 1e40;
  await expect(read(scaled)).rejects.toThrow('a texture transform is too large');
  await expect(read(morphed)).rejects.toThrow('a morph weight is too large');
});

/** Returns a model that uses every feature that the reader converts. */
function richModel() {
  const { json, material, pbr, primitive, add, finish } = squareModel();
  const each = (...values) => add(CORNERS.map(() => values));
  Object.assign(primitive.attributes, { NORMAL: each(0, 0, 1), COLOR_0: each(1, 0.5, 1, 0.5) });
  primitive.targets = [{ POSITION: each(0, 1, 0), NORMAL: each(1, 0, 0) }];
  pbr.baseColorFactor = [1, 0.5, 1, 0.8];
  pbr.baseColorTexture.extensions = { KHR_texture_transform: { offset: [1, 0], scale: [2, 2], rotation: 1 } };
  Object.assign(material, {
    alphaMode: 'BLEND',
    doubleSided: true,
    emissiveFactor: [0.1, 0, 0],
    emissiveTexture: { index: 0 },
  });
  material.extensions = { KHR_materials_emissive_strength: { emissiveStrength: 2 } };
  json.samplers[0] = { wrapS: 33648, wrapT: 33071 };
  json.images[0].uri = dataUri(QUARTERS);
  json.extensions = {
    KHR_lights_punctual: {
      lights: [{ type: 'spot', color: [1, 1, 0], intensity: 3, range: 4, spot: { outerConeAngle: 1 } }],
    },
  };
  const instancing = { attributes: { TRANSLATION: each(0, 0, 1) } };
  json.nodes = [
    { mesh: 0, weights: [0.5], children: [1], extensions: { EXT_mesh_gpu_instancing: instancing } },
    { name: 'lamp', rotation: [0, 0, 0, 1], extensions: { KHR_lights_punctual: { light: 0 } } },
  ];
  const samplers = [{ input: add([[0], [1]]), output: each(1), interpolation: 'CUBICSPLINE' }];
  json.animations = [{ name: 'move', samplers, channels: [{ sampler: 0, target: { node: 0, path: 'weights' } }] }];
  return structuredClone(finish());
}

/** Reads and draws a model. Returns whether it was read. */
async function expectMeshOrPlainError(bytes, draw) {
  const model = await readModel(bytes, 'model.gltf').catch(({ message }) => {
    expect(message).toMatch(/^[a-zA-Z].*; \w/s);
    expect(message).not.toMatch(/undefined|is not a function|is not iterable|\[object/);
  });
  if (!model) return false;
  for (const { at, color, radius, intensity } of model.lights)
    expect([...at, ...color, radius, intensity].every(Number.isFinite)).toBe(true);
  const objects = [{ mesh: model.mesh, matrix: identity(), clip: { name: 'move', seconds: 0.4, loops: true } }];
  expect(draw({ eye: [5, 0, 1], yaw: 180, pitch: 0, fov: 90 }, { objects }).stats.undrawn).toBe(0);
  return true;
}

test('any one value of a model’s JSON may be wrong', async () => {
  const { renderer, draw } = await testSceneOf(ROOM);
  renderer.resize(32, 20);
  const WRONG = [undefined, null, -1, 0, 2, 0.5, 1e9, 1e39, 'text', [], {}, true];
  const placesIn = (parent) =>
    Object.entries(parent).flatMap(([key, value]) => [
      [parent, key],
      ...(typeof value === 'object' ? placesIn(value) : []),
    ]);
  const random = seededRandom(2);
  let readCount = 0;
  for (let i = 0; i < 600; i++) {
    const json = richModel();
    const places = placesIn(json);
    const [parent, key] = places[Math.floor(random() * places.length)];
    parent[key] = WRONG[Math.floor(random() * WRONG.length)];
    if (await expectMeshOrPlainError(Buffer.from(JSON.stringify(json)), draw)) readCount++;
  }
  expect([readCount > 100, readCount < 500]).toEqual([true, true]);
});

test.each([
  ['meshopt', 150],
  ['draco', 60],
])('any byte of %s data may be wrong', async (kind, count) => {
  const { renderer, draw } = await testSceneOf(ROOM);
  renderer.resize(32, 20);
  const glb = await compressedSquare(kind);
  const { length } = unpackGlb(glb).data;
  const random = seededRandom(3);
  let readCount = 0;
  for (let i = 0; i < count; i++) {
    if (await expectMeshOrPlainError(glb.with(-1 - Math.floor(random() * length), random() * 256), draw)) readCount++;
  }
  expect([readCount > 0, readCount < count]).toEqual([true, true]);
});
