// Gives a level's actors stable ids, and uses the ids to decide which actors keep their state when the level is edited.
import { memoizeByIdentity } from '../../util/memo.ts';
import type { Entity, World } from '../../world/world.ts';
import type { ActorState } from './actor.ts';

export const PLAYER_ID = 'player';
export const LEVEL_ID = '@level';
/** An actor that an entity type's `spawn` creates has an id made of its parent's id, this separator and a number. */
export const CHILD_SEPARATOR = '>';

/**
 * Returns a level's entities by the ids of their actors. An entity without an `id` gets one from its type and position,
 * so that edits to other entities do not change it. A repeated id gets the suffix `~2`, `~3` and so on.
 */
export const entitiesById = memoizeByIdentity((world: World): ReadonlyMap<string, Entity> => {
  const byId = new Map<string, Entity>();
  const player = world.entities.find(({ type }) => type === 'player');
  if (player) byId.set(PLAYER_ID, player);
  const nameCounts = new Map([PLAYER_ID, LEVEL_ID].map((id) => [id, 1]));
  for (const entity of world.entities) {
    if (entity.type === 'player') continue;
    const name = entity.id ?? `${entity.type}@${entity.at.map((metres) => Number(metres.toFixed(2))).join(',')}`;
    const count = (nameCounts.get(name) ?? 0) + 1;
    nameCounts.set(name, count);
    byId.set(count > 1 ? `${name}~${count}` : name, entity);
  }
  return byId;
});

/** Returns an entity as JSON for comparison, without its location in the file. */
const entityJsonOf = memoizeByIdentity((entity: Entity): string => JSON.stringify({ ...entity, source: undefined }));

/**
 * Returns the actors for an edited level. The actors of new or changed entities, and their children, come from
 * `spawnActors`. The actors of deleted entities are dropped. The rest, including the player, keep their state.
 */
export function mergeActorsAfterEdit(
  oldWorld: World,
  oldActors: ActorState[],
  newWorld: World,
  spawnActors: () => ActorState[],
): ActorState[] {
  const oldEntities = entitiesById(oldWorld);
  const newEntities = entitiesById(newWorld);
  const jsonOf = (entity?: Entity): string => (entity ? entityJsonOf(entity) : '');
  const ids = [...new Set([...oldEntities.keys(), ...newEntities.keys()])];
  const edited = new Set(
    ids.filter((id) => id !== PLAYER_ID && jsonOf(oldEntities.get(id)) !== jsonOf(newEntities.get(id))),
  );
  if (edited.size === 0) return oldActors;
  // A child actor counts as edited when its parent is.
  const isEdited = ({ id }: ActorState): boolean =>
    edited.has(
      oldEntities.has(id) || newEntities.has(id) ? id : id.slice(0, Math.max(id.lastIndexOf(CHILD_SEPARATOR), 0)),
    );
  return [...oldActors.filter((actor) => !isEdited(actor)), ...spawnActors().filter(isEdited)];
}
