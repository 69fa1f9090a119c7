// After an edit, keeps each light map that the edit cannot have changed.

import { type Bounds, padBounds, unionOf } from '../../math/bounds.ts';
import type { Surface } from '../../world/world.ts';
import { CORNER_REACH } from '../bake/ambient-occlusion.ts';
import { canReach, gridFor, takesLight } from '../bake/bake.ts';
import { FOOTPRINT } from '../bake/direct-light.ts';
import { keysOf } from '../bake/fingerprint.ts';
import { layGrid } from '../bake/sample-grid.ts';
import { WALL_GAP } from '../bake/samples.ts';
import { type Bake, byLayerOrder, EFFORT, type Layer, type LightMap, SUN } from '../light-map.ts';
import { type LitWorld, lightSceneOf, MAX_BURIAL } from '../trace/light-scene.ts';
import { diagonalOf, type Edit, editBetween, hasSameLamps, meetsChange, pairLamps, roamingOf } from './changes.ts';

/**
 * The part of `bake` that still holds in the world `after`. A map that the edit may have changed is graded `draft`, to
 * be shown until it is baked again; a surface with nothing to show has null.
 */
export function carryOver(before: LitWorld, bake: Bake, after: LitWorld, edit = editBetween(before, after)): Bake {
  return match(before, bake, after, edit);
}

/** As `carryOver`, in a fraction of the time, but with every map a draft. It lights the first frame after an edit. */
export function standIns(before: LitWorld, bake: Bake, after: LitWorld): Bake {
  return match(before, bake, after, null);
}

/** Finds each surface an old map. One that was baked for the very same surface keeps its grade if `edit` leaves it. */
function match(before: LitWorld, bake: Bake, after: LitWorld, edit: Edit | null): Bake {
  // Pairing needs the new world's polygons sorted for rays, which a stand-in should not wait for.
  const lights =
    !edit && hasSameLamps(before, after)
      ? new Map([SUN, ...after.lights.keys()].map((light) => [light, light]))
      : pairLamps(before, after).lights;
  const same = new Map<number, LightMap>();
  const alike = new Map<number, LightMap[]>();
  keysOf(before).forEach(({ lattice, shape }, index) => {
    const map = bake[index];
    if (!map) return;
    same.set(shape, map);
    if (!alike.get(lattice)?.push(map)) alike.set(lattice, [map]);
  });
  return keysOf(after).map(({ lattice, shape }, index): LightMap | null => {
    const surface = after.surfaces[index];
    const own = same.get(shape);
    const map = own ?? coverFor(after, surface, alike.get(lattice) ?? []);
    if (!map) return null;
    const isThere = ({ light, door }: Layer): boolean => lights.has(light) && door < after.bodies.length;
    const layers = map.layers.every((layer) => isThere(layer) && lights.get(layer.light) === layer.light)
      ? map.layers
      : map.layers
          .filter(isThere)
          .map((layer) => ({ ...layer, light: lights.get(layer.light) as number }))
          .sort(byLayerOrder);
    const holds = own && edit && !isTouched(after, edit, surface, own);
    const isMendable = !holds && own?.grade === 'fine' && edit?.isTotal === false;
    const { grid, steady, horizon } = map;
    return { grade: holds ? map.grade : 'draft', grid, steady, layers, horizon, ...(isMendable && { isMendable }) };
  });
}

/** The smallest old map on a surface's lattice that covers it. */
function coverFor(world: LitWorld, surface: Surface, maps: LightMap[]): LightMap | undefined {
  if (maps.length === 0) return undefined;
  const need = gridFor(world, surface, 'fine');
  const covers = ({ grid }: LightMap): boolean =>
    grid.s0 <= need.s0 + 1e-6 &&
    grid.t0 <= need.t0 + 1e-6 &&
    grid.s0 + (grid.width - 1) * grid.stepS >= need.s0 + (need.width - 1) * need.stepS - 1e-6 &&
    grid.t0 + (grid.height - 1) * grid.stepT >= need.t0 + (need.height - 1) * need.stepT - 1e-6;
  return maps.filter(covers).sort((a, b) => a.steady.length - b.steady.length)[0];
}

/** Whether any ray of a surface's bake could meet something that the edit changed. */
function isTouched(after: LitWorld, edit: Edit, surface: Surface, map: LightMap): boolean {
  const { isTotal, changesSky, lamps } = edit;
  if (!takesLight(after, surface)) return false;
  if (isTotal || changesSky || map.grade === 'draft') return true;
  const stage = lightSceneOf(after);
  const { grid, horizon } = map;
  const samples = roamingOf(stage, surface, grid);
  if (lamps.some((lamp) => canReach(lamp, surface, samples))) return true;
  if (edit.surfaces.length === 0) return false;

  const meets = (from: Bounds, to: Bounds): boolean => meetsChange(edit, surface, from, to);
  const spots = padBounds(samples, FOOTPRINT * diagonalOf(surface, grid));
  if (meets(spots, padBounds(samples, CORNER_REACH))) return true;
  if (stage.lamps.some((lamp) => canReach(lamp, surface, samples) && meets(spots, padBounds(lamp.bounds, WALL_GAP)))) {
    return true;
  }
  if (!stage.sun) return false;
  if (!horizon) return true;
  const coarse = padBounds(roamingOf(stage, surface, layGrid(surface, EFFORT[map.grade].skySpacing)), MAX_BURIAL);
  const outlook = padBounds(unionOf([spots, coarse, horizon]), WALL_GAP);
  return meets(outlook, outlook);
}
