// What the steps of converting a .map share.
import type { Complain, MapEntity, Spot } from './map-file.ts';
import type { Materials } from './materials.ts';

/** One .map on its way to being a level. */
export interface Conversion {
  /** Those that are part of the level, in the file's order. */
  entities: MapEntity[];
  worldspawn: MapEntity;
  materials: Materials;
  complain: Complain;
  /** Where in the .map each object of the level's JSON came from. */
  spots: Map<object, Spot>;
}

/** Notes where an object of the level came from, and hands it back. */
export function from<T extends object>({ spots }: Conversion, spot: Spot, made: T): T {
  spots.set(made, spot);
  return made;
}
