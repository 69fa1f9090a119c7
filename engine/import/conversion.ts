// The state that all the steps of converting a .map to a level share.
import type { MapDialect } from './dialect.ts';
import type { MapEntity, MapPosition, ReportMapProblem } from './map-file.ts';
import type { MaterialTable } from './materials.ts';

/** The state of the conversion of one .map. */
export interface MapConversion {
  /** The entities to convert, in the file's order. Omitted layers are removed, and external maps filled in. */
  entities: MapEntity[];
  worldspawn: MapEntity;
  dialect: MapDialect;
  materials: MaterialTable;
  report: ReportMapProblem;
  /** For each object in the level's JSON, the position in the .map that it came from. Used to locate later problems. */
  positions: Map<object, MapPosition>;
  /** What the conversion had to leave out, for the warning about all that is not honoured. */
  omissions: { name: string; position: MapPosition }[];
}

/** Records the position in the .map that an object of the level's JSON came from, and returns the object. */
export function recordSource<T extends object>({ positions }: MapConversion, position: MapPosition, json: T): T {
  positions.set(json, position);
  return json;
}
