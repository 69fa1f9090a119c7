// The classes, keys and flags of a .map that change its look or its play in the games, and that Gloam does not act on.
// Keys that are notes for an editor, or that only tune a compiler, are in none of these lists.
import { isGameEntity, RENDER_MODES } from './entity-style.ts';
import {
  classnameOf,
  DEATHMATCH_ONLY,
  isWorldClass,
  type MapEntity,
  type MapSurface,
  numberOf,
  numbersOf,
} from './map-file.ts';
import { NATIVE_PREFIX } from './native-entities.ts';
import { isLightEntity, MAX_FLICKER_STYLE } from './point-lights.ts';
import { CONTENT_FLAGS, SURFACE_FLAGS } from './texture-names.ts';

/** Matches the classes that the importer converts, other than those that join the world. */
const CONVERTED_CLASS = /^(light(_.*)?|func_(door(_rotating|_secret)?|plat|wall|illusionary|static))$/;
/** Matches the classes that only mark a place or guide a compiler, and do nothing by themselves in any game. */
const MARKER_CLASS = oneOf(
  'info_(null|notnull|target|player_.*|intermission|teleport_destination|landmark|node.*|compile_parameters)',
  'testplayerstart|path_corner|target_(position|location)|func_(areaportal|viscluster)',
);

/** The settings of light compilers and renderers. They may be on an entity of any class. */
const LOOK_KEY = oneOf(
  '_phong(_angle)?|_shadeangle|_smoothnormals|_mirrorinside|_noclipfaces|_chop_order|_hulls|_maxlight|_gamma',
  '_(shadowself|selfshadow|switchableshadow(_target)?)|_lightignore|_light_(alpha|twosided)|_minlight_?mottle',
  '_autominlight|_lightcolorscale|_(light|shadow|object)_channel_mask|_angle(scale|sense)|_softangle',
  '_dirt(scale|gain|depth|angle)|_bounce(color)?scale|_project_texture|_spotlightautofalloff|_suntexture',
  '_sun2|_sunlight3|_sunlight_penumbra|_(sky|sun)_surface|_diffuse_light2?|_floodlight|_celshader|_indexmap',
  '_surflight_(style|targetname|atten|radiosity)|_surface_radiosity|_alpha|zhlt_(noclip|invisible|customshadow)',
);
const WORLD_KEY = oneOf(
  '_?(sky)?fog(_?(density|colou?r))?|_?sky(name|box)?|skyrotate|r_skycolor|_?gravity',
  'sounds|music|_?cdtrack|nextmap|startdark',
);
/** The keys of level logic, sound and animation, on the classes that the importer converts. */
const PLAY_KEY = oneOf(
  'target[2-9]?|killtarget|health|dmg|message|master|team|sounds|noise[1-4]?|movesnd|stopsnd|accel|decel',
  'renderfx|effects|pattern|model2|rotation|t_length|t_width',
);
/** The spawn flags that a class honours. The flag "not in deathmatch" never matters, as Gloam is for one player. */
const HONOURED_SPAWN_FLAGS: Record<string, number> = { func_door: 1 | 4, func_door_rotating: 2 };
const NOT_IN_DEATHMATCH = 2048;

const FACE_RULES: [name: string, applies: (surface: MapSurface) => boolean][] = [
  ['slick', ({ flags, texture }) => (flags & SURFACE_FLAGS.slick) !== 0 || /^common\/slick/.test(texture)],
  ['ladder', ({ contents, texture }) => (contents & CONTENT_FLAGS.ladder) !== 0 || /^common\/ladder/.test(texture)],
  ['current', ({ contents, texture }) => (contents & CONTENT_FLAGS.current) !== 0 || texture.startsWith('!cur_')],
  [
    'lava or slime damage',
    ({ contents, texture }) =>
      (contents & CONTENT_FLAGS.harmful) !== 0 || /^([*!]|liquids\/.*|common\/)(lava|slime)/.test(texture),
  ],
  [
    'monster clip',
    ({ contents, texture }) =>
      (contents & (CONTENT_FLAGS.monsterClip | CONTENT_FLAGS.playerClip)) === CONTENT_FLAGS.monsterClip ||
      /(^|\/)(monsterclip|clip_mon)$/.test(texture),
  ],
];

function oneOf(...patterns: string[]): RegExp {
  return new RegExp(`^(${patterns.join('|')})$`);
}

/** Returns whether entities of a class, given in lower case, do all that they should without a game's own type. */
export function isActedOnClass(name: string): boolean {
  return isWorldClass(name) || name.startsWith(NATIVE_PREFIX) || CONVERTED_CLASS.test(name) || MARKER_CLASS.test(name);
}

/** Returns the names of an entity's keys that are not honoured. Without `includesPlay`, only compilers' keys count. */
export function unsupportedKeysOf(entity: MapEntity, includesPlay: boolean): string[] {
  const name = classnameOf(entity);
  // An empty value or a 0 is how an editor writes the default. A gravity of 0 is the default too.
  const set = [...entity.keys].filter(([, value]): boolean => /[^\s0.-]/.test(value)).map(([key]): string => key);
  const found = set.filter((key): boolean => LOOK_KEY.test(key.toLowerCase()));
  if (numberOf(entity, '_dirt') === -1) found.push('_dirt -1');
  const mode = numberOf(entity, 'rendermode');
  const isAdditive = mode === RENDER_MODES.additive || mode === RENDER_MODES.glow;
  if (isAdditive && entity.brushes.length > 0) found.push(`rendermode ${mode}, drawn as translucent`);
  if (!includesPlay) return found;
  if (name === 'worldspawn') return [...found, ...set.filter((key): boolean => WORLD_KEY.test(key.toLowerCase()))];
  if (!isGameEntity(name)) return [...found, ...set.filter((key) => key === 'alpha' || key === 'rendermode')];
  if (!CONVERTED_CLASS.test(name) && name !== 'func_water') return found;
  const own = set.filter((key): boolean => isUnsupportedPlayKey(entity, key));
  return [...found, ...own.map((key): string => `${key} on ${isLightEntity(entity) ? 'light' : name}`)];
}

function isUnsupportedPlayKey(entity: MapEntity, key: string): boolean {
  const name = classnameOf(entity);
  const isMover = /^func_(door|plat|water)/.test(name);
  if (isLightEntity(entity)) {
    // A light's `target` aims it, and a name means that something is meant to switch it.
    if (key === 'style') return (numberOf(entity, key) ?? 0) > MAX_FLICKER_STYLE && !entity.keys.get('targetname');
    return key === 'targetname' || key === 'pattern';
  }
  if (key === 'spawnflags') {
    const flags = numberOf(entity, key) ?? 0;
    const skills = (flags & DEATHMATCH_ONLY) === DEATHMATCH_ONLY ? DEATHMATCH_ONLY : 0;
    return (flags & ~((HONOURED_SPAWN_FLAGS[name] ?? 0) | NOT_IN_DEATHMATCH | skills)) !== 0;
  }
  if (key === 'angles') return !isMover && numbersOf(entity, key).some((degrees): boolean => degrees % 360 !== 0);
  return key === 'targetname' || key === 'delay' ? isMover : PLAY_KEY.test(key);
}

/** Returns what a face's flags or tool texture ask for that is not honoured. */
export function unsupportedFlagsOf(surface: MapSurface): string[] {
  return FACE_RULES.filter(([, applies]): boolean => applies(surface)).map(([name]): string => name);
}
