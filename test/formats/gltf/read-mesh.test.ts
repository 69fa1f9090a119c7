import { Document, WebIO } from '@gltf-transform/core';
import jpeg from 'jpeg-js';
import { afterEach, expect, test, vi } from 'vitest';
import { jointMatrix } from '../../../engine/animation/pose.ts';
import { encodePng } from '../../../engine/cli/write-png.ts';
import { readMesh } from '../../../engine/load/read-mesh.ts';
import { identity, multiply, transformPoint } from '../../../engine/math/mat4.ts';
import { seededRandom } from '../../../engine/math/scalar.ts';
import { packRgba } from '../../../engine/world/texture.ts';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Builds a model with one triangle, skinned to a head joint that nods forward. The coordinates use glTF's axes. */
function sample() {
  const document = new Document();
  const buffer = document.createBuffer();
  const data = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const material = document.createMaterial().setMetallicFactor(0);
  const primitive = document
    .createPrimitive()
    .setMaterial(material)
    .setAttribute('POSITION', data('VEC3', Float32Array.of(0, 3, 0, 1, 2, 3, 4, 5, 7)))
    .setAttribute('TEXCOORD_0', data('VEC2', Uint8Array.of(0, 0, 255, 0, 0, 51)).setNormalized(true))
    .setAttribute('JOINTS_0', data('VEC4', new Uint8Array(12)))
    .setAttribute('WEIGHTS_0', data('VEC4', Float32Array.of(2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)));
  const head = document.createNode('head').setTranslation([0, 2, 0]);
  const inverseBind = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -2, 0, 1);
  const skin = document.createSkin().addJoint(head).setInverseBindMatrices(data('MAT4', inverseBind));
  const body = document.createNode('body').setMesh(document.createMesh().addPrimitive(primitive)).setSkin(skin);
  document.createScene().addChild(body.addChild(head));
  const animate = (name, path, interpolation, type, values) => {
    const sampler = document.createAnimationSampler().setInterpolation(interpolation);
    sampler.setInput(data('SCALAR', Float32Array.of(0, 2))).setOutput(data(type, Float32Array.from(values.flat())));
    const channel = document.createAnimationChannel().setTargetNode(head).setTargetPath(path).setSampler(sampler);
    document.createAnimation(name).addSampler(sampler).addChannel(channel);
  };
  animate('nod', 'rotation', 'LINEAR', 'VEC4', [
    [0, 0, 0, 1],
    [Math.SQRT1_2, 0, 0, Math.SQRT1_2],
  ]);
  animate(
    'hop',
    'translation',
    'CUBICSPLINE',
    'VEC3',
    [0, 0, 4, -4, 0, 0].map((y) => [0, y, 0]),
  );
  return { document, material, primitive, glb: () => new WebIO().writeBinary(document) };
}

async function embedded(change = () => {}) {
  const { json, resources } = await new WebIO().writeJSON(sample().document);
  for (const buffer of json.buffers)
    buffer.uri = `data:application/octet-stream;base64,${Buffer.from(resources[buffer.uri]).toString('base64')}`;
  change(json);
  return JSON.stringify(json);
}

test('Y up and +Z front become Z up and +X front, for vertices, joints, skins and animations', async () => {
  const mesh = await readMesh(await sample().glb(), 'doll');
  const [part] = mesh.parts;
  expect([...part.positions]).toEqual([0, 0, 3, 3, 1, 2, 7, 4, 5]);
  expect([...part.uvs]).toEqual([0, 0, 1, 0, 0, Math.fround(0.2)]);
  expect(part.skin.weights[0]).toBe(1);
  expect(mesh.joints.map(({ name, parent }) => [name, parent])).toEqual([
    ['body', -1],
    ['head', 0],
  ]);
  const head = (name, seconds) =>
    jointMatrix({ mesh, matrix: identity(), clip: { name, seconds, loops: false } }, 'head');
  const crown = transformPoint(multiply(head('nod', 2), part.skin.inverseBinds), [0, 0, 3]);
  expect(crown).toEqual([1, 0, 2].map((value) => expect.closeTo(value, 5)));
  // A jump that starts at 4 m/s and lands 2 s later follows the parabola 4t − 2t².
  expect([0.5, 1].map((seconds) => head('hop', seconds)[14])).toEqual([1.5, 2]);
});

test('animations of one name are all kept, and what is not drawn is named in the console', async () => {
  const { document, material, glb } = sample();
  for (const animation of document.getRoot().listAnimations()) animation.setName('take');
  material.setMetallicFactor(1);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(Object.keys((await readMesh(await glb(), 'doll')).animations)).toEqual(['take.0', 'take']);
  expect(warn.mock.calls).toEqual([['the model "doll" is drawn without: metallic reflections']]);
});

