// Converts a loaded level back to JSON in the cell form, which has `cells` in place of `brushes`. The result is one
// file that needs no includes or prefabs. `gloam compile` writes it.

import { resolvePathFrom } from '../io/paths.ts';
import type { Entity, Light, World } from '../world/world.ts';
import { withoutNoise, writeCell, writeTexInfo } from './cells/write-cells.ts';
import { formatColor } from './color.ts';
import type { Brush, CompilerInput } from './compiler-input.ts';
import type { Library, Written } from './library.ts';
import { isModelLight } from './models.ts';
import {
  type BrushJson,
  type EntityJson,
  FORMAT_VERSION,
  type LevelJson,
  type LightJson,
  type MaterialJson,
} from './schema.ts';

/** A world, together with the source data that the compiler does not keep in it. */
export interface CompiledLevel {
  world: World;
  json: LevelJson;
  library: Library;
  bodies: CompilerInput['bodies'];
}

/** Converts the path from which an asset was read to the path that the output file should use for it. */
type RewritePath = (path: string) => string;

/** Returns the JSON of a compiled level in the cell form. */
export function toCellForm({ world, json, library, bodies }: CompiledLevel, rewritePath: RewritePath): LevelJson {
  const { properties, ambient, sun, sky, fog, fill } = json;
  const lights = world.lights.filter((light) => !isModelLight(light));
  const brushesOf = new Map(bodies.map(({ entity, brushes }) => [entity, brushes]));
  const materials = world.materials.map(({ name }) => {
    const written = library.materials.get(name);
    return [name, written ? writeMaterial(written, rewritePath) : {}];
  });
  return {
    version: FORMAT_VERSION,
    name: world.name,
    properties,
    materials: Object.fromEntries(materials),
    ambient,
    sun,
    sky,
    fog,
    fill,
    lights: lights.length > 0 ? lights.map(writeLight) : undefined,
    entities: world.entities.map((entity, index) => ({
      ...writeEntity(entity, rewritePath),
      brushes: brushesOf.get(index)?.map((brush) => writeBrush(world, brush)),
    })),
    cells: world.cells.map((cell) => writeCell(world, cell)),
  };
}

function writeMaterial({ json, source }: Written<MaterialJson>, rewritePath: RewritePath): MaterialJson {
  const outputPath = (path: string): string => rewritePath(resolvePathFrom(source.file, path));
  const { texture, frames, glow } = json;
  return {
    ...json,
    texture: texture && outputPath(texture),
    frames: frames?.map(outputPath),
    glow: typeof glow === 'string' ? outputPath(glow) : glow,
  };
}

function writeLight({ id, at, color, radius, intensity, spot, size, flicker, on }: Light): LightJson {
  const cone = spot && { direction: withoutNoise(spot.direction), angle: spot.angle };
  return {
    id,
    at: withoutNoise(at),
    color: formatColor(color),
    radius,
    intensity,
    ...cone,
    size,
    flicker: flicker || undefined,
    on: on ? undefined : false,
  };
}

function writeEntity({ type, id, at, yaw, fields }: Entity, rewritePath: RewritePath): EntityJson {
  const model = typeof fields.model === 'string' ? rewritePath(fields.model) : undefined;
  return { type, id, at: withoutNoise(at), yaw, ...fields, model };
}

function writeBrush(world: World, { id, op, collides, faces, patch }: Brush): BrushJson {
  const common = { id, op, collides: collides ? undefined : false };
  if (patch) return { ...common, material: world.materials[faces[0].material].name, patch };
  return {
    ...common,
    faces: faces.map((face) => ({
      normal: withoutNoise(face.plane.normal),
      at: withoutNoise(face.polygon[0]),
      ...writeTexInfo(world, face),
    })),
  };
}
