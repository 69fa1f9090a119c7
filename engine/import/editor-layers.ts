// Leaves out the parts of a .map that TrenchBroom would not export.
import { classnameOf, type MapEntity, numberOf } from './map-file.ts';

/** Returns the entities, without the TrenchBroom layers that are marked "omit from export" and all their contents. */
export function exportedEntities(entities: MapEntity[]): MapEntity[] {
  const children = new Map<string | undefined, MapEntity[]>();
  for (const entity of entities) {
    const parent = entity.keys.get('_tb_group') ?? entity.keys.get('_tb_layer');
    if (children.has(parent)) children.get(parent)?.push(entity);
    else children.set(parent, [entity]);
  }
  const isOmitted = (entity: MapEntity): boolean => numberOf(entity, '_tb_layer_omit_from_export') === 1;
  const isLayer = (entity: MapEntity): boolean => entity.keys.get('_tb_type') === '_tb_layer';
  const omitted = new Set(entities.filter(isOmitted));
  for (const entity of omitted) {
    // The worldspawn stands for the default layer, which holds every entity that has no other layer or group.
    const id = classnameOf(entity) === 'worldspawn' ? undefined : (entity.keys.get('_tb_id') ?? '');
    for (const child of children.get(id) ?? []) if (!isLayer(child)) omitted.add(child);
  }
  return entities.flatMap((entity): MapEntity[] => {
    if (!omitted.has(entity)) return [entity];
    return classnameOf(entity) === 'worldspawn' ? [{ ...entity, brushes: [], patches: [] }] : [];
  });
}
