// The type of one level file after it is parsed and validated. JSON levels and imported maps both take this form.
import type { FileLocation, JsonPath } from '../io/problems.ts';
import type { Texture } from '../world/texture.ts';
import type { LevelJson } from './schema.ts';

/** A level file's content, with a function that finds the line of any value in it. */
export interface LevelDocument {
  file: string;
  /** The content. An invalid list entry leaves a hole in its array, so that the other entries keep their paths. */
  json: LevelJson;
  /** Returns the position of the value at a path, or of its nearest ancestor if the value does not exist. */
  locate(path: JsonPath): FileLocation;
  /** Images that are already decoded, keyed by the path that `json` uses for them. No file is read for these paths. */
  textures?: Map<string, Texture>;
  /** The keys of `textures` whose images are placeholders, because the real images were not found. */
  placeholders?: ReadonlySet<string>;
  /** For a .map: the `Entity.texts` of each of `json.entities`. */
  entityTexts?: (Record<string, string> | undefined)[];
  /** True if invalid geometry was removed, so that the rest is not the level that the author meant. */
  partial?: boolean;
}
