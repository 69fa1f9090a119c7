// One level file, read and checked, whatever it was saved as.
import type { FileLocation, JsonPath } from '../io/problems.ts';
import type { Texture } from '../world/texture.ts';
import type { LevelJson } from './schema.ts';

/** A level file's content, and the way back from a value to its line. */
export interface LevelDocument {
  file: string;
  /** Where an entry of a list was refused, the list has a hole, so that the paths of the others hold. */
  json: LevelJson;
  /** Where the value at a path is written, or else the nearest thing that holds it. */
  locate(path: JsonPath): FileLocation;
  /** Images that are decoded already, by the name that `json` has for them. They are not looked for as files. */
  textures?: Map<string, Texture>;
  /** Those of `textures` that stand in for images that were not found. */
  placeholders?: ReadonlySet<string>;
  /** True if geometry was refused, so that what is left is not the level that was meant. */
  partial?: boolean;
}
