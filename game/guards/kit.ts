// Finds the models of what guards carry, among those that the level has loaded.
import type { World } from 'gloam';
import { perWorld } from '../per-world.ts';

function meshNamed(world: World, file: string): string {
  return Object.keys(world.meshes).find((path) => path === file || path.endsWith(`/${file}`)) ?? '';
}

/** Each is a key of `World.meshes`, or ''. */
export const kitOf = perWorld((world) => ({
  key: meshNamed(world, 'key.glb'),
  lantern: meshNamed(world, 'hanging-lantern.glb'),
}));
