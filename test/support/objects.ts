// Meshes, views and a reference ray cast for the tests of objects and overlays. None of them uses the texture mapper.

import { expect } from 'vitest';
import { addScaled, cross, direction, dot, normalize, subtract, type Vec3 } from '../../engine/math/vec3.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { emptyScene, type Scene, type Sprite, type View } from '../../engine/scene/scene.ts';
import type { Mesh, MeshPart } from '../../engine/world/mesh.ts';
import { packRgba, type Texture } from '../../engine/world/texture.ts';
import { air } from './brushes.ts';
import { worldOf } from './worlds.ts';

export const WIDTH = 322;
export const HEIGHT = 200;

export function flat(red: number, green: number, blue: number, alpha = 255): Texture {
  return { width: 1, height: 1, pixels: Uint32Array.of(packRgba(red, green, blue, alpha)) };
}

/** Returns a texture in which each texel's red and green are its column and row, and its blue is 255. */
export function numbered(width: number, height: number): Texture {
  const pixels = new Uint32Array(width * height).map((_, i) => packRgba(i % width, Math.floor(i / width), 255));
  return { width, height, pixels };
}

/** Returns a half-clear sprite, one metre square, at (x, 0, 2). */
export function spriteAt(x: number, texture: Texture, more: Partial<Sprite> = {}): Sprite {
  return { texture, at: [x, 0, 2], width: 1, height: 1, blend: 'alpha', tint: [1, 1, 1], opacity: 0.5, ...more };
}

/** Returns a matcher for a colour whose channels are each within `tolerance` of those of `color`. */
export function colorNear(color: number[], tolerance: number) {
  return color.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= tolerance));
}

export function jointOf(name = 'root', parent = -1, translation: Vec3 = [0, 0, 0]): Mesh['joints'][number] {
  return { name, parent, translation, rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
}

/** Returns a mesh of separate triangles. Every three items of `corners` make one triangle. */
export function meshOf(corners: Vec3[], uvs: number[][], texture: Texture, more: Partial<MeshPart> = {}): Mesh {
  const part = {
    joint: 0,
    positions: Float32Array.from(corners.flat()),
    normals: new Float32Array(corners.length * 3),
    uvs: Float32Array.from(uvs.flat()),
    indices: Uint32Array.from(corners.keys()),
    texture,
    glows: false,
    cutout: false,
    twoSided: false,
    ...more,
  };
  return { name: 'model', joints: [jointOf()], parts: [part], animations: {} };
}

/** Returns a mesh of one upright rectangle in the plane x = 0, facing −X. */
export function boardOf(y0: number, y1: number, z0: number, z1: number, texture: Texture, more = {}): Mesh {
  const uvs = [0, 2, 3, 0, 3, 1].map((corner) => [corner & 1, corner >> 1]);
  return meshOf(
    uvs.map(([s, t]) => [0, s ? y0 : y1, t ? z0 : z1]),
    uvs,
    texture,
    more,
  );
}

/** Builds a level from `brushes`, with grey walls by default. Returns its world, a renderer and a draw function. */
export async function testSceneOf(brushes: object[], kernel: 'simd' | 'plain' = 'simd', texture = flat(100, 100, 100)) {
  const level = {
    materials: { wall: { texture: 'wall.png' } },
    brushes: brushes.map((brush) => ({ op: 'air', material: 'wall', ...brush })),
  };
  const world = await worldOf(level, { 'wall.png': texture });
  const renderer = await createRenderer({ kernel });
  renderer.setWorld(world, null);
  renderer.resize(WIDTH, HEIGHT);
  const draw = (view: View, scene: Partial<Scene> = {}) => renderer.draw(view, { ...emptyScene(), ...scene });
  return { world, renderer, draw };
}

export const ROOM = [air([-6, -6, 0], [6, 6, 5])];

function axesOf({ yaw, pitch, fov }: View) {
  const forward = direction(yaw, pitch);
  const right = normalize(cross(forward, [0, 0, 1]));
  return { forward, right, up: cross(right, forward), focal: WIDTH / 2 / Math.tan((fov * Math.PI) / 360) };
}

/** Returns the ray through a screen position in pixels, scaled to advance one metre along the view direction. */
export function rayAt(view: View, x: number, y: number): Vec3 {
  const { forward, right, up, focal } = axesOf(view);
  return addScaled(addScaled(forward, right, (x - WIDTH / 2) / focal), up, (HEIGHT / 2 - y) / focal);
}

/** Returns the screen position of a world point, in pixels. */
export function placeOf(view: View, point: Vec3): [number, number] {
  const { forward, right, up, focal } = axesOf(view);
  const offset = subtract(point, view.eye);
  const zoom = focal / dot(offset, forward);
  return [WIDTH / 2 + dot(offset, right) * zoom, HEIGHT / 2 - dot(offset, up) * zoom];
}

/** Returns the red, green and blue of the pixel at which a world point appears in a frame. */
export function colorAt({ pixels }: Texture, view: View, point: Vec3): number[] {
  const [x, y] = placeOf(view, point).map(Math.floor);
  return [0, 8, 16].map((shift) => (pixels[y * WIDTH + x] >>> shift) & 255);
}

/**
 * Returns a function that casts a ray from `from`. The function returns the nearest front-facing triangle that the ray
 * hits, with the barycentric weights of the hit, or null if there is no hit.
 */
export function casterOf(corners: Vec3[], from: Vec3) {
  const triangles = corners.flatMap((_, first) => {
    if (first % 3) return [];
    const [a, b, c] = corners.slice(first, first + 3).map((corner) => subtract(corner, from));
    const volume = dot(a, cross(c, b));
    return volume > 0 ? [{ first, volume, sides: [cross(c, b), cross(a, c), cross(b, a)] }] : [];
  });
  return (ray: Vec3) => {
    let nearest: { first: number; weights: number[]; depth: number } | null = null;
    for (const { first, volume, sides } of triangles) {
      if (sides.some((side) => dot(side, ray) < 0)) continue;
      const shares = sides.map((side) => dot(side, ray));
      const sum = shares[0] + shares[1] + shares[2];
      if (volume / sum > (nearest?.depth ?? Infinity)) continue;
      nearest = { first, weights: shares.map((share) => share / sum), depth: volume / sum };
    }
    return nearest;
  };
}
