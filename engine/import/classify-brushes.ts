// Decides what each brush of a .map becomes, from its entity's class and its textures: a structural, detail, water or
// clip brush of the world, a part of a brush entity, or nothing.
import { centreOf, unionOf } from '../math/bounds.ts';
import { type BrushAttributes, entityBrushJsonOf } from './brush-json.ts';
import type { MapConversion } from './conversion.ts';
import { type ConvexBrush, convexBrushOf, isEnclosed } from './convex-brush.ts';
import type { BrushEntity } from './entities.ts';
import { classnameOf, hasSpawnFlag, type MapEntity, roundVector } from './map-file.ts';
import { type BrushContents, CONTENT_FLAGS, createContentsClassifier, isToolTexture } from './texture-names.ts';

/** Matches the entity classes whose brushes are merged into the world. */
const WORLD_CLASS = /^(worldspawn|func_group|func_detail.*|func_water|func_illusionary_visblocker)$/;
/**
 * Matches the entity classes whose brushes only mark a volume. They are invisible and not solid, whatever their
 * textures.
 */
const VOLUME_CLASS = /^(trigger_|func_(ladder|areaportal|viscluster|buyzone|bomb_target|friction|monsterclip)$)/;
/** The spawn flags "not on easy", "not on normal" and "not on hard" together. */
const DEATHMATCH_ONLY = 1792;

/** A brush that has been classified, but not yet written as JSON. */
export interface ClassifiedBrush {
  convex: ConvexBrush;
  attributes: BrushAttributes;
  /** A material that replaces the textures of all its faces. */
  materialOverride?: string;
}

export interface ClassifiedBrushes {
  /** The brushes of the world, in the order in which CSG must apply them. */
  world: ClassifiedBrush[];
  bodies: BrushEntity[];
  /** Every brush of the world and of the brush entities. */
  all: ConvexBrush[];
  /** The brushes that block the player. */
  obstacles: ConvexBrush[];
  /** The brushes that seal the map. */
  structural: ConvexBrush[];
}

export function isWorldClass(entity: MapEntity): boolean {
  return WORLD_CLASS.test(classnameOf(entity));
}

/** Classifies every brush of the map. Hint brushes are dropped, and an origin brush only sets its entity's pivot. */
export function classifyBrushes(conversion: MapConversion): ClassifiedBrushes {
  const classified: ClassifiedBrushes = { world: [], bodies: [], all: [], obstacles: [], structural: [] };
  const contentsOf = createContentsClassifier();
  const undrawn: ClassifiedBrush[] = [];
  for (const entity of conversion.entities) {
    const entityBrushes: ClassifiedBrush[] = [];
    let pivot: BrushEntity['pivot'];
    for (const brush of entity.brushes) {
      const contents = contentsOf(brush);
      const convex = contents === 'hint' ? null : convexBrushOf(brush, conversion.report);
      if (convex && contents === 'origin') pivot = roundVector(centreOf(convex.bounds));
      if (!convex || contents === 'origin') continue;
      const entry: ClassifiedBrush = { convex, ...attributesOf(entity, convex, contents) };
      (isWorldClass(entity) ? classified.world : entityBrushes).push(entry);
      classified.all.push(convex);
      if (isWorldClass(entity) && !entry.materialOverride && Object.keys(entry.attributes).length === 0) {
        classified.structural.push(convex);
        if (contents === 'skip') undrawn.push(entry);
      }
      if (entry.attributes.op !== 'water' && entry.attributes.collides !== false) classified.obstacles.push(convex);
    }
    if (entityBrushes.length === 0) continue;
    const brushes = entityBrushes
      .reverse()
      .map(({ convex, attributes, materialOverride }) =>
        entityBrushJsonOf(conversion, convex, attributes, materialOverride),
      );
    classified.bodies.push({
      entity,
      brushes,
      pivot,
      bounds: unionOf(entityBrushes.map(({ convex }) => convex.bounds)),
    });
  }
  // In Quake, a brush with no visible face still seals the map. Inside a room, such a brush is left as a clip brush. In
  // an outer wall it must seal, so it becomes sky.
  for (const brush of undrawn) if (!isEnclosed(brush.convex, classified.structural)) brush.materialOverride = 'sky';
  // Where faces coincide, Quake's compilers keep the face of the later brush and Gloam that of the earlier, so the
  // order is reversed. Liquids go first, so that every solid overrides them, and detail brushes go last.
  classified.world.reverse().sort((a, b): number => csgOrderOf(a) - csgOrderOf(b));
  return classified;
}

function csgOrderOf({ attributes }: ClassifiedBrush): number {
  return attributes.op === 'water' ? 0 : attributes.detail ? 2 : 1;
}

function attributesOf(
  entity: MapEntity,
  { sides }: ConvexBrush,
  contents: BrushContents,
): Omit<ClassifiedBrush, 'convex'> {
  const name = classnameOf(entity);
  const isWorld = isWorldClass(entity);
  const { contents: contentFlags, texture } = sides[0].face;
  const invisibleMaterial = (fallback: string): string => (isToolTexture(texture) ? texture : fallback);
  const isDeathmatchOnly = !isWorld && hasSpawnFlag(entity, DEATHMATCH_ONLY);
  if (contents === 'trigger' || VOLUME_CLASS.test(name) || isDeathmatchOnly) {
    return { attributes: { collides: false }, materialOverride: invisibleMaterial('trigger') };
  }
  if (contents === 'liquid' || name === 'func_water')
    return { attributes: isWorld ? { op: 'water' } : { collides: false } };
  if (name.includes('illusionary') || contentFlags & CONTENT_FLAGS.mist) return { attributes: { collides: false } };
  if (contents === 'clip') return { attributes: {}, materialOverride: invisibleMaterial('clip') };
  if (!isWorld) return { attributes: {} };
  if (name.startsWith('func_detail') || contentFlags & CONTENT_FLAGS.detail) return { attributes: { detail: true } };
  return { attributes: {} };
}
