// What a model's features look like when drawn. The colours are worked out by hand from the glTF specification.
import { describe, expect, test } from 'vitest';
import { Clock, idleInput, Simulation } from '../../../engine/index.ts';
import { toCellForm } from '../../../engine/level/write-level.ts';
import { createLevelLight } from '../../../engine/light/runtime/level-light.ts';
import { createRenderer } from '../../../engine/render/renderer.ts';
import {
  BLUE,
  CORNERS,
  compressedSquare,
  dataUri,
  GREEN,
  pngOf,
  RED,
  squareModel,
  unpackGlb,
  YELLOW,
} from '../../support/gltf.ts';
import { webpOf } from '../../support/images.ts';
import { colorAt, colorNear, flat, HEIGHT, WIDTH } from '../../support/objects.ts';
import { loadOf } from '../../support/worlds.ts';

const WALL = [40, 40, 100];
const DARK = { ambient: '#000000' };
const view = { eye: [0, 0, 1], yaw: 0, pitch: 0, fov: 90 };
const near = (color, tolerance = 3) => colorNear(color, tolerance);

/** Loads a room with the model 3 m ahead of the eye and facing it, so that the model's +X is to the eye's right. */
function loadRoom(model, level = {}, prop = {}) {
  const entities = [
    { type: 'player', at: [-1, 0, 0] },
    { type: 'prop', model: 'model.gltf', at: [3, 0, 0], yaw: 180, ...prop },
  ];
  const box = [
    [-2, -8, 0],
    [6, 8, 6],
  ];
  const materials = { wall: { texture: 'wall.png' } };
  return loadOf(
    { materials, brushes: [{ op: 'air', box, material: 'wall' }], entities, ...level },
    { 'wall.png': flat(...WALL), 'model.gltf': model.finish?.() ?? model },
  );
}

function changed(change, uv?) {
  const model = squareModel(uv);
  change(model);
  return model;
}

const withColors = (model, colorOf) => {
  model.primitive.attributes.COLOR_0 = model.add(CORNERS.map(colorOf));
};
const withImage = ({ json }, image) =>
  json.textures.push({ source: json.images.push({ uri: dataUri(image) }) - 1 }) - 1;

