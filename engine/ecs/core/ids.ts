// The ids of a level's actors, and by them which actors outlast an edit to the level.
import { byIdentity } from '../../util/memo.ts';
import type { Entity, World } from '../../world/world.ts';
import type { ActorState } from './actor.ts';

export const PLAYER_ID = 'player';
export const LEVEL_ID = '@level';
/** Joins the id of a level's actor to the number of one that its `spawn` made. */
export const CHILD_MARK = '>';

/** A level's entities by their actors' ids. Those made up go by type and place, so that other edits leave them be. */
export const entitiesById = byIdentity((world: World): ReadonlyMap<string, Entity> => {
  const byId = new Map<string, Entity>();
  const player = world.entities.find(({ type }) => type === 'player');
  if (player) byId.set(PLAYER_ID, player);
  const copies = new Map([PLAYER_ID, LEVEL_ID].map((id) => [id, 1]));
  for (const entity of world.entities) {
    if (entity.type === 'player') continue;
    const name = entity.id ?? `${entity.type}@${entity.at.map((metres) => Number(metres.toFixed(2))).join(',')}`;
    const count = (copies.get(name) ?? 0) + 1;
    copies.set(name, count);
    byId.set(count > 1 ? `${name}~${count}` : name, entity);
  }
  return byId;
});

const textOf = byIdentity((entity: Entity): string => JSON.stringify({ ...entity, source: undefined }));

/** The actors for an edited level: fresh ones for entities that are new or changed, and the rest as they were. */
export function carryOver(before: World, old: ActorState[], after: World, fresh: () => ActorState[]): ActorState[] {
  const was = entitiesById(before);
  const now = entitiesById(after);
  const written = (entity?: Entity): string => (entity ? textOf(entity) : '');
  const ids = [...new Set([...was.keys(), ...now.keys()])];
  const edited = new Set(ids.filter((id) => id !== PLAYER_ID && written(was.get(id)) !== written(now.get(id))));
  if (edited.size === 0) return old;
  const isEdited = ({ id }: ActorState): boolean =>
    edited.has(was.has(id) || now.has(id) ? id : id.slice(0, Math.max(id.lastIndexOf(CHILD_MARK), 0)));
  return [...old.filter((actor) => !isEdited(actor)), ...fresh().filter(isEdited)];
}
