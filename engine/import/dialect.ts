// Works out which game a .map was made for. The games share the format, but give some flags and keys other meanings.
import { type MapEntity, type MapSurface, numbersOf, surfacesOf } from './map-file.ts';
import type { MapTexture } from './map-texture.ts';
import { CONTENT_FLAGS } from './texture-names.ts';

export type MapDialect = 'quake' | 'quake2' | 'quake3' | 'half-life';
type FoundTextures = ReadonlyMap<string, MapTexture | null>;

/** The dialects of the game names that TrenchBroom writes in a map's first line. */
const DIALECTS_BY_GAME: [RegExp, MapDialect][] = [
  [/^\/\/ Game: *(Quake ?(3|III))/i, 'quake3'],
  [/^\/\/ Game: *(Quake ?(2|II)|Heretic ?2|Kingpin|Daikatana|Digital Paintball)/i, 'quake2'],
  [/^\/\/ Game: *Half-Life/i, 'half-life'],
];
/** Matches the folders of Quake 2's own textures. */
const QUAKE_2_FOLDER = /^e\du\d\//;
/** The content flags that Quake 3 shares with Quake 2. */
const SHARED_CONTENT_FLAGS = CONTENT_FLAGS.detail | CONTENT_FLAGS.liquid | CONTENT_FLAGS.playerClip;

/** Returns the dialect of a map, from its text, its entities and the textures that were found for it. */
export function dialectOf(text: string, entities: MapEntity[], found: FoundTextures): MapDialect {
  const named = DIALECTS_BY_GAME.find(([pattern]): boolean => pattern.test(text));
  if (named) return named[1];
  if ([...found.values()].some((texture): boolean => Boolean(texture?.wal))) return 'quake2';
  const anySurface = (test: (surface: MapSurface) => boolean): boolean =>
    entities.some((entity): boolean => surfacesOf(entity).some(test));
  if (anySurface(({ texture }): boolean => QUAKE_2_FOLDER.test(texture))) return 'quake2';
  // Radiant may write brush primitives, and flags that are all 0, in a map for Quake too. Only such a map has WADs.
  const namesWads = entities.some(({ keys }): boolean => Boolean(keys.get('wad')));
  const isPrimitive = (surface: MapSurface): boolean => 'isInRepeats' in surface && !namesWads;
  if (anySurface(isPrimitive) || entities.some(({ patches }) => patches.length > 0)) return 'quake3';
  if (anySurface(({ hasFlags }): boolean => hasFlags && !namesWads)) return 'quake2';
  const isHalfLife = (entity: MapEntity): boolean =>
    entity.keys.has('rendermode') || numbersOf(entity, '_light').length >= 3;
  return entities.some(isHalfLife) ? 'half-life' : 'quake';
}

/**
 * Gives every face the flags that its game's compiler would. In Quake 2, a face that has none written takes those of
 * its WAL. In Quake 3, they come from shaders, and the surface flags in the map are left over from the editor.
 */
export function resolveFlags(dialect: MapDialect, entities: MapEntity[], found: FoundTextures): void {
  for (const surface of entities.flatMap(surfacesOf)) {
    const wal = found.get(surface.texture)?.wal;
    if (dialect === 'quake3') {
      surface.contents &= SHARED_CONTENT_FLAGS;
      surface.flags = 0;
    } else if (wal && !surface.hasFlags) {
      surface.contents = wal.contents;
      surface.flags = wal.flags;
      surface.value = wal.value;
    }
  }
}