test('a strip is cut into triangles that all face one way', async () => {
  const { primitive, document, glb } = sample();
  primitive.setMode(5).setIndices(
    document
      .createAccessor()
      .setArray(Uint16Array.of(0, 1, 2, 0))
      .setBuffer(document.getRoot().listBuffers()[0]),
  );
  expect([...(await readMesh(await glb(), 'strip')).parts[0].indices]).toEqual([0, 1, 2, 2, 1, 0]);
});

test('a material gives its colour, its holes, its glow and its sides', async () => {
  const { material, document, glb } = sample();
  const part = async () => (await readMesh(await glb(), 'painted')).parts[0];
  material.setBaseColorFactor([1, 0.2159, 0, 1]);
  expect(await part()).toMatchObject({ texture: { pixels: Uint32Array.of(packRgba(255, 128, 0)) }, glows: false });
  const image = encodePng({
    width: 2,
    height: 1,
    pixels: Uint32Array.of(packRgba(10, 200, 30, 200), packRgba(1, 2, 3, 90)),
  });
  const texture = document.createTexture().setImage(image).setMimeType('image/png');
  material.setBaseColorTexture(texture).setAlphaMode('MASK').setDoubleSided(true);
  material.setEmissiveTexture(texture).setEmissiveFactor([1, 0.2159, 0]);
  const pixels = Uint32Array.of(packRgba(10, 100, 0), packRgba(1, 1, 0, 0));
  expect(await part()).toMatchObject({ texture: { pixels }, glows: true, cutout: true, twoSided: true });
  texture
    .setImage(jpeg.encode({ width: 8, height: 8, data: Buffer.alloc(256, 200) }, 100).data)
    .setMimeType('image/jpeg');
  expect((await part()).texture.pixels[9]).toBe(packRgba(200, 100, 0));
});

test('a .gltf with embedded data reads as its .glb does, with a byte-order mark or in UTF-16', async () => {
  const expected = await readMesh(await sample().glb(), 'doll');
  for (const encoding of ['utf8', 'utf16le']) {
    expect(await readMesh(Buffer.from(`\ufeff${await embedded()}`, encoding), 'doll')).toEqual(expected);
  }
});

test('a .gltf may have comments and trailing commas, and a syntax error has its place', async () => {
  const text = await embedded();
  const edited = `// Edited by hand.\n${text.slice(0, -1)},}`;
  expect(await readMesh(Buffer.from(edited), 'doll')).toEqual(await readMesh(Buffer.from(text), 'doll'));
  await expect(readMesh(Buffer.from('{\n  "asset": ?}'), 'doll')).rejects.toThrow('damaged at line 2, column 12');
});

test.each([
  [
    'one of its counts or sizes is negative or not a number',
    (json) => Object.assign(json.accessors[0], { count: '3' }),
  ],
  ['it needs another file, "doll.bin"', (json) => Object.assign(json.buffers[0], { uri: 'doll.bin' })],
  [
    'it needs another file, "skin.png"',
    (json) => {
      Object.assign(json, { images: [{ uri: 'skin.png' }], textures: [{ source: 0 }] });
      json.materials[0].pbrMetallicRoughness = { baseColorTexture: { index: 0 } };
    },
  ],
  ['it needs the extension ACME_voxels', (json) => Object.assign(json, { extensionsRequired: ['ACME_voxels'] })],
  ['its textures are in KTX2', (json) => Object.assign(json, { extensionsRequired: ['KHR_texture_basisu'] })],
  ['which is the limit', (json) => json.accessors.push({ count: 2e9, type: 'MAT4', componentType: 5126 })],
  ['it is glTF 1.0', (json) => Object.assign(json.asset, { version: '1.0' })],
  ['it is damaged', (json) => Object.assign(json.accessors[0], { bufferView: 99 })],
  ['it has no triangles', (json) => Object.assign(json.meshes[0].primitives[0], { mode: 0 })],
])('it says that %s, and fetches nothing', async (message, change) => {
  vi.stubGlobal('fetch', vi.fn());
  await expect(readMesh(Buffer.from(await embedded(change)), 'doll')).rejects.toThrow(message);
  expect(fetch).not.toHaveBeenCalled();
});

test('a file that is cut short or damaged anywhere gives a mesh, or an error that names it', async () => {
  const bytes = await sample().glb();
  await expect(readMesh(bytes.subarray(0, 100), 'doll')).rejects.toThrow(
    '"doll" cannot be read: the file is cut short',
  );
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const random = seededRandom(1);
  for (let i = 0; i < 400; i++) {
    const damaged = bytes.with(Math.floor(random() * bytes.length), i % 2 ? 48 + (i % 10) : random() * 256);
    const outcome = await readMesh(damaged, 'doll').then(({ name }) => `"${name}"`, String);
    expect(outcome).toContain('"doll"');
  }
});