describe.each(['simd', 'plain'])('with the %s kernel', async (kernel) => {
  const renderer = await createRenderer({ kernel });
  renderer.resize(WIDTH, HEIGHT);

  /** Returns a function from a point (x, y) in the model's plane to the colour that is drawn there. */
  async function draw(model, { level = {}, prop = {}, seconds = 0 } = {}) {
    const { world, problems } = await loadRoom(model, level, prop);
    expect(problems).toEqual([]);
    const clock = new Clock(new Simulation(world));
    for (let time = 0; time < seconds; time += 0.25) clock.advance(0.25, idleInput());
    renderer.setWorld(world, createLevelLight(world));
    const frame = renderer.draw(view, clock.scene);
    return (x = 0, y = 1) => colorAt(frame, view, [3, -x, y]);
  }
  const middleOf = async (model, options?) => (await draw(model, options))();

  test('a plain texture, and one in WebP', async () => {
    expect(await middleOf(squareModel())).toEqual(RED);
    const image = await webpOf(flat(20, 180, 90));
    const webp = changed(({ json }) => {
      json.extensionsRequired = json.extensionsUsed = ['EXT_texture_webp'];
      json.textures[0] = {
        extensions: { EXT_texture_webp: { source: json.images.push({ uri: dataUri(image) }) - 1 } },
      };
    });
    expect(await middleOf(webp)).toEqual([20, 180, 90]);
  });

  test.each([
    [{ offset: [0.5, 0] }, GREEN],
    [{ scale: [1, 3] }, BLUE],
    // A quarter turn takes (u, v) to (v, −u).
    [{ rotation: Math.PI / 2 }, BLUE],
    [{ rotation: Math.PI / 2, scale: [1, 3], offset: [0, 0.5] }, GREEN],
    [{ texCoord: 1 }, YELLOW],
  ])('the texture transform %j', async (transform, color) => {
    const model = changed(({ pbr, primitive, add }) => {
      primitive.attributes.TEXCOORD_1 = add(CORNERS.map(() => [0.75, 0.75]));
      pbr.baseColorTexture.extensions = { KHR_texture_transform: transform };
    });
    expect(await middleOf(model)).toEqual(color);
  });

  const [REPEAT, CLAMP, MIRROR] = [10497, 33071, 33648];
  test.each([
    [REPEAT, REPEAT, [1.25, -0.25], BLUE],
    [CLAMP, REPEAT, [1.25, -0.25], YELLOW],
    [REPEAT, CLAMP, [1.25, -0.25], RED],
    [CLAMP, CLAMP, [20000.25, -20000.25], GREEN],
    [MIRROR, MIRROR, [1.25, -0.25], GREEN],
    [MIRROR, CLAMP, [2.25, 70000.25], BLUE],
    [REPEAT, MIRROR, [-0.25, 3.75], GREEN],
  ])('the wrap modes %d and %d at %j', async (wrapS, wrapT, uv, color) => {
    expect(await middleOf(changed(({ json }) => Object.assign(json.samplers[0], { wrapS, wrapT }), uv))).toEqual(color);
  });

  test('vertex colours multiply the texture, and interpolate as light does', async () => {
    // A linear 0.2159 is half of full brightness in sRGB.
    expect(await middleOf(changed((model) => withColors(model, () => [0.2159, 1, 0]), [0.75, 0.75]))).toEqual(
      near([100, 200, 0]),
    );
    const at = await draw(
      changed((model) => {
        delete model.pbr.baseColorTexture;
        withColors(model, ([x]) => (x < 0 ? [1, 0, 0] : [0, 1, 0]));
      }),
    );
    expect([at(-0.5), at(0), at(0.5)]).toEqual([
      near([225, 137, 0], 12),
      near([188, 188, 0], 12),
      near([137, 225, 0], 12),
    ]);
  });

  test('BLEND takes alpha from the factor, the texture and the vertices, and OPAQUE from none', async () => {
    const over = (alpha) => near(WALL.map((value, i) => value + (RED[i] - value) * alpha));
    const sources = [
      ({ pbr }) => Object.assign(pbr, { baseColorFactor: [1, 1, 1, 0.4] }),
      (model) => Object.assign(model.pbr.baseColorTexture, { index: withImage(model, pngOf([[...RED, 102]])) }),
      (model) => withColors(model, () => [1, 1, 1, 0.4]),
    ];
    for (const source of sources) {
      const model = changed(source);
      expect(await middleOf(model)).toEqual(RED);
      model.material.alphaMode = 'BLEND';
      expect(await middleOf(model)).toEqual(over(0.4));
    }
    const glass = { KHR_materials_transmission: { transmissionFactor: 1 } };
    expect(await middleOf(changed(({ material }) => Object.assign(material, { extensions: glass })))).toEqual(
      over(0.3),
    );
  });

  test('MASK cuts where the vertex alpha passes the cutoff', async () => {
    const at = await draw(
      changed((model) => {
        Object.assign(model.material, { alphaMode: 'MASK', alphaCutoff: 0.75 });
        withColors(model, ([x]) => [1, 1, 1, (x + 1) / 2]);
      }),
    );
    expect([at(0.45), at(0.55)]).toEqual([WALL, RED]);
  });

  test('emission is as strong as its factor, its strength and its texture say', async () => {
    const emissive = (fields) => changed(({ material }) => Object.assign(material, fields));
    const faint = { emissiveFactor: [0.01, 0.01, 0.01] };
    expect(await middleOf(emissive(faint), { level: DARK })).toEqual(near([25, 25, 25]));
    const extensions = { KHR_materials_emissive_strength: { emissiveStrength: 21.59 } };
    expect(await middleOf(emissive({ ...faint, extensions }), { level: DARK })).toEqual(near([128, 128, 128]));
    expect(await middleOf(emissive({ emissiveFactor: [0, 0.2159, 0] }))).toEqual(near([200, 128, 0]));

    const model = changed((model) => {
      model.primitive.attributes.TEXCOORD_1 = model.add(CORNERS.map(([x]) => [(x + 1) / 2, 0.5]));
      const index = withImage(model, pngOf([[0, 0, 0], GREEN]));
      Object.assign(model.material, { emissiveFactor: [1, 1, 1], emissiveTexture: { index, texCoord: 1 } });
    });
    const at = await draw(model, { level: DARK });
    expect([at(-0.5), at(0.5)]).toEqual([[0, 0, 0], GREEN]);
  });

  test('an unlit material ignores the dark, and the older material model gives its diffuse colour', async () => {
    const using = (extensions) => changed(({ material }) => Object.assign(material, { extensions }));
    expect(await middleOf(squareModel(), { level: DARK })).toEqual([0, 0, 0]);
    expect(await middleOf(using({ KHR_materials_unlit: {} }), { level: DARK })).toEqual(RED);
    expect(await middleOf(using({ KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [0, 1, 0, 1] } }))).toEqual([
      0, 255, 0,
    ]);
  });

  test('morph targets have their rest weights, and are animated even far outside the model’s box', async () => {
    const model = changed(({ json, primitive, add }) => {
      primitive.targets = [
        { POSITION: add(CORNERS.map(() => [0, 1, 0])) },
        { POSITION: add(CORNERS.map(() => [-20, 0, 0])) },
      ];
      Object.assign(json.meshes[0], { weights: [0, 0] });
      Object.assign(json.nodes[0], { weights: [0.5, 0] });
    });
    const rest = await draw(model);
    expect([rest(0, 0.4), rest(0, 0.6), rest(0, 2.4), rest(0, 2.6)]).toEqual([WALL, RED, RED, WALL]);

    // At rest the square is out of sight, 12 m to the right. After 1 s of 4, it has come 10 m back.
    model.json.nodes[0].translation = [12, 0, 0];
    const samplers = [{ input: model.add([[0], [4]]), output: model.add([[0], [0], [0], [2]]) }];
    model.json.animations = [
      { name: 'slide', samplers, channels: [{ sampler: 0, target: { node: 0, path: 'weights' } }] },
    ];
    const moved = await draw(model, { prop: { animation: 'slide' }, seconds: 1 });
    expect([moved(0.7), moved(1.4), moved(1.4, 2.2)]).toEqual([WALL, RED, WALL]);
  });

  test('instances are drawn, and hidden nodes are not', async () => {
    const at = await draw(
      changed(({ json, add }) => {
        const attributes = {
          TRANSLATION: add([
            [-2, 0, 0],
            [2, 0, 0],
          ]),
        };
        json.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes } };
        json.scenes[0].nodes.push(
          json.nodes.push({ mesh: 0, extensions: { KHR_node_visibility: { visible: false } } }) - 1,
        );
      }),
    );
    expect([at(-2), at(0), at(2)]).toEqual([RED, WALL, RED]);
  });

  test.each([['meshopt'], ['draco', 0], ['draco', 1]])('a model that is compressed with %s', async (kind, method) => {
    const at = await draw(await compressedSquare(kind, method));
    expect([at(-0.9, 0.1), at(0.9, 1.9), at(1.1)]).toEqual([[0, 255, 0], [0, 255, 0], WALL]);
  });

  test('meshopt compression under its newer name', async () => {
    const json = JSON.stringify(unpackGlb(await compressedSquare('meshopt')).finish());
    expect(await middleOf(json.replaceAll('EXT_meshopt', 'KHR_meshopt'))).toEqual([0, 255, 0]);
  });
});

