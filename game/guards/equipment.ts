// Finds the meshes of the guards' equipment among the meshes that the level has loaded.
import type { World } from 'gloam';
import { cachePerWorld } from '../cache-per-world.ts';

function findMeshPath(world: World, file: string): string {
  return Object.keys(world.meshes).find((path) => path === file || path.endsWith(`/${file}`)) ?? '';
}

/** Returns each mesh's key in `World.meshes`, or '' if the level does not use that mesh. */
export const equipmentMeshesOf = cachePerWorld((world) => ({
  key: findMeshPath(world, 'key.glb'),
  lantern: findMeshPath(world, 'hanging-lantern.glb'),
}));
