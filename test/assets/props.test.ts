// Tests the committed prop models with an independent glTF reader, and tests the shapes that they are built from.

import { readFileSync } from 'node:fs';
import { WebIO } from '@gltf-transform/core';
import { expect, test } from 'vitest';
import { boxGeometry, lathe, rod, rotate, scaleAxes, translate } from '../../assets/scripts/mesh/geometry.ts';
import { encodeModel } from '../../assets/scripts/mesh/glb.ts';
import { PROPS } from '../../assets/scripts/props/index.ts';
import { cross, dot, length, subtract } from '../../engine/math/vec3.ts';

const committed = (name) => new Uint8Array(readFileSync(new URL(`../../assets/models/${name}.glb`, import.meta.url)));
const read = async (name) => (await new WebIO().readBinary(committed(name))).getRoot();

/** Returns the signed volume, by the divergence theorem. It is positive only if the faces are wound to face outward. */
function volume(shape) {
  const fans = shape.flatMap((f) => f.slice(2).map((c, i) => dot(f[0].position, cross(f[i + 1].position, c.position))));
  return fans.reduce((sum, value) => sum + value, 0) / 6;
}

test.each(Object.keys(PROPS))('%s is small, textured, and wound as its normals say', async (name) => {
  const root = await read(name);
  expect(root.listTextures()).toHaveLength(1);
  let triangles = 0;
  for (const primitive of root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    const indices = [...primitive.getIndices().getArray()];
    const element = (attribute, index) => primitive.getAttribute(attribute).getElement(index, []);
    expect([...primitive.getAttribute('TEXCOORD_0').getArray()].every((uv) => uv >= 0 && uv <= 1)).toBe(true);
    expect(indices.every((index) => Math.abs(length(element('NORMAL', index)) - 1) < 1e-3)).toBe(true);
    triangles += indices.length / 3;
    // Skip foliage: its normals are those of a sphere, and do not depend on the direction that each quad faces.
    if (primitive.getMaterial().getAlphaMode() === 'MASK') continue;
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = indices.slice(i, i + 3).map((index) => element('POSITION', index));
      expect(dot(cross(subtract(b, a), subtract(c, a)), element('NORMAL', indices[i]))).toBeGreaterThan(0);
    }
  }
  expect(triangles).toBeLessThanOrEqual(250);
});

test('chest.glb is what its script makes, and its lid opens', async () => {
  expect(await encodeModel(PROPS.chest())).toEqual(committed('chest'));
  const [open] = (await read('chest')).listAnimations();
  expect([open.getName(), open.listChannels()[0].getTargetNode().getName()]).toEqual(['open', 'lid']);
});

test('shapes enclose the volumes that geometry gives them, moved, turned or mirrored', () => {
  const brick = boxGeometry([0, 0, 0], [1, 2, 3]);
  expect(volume(translate(rotate(brick, 'z', 40), [5, 6, 7]))).toBeCloseTo(6);
  expect(volume(scaleAxes(brick, [-2, 1, 1]))).toBeCloseTo(12);
  expect(volume(lathe(4, [0, 0, 1, 0, 0, 3]))).toBeCloseTo(2);
});

test('a rod that tapers to nothing ends at its far point', () => {
  const tips = rod([1, 0, 0], [-2, 3, 4], 0.1, 3, 0).map((corners) => corners.at(-1).position);
  for (const tip of tips) expect(length(subtract(tip, [-2, 3, 4]))).toBeLessThan(1e-9);
});

test('an animation of a missing part is refused by name', () => {
  const animations = { wave: [{ part: 'arm', path: 'rotation', times: [0], values: [[0, 0, 0, 1]] }] };
  expect(() => encodeModel({ ...PROPS.gem(), animations })).toThrow('"arm"');
});
