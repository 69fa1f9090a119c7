// Loads the models that a level's entities name, places their lights, and reports what is not drawn of them.

import type { GltfModel } from '../formats/gltf/model.ts';
import { limitMessage, MAX_LIGHTS } from '../io/limits.ts';
import { folderOf, isInside } from '../io/paths.ts';
import type { JsonSource, ReportProblem } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import { placementMatrix, transformDirection, transformPoint } from '../math/mat4.ts';
import { scale } from '../math/vec3.ts';
import type { Mesh } from '../world/mesh.ts';
import { type Entity, type Environment, isLit, type Light } from '../world/world.ts';
import type { AssetLoader } from './assets.ts';

/** The radius in metres of a model's light source. */
const LIGHT_SIZE = 0.1;
/** How many folders above its level a project may begin, if a model shows that it does. */
const MAX_FOLDERS_UP = 3;

export interface LevelModels {
  /** The meshes by path. */
  meshes: Record<string, Mesh>;
  /** The lights of the props' models. */
  lights: Light[];
}

/** Loads the models of the level at `levelPath`, and sets each entity's `mesh`. */
export async function loadModels(
  level: Environment,
  levelPath: string,
  assets: AssetLoader,
  report: ReportProblem,
): Promise<LevelModels> {
  const named = level.entities.flatMap((entity) => {
    const { model: path } = entity.fields;
    const source = { file: entity.source.file, path: [...entity.source.path, 'model'] };
    return typeof path === 'string' ? [{ entity, path, source }] : [];
  });
  const assetList = await Promise.all(
    named.map(({ path, source }) => assets.model(path, source, projectFolderOf(levelPath, path))),
  );
  const { meshes, lights }: LevelModels = { meshes: {}, lights: [] };
  const warnings = new Map<string, { source: JsonSource; ignored: Set<string> }>();
  for (const [index, { entity, path, source }] of named.entries()) {
    const asset = assetList[index];
    if (asset === 'missing')
      report('warning', source, `the model ${quote(path)} is missing, so nothing is drawn for it; check the path`);
    if (typeof asset === 'string') continue;
    const model = asset.value;
    meshes[asset.path] = model.mesh;
    entity.mesh = asset.path;
    const warning = warnings.get(asset.path) ?? { source, ignored: new Set(model.ignored) };
    warnings.set(asset.path, warning);
    if (model.lights.length === 0) continue;
    if (!isLit(level)) warning.ignored.add('lights, until the level has an "ambient" or a light of its own');
    else if (entity.type !== 'prop') warning.ignored.add('lights, except on a "prop"');
    else if (level.lights.length + lights.length + model.lights.length <= MAX_LIGHTS)
      lights.push(...placeLights(model, entity, source));
    else report('error', source, `${limitMessage('lights in a level', MAX_LIGHTS)}; remove the lights from this model`);
  }
  for (const [path, { source, ignored }] of warnings) {
    if (ignored.size > 0) report('warning', source, describeIgnored(path, [...ignored]));
  }
  return { meshes, lights };
}

/** Returns the one warning about all that is not drawn of a model. */
export function describeIgnored(path: string, ignored: string[]): string {
  return `the model ${quote(path)} is drawn without: ${ignored.join('; ')}`;
}

/** Returns whether a world's light comes from a model, and so is not written in the level. */
export function isModelLight({ source }: Light): boolean {
  return source.path.at(-1) === 'model';
}

function placeLights({ lights }: GltfModel, { at, yaw, fields }: Entity, source: JsonSource): Light[] {
  const matrix = placementMatrix(at, yaw);
  const factor = typeof fields.scale === 'number' && fields.scale > 0 ? fields.scale : 1;
  return lights.map(({ spot, ...light }) => ({
    ...light,
    at: transformPoint(matrix, scale(light.at, factor)),
    ...(spot && { spot: { ...spot, direction: transformDirection(matrix, spot.direction) } }),
    size: LIGHT_SIZE,
    flicker: 0,
    on: true,
    // The lamp of an exported scene may lie anywhere, and must not make a map leak.
    optional: true,
    source,
  }));
}

/**
 * Returns the folder that a model's side files must be in. It goes by the two paths alone, so that every tool agrees:
 * the folder that holds `levels/`, or else the nearest that holds both the level and the model. A model that lies far
 * from its level has only its own folder.
 */
export function projectFolderOf(levelPath: string, modelPath: string): string {
  const aboveLevels = /^(.*\/)?levels\//.exec(levelPath);
  let folder = folderOf(aboveLevels ? aboveLevels[0] : levelPath);
  for (let up = 0; up <= MAX_FOLDERS_UP && folder !== '/'; up++, folder = folderOf(folder)) {
    if (isInside(modelPath, folder)) return folder;
  }
  return folderOf(modelPath);
}
