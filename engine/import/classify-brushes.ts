// Decides what each brush and patch of a .map becomes, from its entity's class and its textures: a structural, detail,
// water or clip brush of the world, a part of a brush entity, or nothing.
import { positionOf } from '../level/brushes/patch.ts';
import type { BrushJson, PatchJson } from '../level/schema.ts';
import { type Bounds, boundsOf, centreOf, unionOf } from '../math/bounds.ts';
import { type BrushRole, entityBrushJsonOf, patchBrushJsonOf, worldBrushJsonOf } from './brush-json.ts';
import type { MapConversion } from './conversion.ts';
import { type ConvexBrush, convexBrushOf } from './convex-brush.ts';
import type { BrushEntity } from './entities.ts';
import { entityStyleOf } from './entity-style.ts';
import {
  classnameOf,
  DEATHMATCH_ONLY,
  hasSpawnFlag,
  isWorldClass,
  type MapEntity,
  type MapSurface,
  roundVector,
} from './map-file.ts';
import type { FaceStyle } from './materials.ts';
import { patchJsonOf } from './patch-json.ts';
import { type BrushContents, CONTENT_FLAGS, createContentsClassifier, isToolTexture } from './texture-names.ts';

/**
 * Matches the entity classes whose brushes only mark a volume. They are invisible and not solid, whatever their
 * textures.
 */
const VOLUME_CLASS = /^(trigger_|func_(ladder|areaportal|viscluster|buyzone|bomb_target|friction|monsterclip)$)/;
const DROPPED_CONTENTS: BrushContents[] = ['hint', 'monsterclip'];

/** A converted brush or patch, with what the later steps need to know about it. */
export interface ClassifiedBrush extends BrushRole {
  entity: MapEntity;
  json: BrushJson;
  bounds: Bounds;
  /** Null for a patch. */
  convex: ConvexBrush | null;
}

export interface ClassifiedBrushes {
  /** The brushes of the world, in the order in which CSG must apply them. */
  world: BrushJson[];
  bodies: BrushEntity[];
  /** Every brush and patch of the world and of the brush entities. */
  all: ClassifiedBrush[];
}

/** Returns whether a brush blocks the player. */
export function isObstacle({ attributes }: ClassifiedBrush): boolean {
  return attributes.op !== 'water' && attributes.collides !== false;
}

/** Converts every brush of the map. Hint brushes are dropped, and an origin brush only sets its entity's pivot. */
export function classifyBrushes(conversion: MapConversion): ClassifiedBrushes {
  const contentsOf = createContentsClassifier();
  const world: ClassifiedBrush[] = [];
  const bodies: BrushEntity[] = [];
  const all: ClassifiedBrush[] = [];
  for (const entity of conversion.entities) {
    if (entity.brushes.length + entity.patches.length === 0) continue;
    const style = entityStyleOf(conversion, entity);
    const brushJsonOf = isWorldClass(classnameOf(entity)) ? worldBrushJsonOf : entityBrushJsonOf;
    const own: ClassifiedBrush[] = [];
    let pivot: BrushEntity['pivot'];
    for (const brush of entity.brushes) {
      const contents = contentsOf(brush.faces);
      const convex = DROPPED_CONTENTS.includes(contents) ? null : convexBrushOf(brush, conversion.report);
      if (convex && contents === 'origin') pivot = roundVector(centreOf(convex.bounds));
      if (!convex || contents === 'origin') continue;
      const role = roleOf(entity, convex.sides[0].face, contents, style);
      own.push({ ...role, entity, convex, bounds: convex.bounds, json: brushJsonOf(conversion, convex, role) });
    }
    for (const patch of entity.patches) {
      const contents = contentsOf([patch]);
      const isDropped = [...DROPPED_CONTENTS, 'origin', 'nodraw'].includes(contents);
      const shape = isDropped ? null : patchJsonOf(patch, conversion.report);
      if (!shape) continue;
      const role = asPatchRole(roleOf(entity, patch, contents, style));
      const json = patchBrushJsonOf(conversion, patch, shape, role);
      own.push({ ...role, entity, convex: null, bounds: boundsOfPatch(shape), json });
    }
    for (const brush of own) all.push(brush);
    if (isWorldClass(classnameOf(entity))) for (const brush of own) world.push(brush);
    else if (own.length > 0) {
      const brushes = own.map(({ json }): BrushJson => json).reverse();
      bodies.push({ entity, brushes, pivot, bounds: unionOf(own.map(({ bounds }) => bounds)) });
    }
  }
  // Where faces coincide, Quake's compilers keep the face of the later brush and Gloam that of the earlier, so the
  // order is reversed. Liquids go first, so that every solid overrides them, and detail brushes go last.
  world.reverse().sort((a, b): number => csgOrderOf(a) - csgOrderOf(b));
  return { world: world.map(({ json }): BrushJson => json), bodies, all };
}

/** A Bézier surface stays inside the hull of its control points. */
function boundsOfPatch({ points }: PatchJson): Bounds {
  return boundsOf(points.flat().map(positionOf));
}

function csgOrderOf({ attributes, convex }: ClassifiedBrush): number {
  return attributes.op === 'water' ? 0 : attributes.detail || !convex ? 2 : 1;
}

/** A patch is always detail, and has no volume to fill with water. */
function asPatchRole(role: BrushRole): BrushRole {
  const { op, collides } = role.attributes;
  return { ...role, attributes: op === 'water' || collides === false ? { collides: false } : {} };
}

/** `first` is the brush's first face, which has the content flags of the whole brush. */
function roleOf(entity: MapEntity, first: MapSurface, contents: BrushContents, style: FaceStyle): BrushRole {
  const name = classnameOf(entity);
  const isWorld = isWorldClass(classnameOf(entity));
  const invisible = (fallback: string): string => (isToolTexture(first.texture) ? first.texture : fallback);
  const isDeathmatchOnly = !isWorld && hasSpawnFlag(entity, DEATHMATCH_ONLY);
  if (contents === 'trigger' || VOLUME_CLASS.test(name) || isDeathmatchOnly)
    return { attributes: { collides: false }, style: {}, materialOverride: invisible('trigger') };
  if (contents === 'liquid' || name === 'func_water')
    return { attributes: isWorld ? { op: 'water' } : { collides: false }, style };
  if (name.includes('illusionary') || first.contents & CONTENT_FLAGS.mist)
    return { attributes: { collides: false }, style };
  if (contents === 'clip') return { attributes: {}, style: {}, materialOverride: invisible('clip') };
  const isDetail = name.startsWith('func_detail') || (first.contents & CONTENT_FLAGS.detail) !== 0;
  // `detail: false` lets the compiler seal the map with an invisible brush, if the brush is part of an outer wall.
  const detail = isWorld && (isDetail || contents === 'skip' || contents === 'nodraw') ? { detail: isDetail } : {};
  if (contents === 'nodraw') return { attributes: { ...detail, collides: false }, style: {} };
  // A solid of the world blocks light in Quake's compilers, even if none of its faces is drawn.
  if (contents === 'skip' && isWorld) return { attributes: detail, style: { shadow: style.shadow ?? true } };
  return { attributes: detail, style };
}
