// What a texture's name, or Quake 2's flags, say about a face and the brush that has it.
import { nameOf } from '../io/paths.ts';
import type { MapBrush, MapFace } from './map-file.ts';

/** `skip` is a face that is not drawn, `clip` only blocks movement, and `hint` and `origin` are notes to a compiler. */
export type Role = 'plain' | 'sky' | 'liquid' | 'skip' | 'clip' | 'trigger' | 'hint' | 'origin';

const ROLES: [RegExp, Role][] = [
  [/^(hint|hintskip|areaportal|antiportal|clusterportal|lightgrid)$/, 'hint'],
  [/^origin$/, 'origin'],
  [/^(player|monster|weap|full_?)?clip$|^cliphull\d$|^clipbevel/, 'clip'],
  [/^(aaa)?trigger$/, 'trigger'],
  [/^(skip|null|nodraw|caulk|bevel)$/, 'skip'],
  [/^sky/, 'sky'],
  [/^[*!]/, 'liquid'],
];
const INVISIBLE_LIQUID = /^\*(water|slime|lava)skip$/;

export const CONTENTS = { liquid: 0x38, mist: 0x40, clip: 0x30000, origin: 0x1000000, detail: 0x8000000 };
export const SURFACE = { light: 0x1, sky: 0x4, warp: 0x8, faint: 0x10, translucent: 0x20, undrawn: 0x280, hint: 0x100 };

export function roleOfName(texture: string): Role {
  const name = nameOf(texture);
  return ROLES.find(([pattern]): boolean => pattern.test(name))?.[1] ?? 'plain';
}

/** Whether a texture is one of the editor's tools, which nobody sees in the game. */
export function isInvisible(texture: string): boolean {
  return !['plain', 'sky', 'liquid'].includes(roleOfName(texture)) || INVISIBLE_LIQUID.test(texture);
}

/** Makes a function that tells what a brush is for. It remembers names, since a map uses a few many times. */
export function brushRoles(): (brush: MapBrush) => Role {
  const known = new Map<string, Role>();
  const roleOfFace = ({ texture, contents, flags }: MapFace): Role => {
    if (flags & SURFACE.hint) return 'hint';
    if (contents & CONTENTS.origin) return 'origin';
    if (contents & CONTENTS.liquid) return 'liquid';
    if (contents & CONTENTS.clip) return 'clip';
    const role = known.get(texture) ?? roleOfName(texture);
    known.set(texture, role);
    return role;
  };
  return ({ faces }): Role => {
    const roles = faces.map(roleOfFace);
    // As in Quake's compilers, the first face that says anything decides.
    return roles.includes('hint') ? 'hint' : (roles.find((role): boolean => role !== 'skip') ?? 'skip');
  };
}

/** The name under which a texture is looked up, the same for `*water` and for a file called `STAR_water_fbr`. */
export function lookupName(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/(^|\/)[*#]/, '$1star_')
    .replace(/(^|\/)\+/, '$1plus_')
    .replace(/(^|\/)-/, '$1minu_')
    .replace(/_fbr$/, '');
}

/** The textures that may follow `+0name` in its animation, in order, coming round to those before it. */
export function laterFrames(texture: string): string[] {
  const order = ['0123456789', 'abcdefghij'].find((marks): boolean => marks.includes(texture[1] ?? ' '));
  if (texture[0] !== '+' || !order) return [];
  const first = order.indexOf(texture[1]);
  return [...order.slice(first + 1), ...order.slice(0, first)].map((mark): string => `+${mark}${texture.slice(2)}`);
}
