// Decides what each brush of a .map becomes: part of the world, part of an entity, or nothing.
import { centreOf, unionOf } from '../math/bounds.ts';
import { brushOf, type Nature } from './brushes.ts';
import type { Conversion } from './conversion.ts';
import type { BrushEntity } from './entities.ts';
import { classOf, hasFlag, type MapEntity, tidyVector } from './map-file.ts';
import { isEnclosed, type Solid, solidOf } from './solids.ts';
import { brushRoles, CONTENTS, isInvisible, type Role } from './texture-names.ts';

/** The classes whose brushes are part of the world. */
const WORLD_CLASS = /^(worldspawn|func_group|func_detail.*|func_water|func_illusionary_visblocker)$/;
/** The classes that only mark a volume, whatever their textures. */
const VOLUME_CLASS = /^(trigger_|func_(ladder|areaportal|viscluster|buyzone|bomb_target|friction|monsterclip)$)/;
/** Not on easy, normal or hard. */
const DEATHMATCH_ONLY = 1792;

/** A brush of the world, not yet written. */
export interface WorldBrush {
  solid: Solid;
  nature: Nature;
  /** A material for all of its faces. */
  only?: string;
}

export interface SortedBrushes {
  /** In the order that the compiler needs. */
  world: WorldBrush[];
  bodies: BrushEntity[];
  /** Every solid, those that stop the player, and those that seal the map. */
  solids: Solid[];
  obstacles: Solid[];
  walls: Solid[];
}

export function isWorldClass(entity: MapEntity): boolean {
  return WORLD_CLASS.test(classOf(entity));
}

export function sortBrushes(conversion: Conversion): SortedBrushes {
  const sorted: SortedBrushes = { world: [], bodies: [], solids: [], obstacles: [], walls: [] };
  const roleOf = brushRoles();
  const undrawn: WorldBrush[] = [];
  for (const entity of conversion.entities) {
    const own: WorldBrush[] = [];
    let pivot: BrushEntity['pivot'];
    for (const brush of entity.brushes) {
      const role = roleOf(brush);
      const solid = role === 'hint' ? null : solidOf(brush, conversion.complain);
      if (solid && role === 'origin') pivot = tidyVector(centreOf(solid.bounds));
      if (!solid || role === 'origin') continue;
      const placed: WorldBrush = { solid, ...natureOf(entity, solid, role) };
      (isWorldClass(entity) ? sorted.world : own).push(placed);
      sorted.solids.push(solid);
      if (isWorldClass(entity) && !placed.only && Object.keys(placed.nature).length === 0) {
        sorted.walls.push(solid);
        if (role === 'skip') undrawn.push(placed);
      }
      if (placed.nature.op !== 'water' && placed.nature.collides !== false) sorted.obstacles.push(solid);
    }
    if (own.length === 0) continue;
    const brushes = own.reverse().map(({ solid, nature, only }) => brushOf(conversion, solid, nature, only));
    sorted.bodies.push({ entity, brushes, pivot, bounds: unionOf(own.map(({ solid }) => solid.bounds)) });
  }
  // A wall with no visible face seals a Quake map. Within a room it is left as a clip; on the outside it shows the sky.
  for (const brush of undrawn) if (!isEnclosed(brush.solid, sorted.walls)) brush.only = 'sky';
  // Where faces coincide, Quake's compilers keep the later brush's and Gloam the earlier's. Liquids give way to all.
  sorted.world.reverse().sort((a, b): number => rankOf(a) - rankOf(b));
  return sorted;
}

function rankOf({ nature }: WorldBrush): number {
  return nature.op === 'water' ? 0 : nature.detail ? 2 : 1;
}

function natureOf(entity: MapEntity, { sides }: Solid, role: Role): Omit<WorldBrush, 'solid'> {
  const name = classOf(entity);
  const isWorld = isWorldClass(entity);
  const { contents, texture } = sides[0].face;
  const hidden = (fallback: string): string => (isInvisible(texture) ? texture : fallback);
  const isAbsent = !isWorld && hasFlag(entity, DEATHMATCH_ONLY);
  if (role === 'trigger' || VOLUME_CLASS.test(name) || isAbsent) {
    return { nature: { collides: false }, only: hidden('trigger') };
  }
  if (role === 'liquid' || name === 'func_water') return { nature: isWorld ? { op: 'water' } : { collides: false } };
  if (name.includes('illusionary') || contents & CONTENTS.mist) return { nature: { collides: false } };
  if (role === 'clip') return { nature: {}, only: hidden('clip') };
  if (!isWorld) return { nature: {} };
  if (name.startsWith('func_detail') || contents & CONTENTS.detail) return { nature: { detail: true } };
  return { nature: {} };
}