describe('a model’s lights', () => {
  const lamp = (light, isPlaced = true) =>
    changed(({ json }) => {
      json.extensionsRequired = json.extensionsUsed = ['KHR_lights_punctual'];
      json.extensions = { KHR_lights_punctual: { lights: [light] } };
      const node = { translation: [1, 1, 0.5], extensions: { KHR_lights_punctual: { light: 0 } } };
      if (isPlaced) json.scenes[0].nodes.push(json.nodes.push(node) - 1);
    });

  test('shine from where the prop puts them, and are not written into a compiled level', async () => {
    const spot = {
      type: 'spot',
      color: [1, 0.2159, 0],
      intensity: Math.PI,
      range: 5,
      spot: { outerConeAngle: Math.PI / 6 },
    };
    const level = await loadRoom(lamp(spot), DARK, { scale: 2 });
    const close = (values) => values.map((value) => expect.closeTo(value, 2));
    expect(level.problems).toEqual([]);
    // A glTF light shines along its −Z, which is behind the model: away from the eye.
    expect(level.world.lights).toMatchObject([
      {
        at: close([2, -2, 2]),
        color: close([1, 0.5, 0]),
        radius: 5,
        intensity: 1,
        spot: { direction: close([1, 0, 0]), angle: expect.closeTo(60) },
      },
    ]);
    const sim = new Simulation(level.world);
    expect([sim.brightnessAt([3, -2, 2]) > 0.4, sim.brightnessAt([1, -2, 2])]).toEqual([true, 0]);
    const { world, library, document, compilerInput } = level;
    expect(
      toCellForm({ world, library, json: document.json, bodies: compilerInput.bodies }, String).lights,
    ).toBeUndefined();
  });

  test('do not darken a level that has no lighting', async () => {
    expect((await loadRoom(lamp({ type: 'point' }, false))).problems).toEqual([]);
    const { world, problems } = await loadRoom(lamp({ type: 'point' }));
    expect([world.lights, problems.map(({ message }) => message)]).toEqual([
      [],
      [expect.stringContaining('lights, until the level has')],
    ]);
  });
});

test('one warning names all that is not drawn of a model, however often it is used', async () => {
  const model = changed(({ json, material, primitive }) => {
    json.images.push({ uri: 'normals-that-are-never-read.png' });
    material.normalTexture = { index: json.textures.push({ source: 1 }) - 1 };
    material.extensions = { KHR_materials_sheen: {} };
    json.extensionsRequired = ['KHR_materials_sheen'];
    json.meshes[0].primitives.push({ ...primitive, mode: 1 });
  });
  const { world, problems } = await loadRoom(model, {}, { repeat: { count: 3, step: [0, 2, 0] } });
  expect(world).not.toBeNull();
  expect(problems).toMatchObject([
    {
      severity: 'warning',
      file: 'level.json',
      message: 'the model "model.gltf" is drawn without: normal maps; points and lines; KHR_materials_sheen',
    },
  ]);
});
