// Opens test maps with flat-coloured textures, and measures what the renderer draws and what rays hit.

import { Clock } from '../../engine/ecs/clock.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { addScaled } from '../../engine/math/vec3.ts';
import { castRay } from '../../engine/physics/raycast.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { colorOn } from '../light/rooms.ts';
import { channelsOf } from '../support/images.ts';
import { flat, open, WALLS } from './maps.ts';

export const TEXTURES = {
  'textures/wall.png': flat(64, 32, 128),
  'textures/red.png': flat(64, 32, 200, 0, 0),
  'textures/blue.png': flat(64, 32, 0, 0, 200),
};
export const BLUE_WALLS = WALLS.map((wall) => wall.replaceAll('wall', 'blue'));

/** Opens a map, and throws if it has an error. */
export async function worldOfMap(text, others = {}) {
  const { world, problems } = await open(text, { ...TEXTURES, ...others });
  if (!world) throw new Error(problems.map(formatProblem).join('\n'));
  return world;
}

const renderer = await createRenderer({});

/** Returns the red, green and blue that are drawn straight ahead. */
export function colorAhead(world, eye, yaw = 0, pitch = 0) {
  renderer.setWorld(world, createLevelLight(world));
  renderer.resize(1, 1);
  const { pixels } = renderer.draw({ eye, yaw, pitch, fov: 5 }, new Clock(new Simulation(world)).scene);
  return channelsOf(pixels[0]).slice(0, 3);
}

/** Returns the baked light on the surface at a point, which is on a floor unless `normal` is given. */
export function lightOn(world, point, normal = undefined) {
  return colorOn(world, createLevelLight(world), point, normal);
}

/** Casts a ray at the fixed level. Returns the distance, the material, and the texture coordinates in repeats. */
export function hitOf(world, eye, along, filter = 'sight') {
  const hit = castRay(world, eye, addScaled(eye, along, 100), filter);
  if (!hit) return null;
  const { basis, material } = world.surfaces[hit.surface];
  const [s, t] = coordinatesOf(basis, hit.point);
  return { distance: hit.distance, point: hit.point, material: world.materials[material], s, t };
}

/** Returns how far apart two texture coordinates are, given that the texture repeats. */
export const repeatError = (a, b) => Math.abs(a - b - Math.round(a - b));
