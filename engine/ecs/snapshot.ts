// All of a simulation's state as JSON: for saves, for comparing runs, and for carrying it over to an edited level.
import * as z from 'zod';
import type { Entity, World } from '../level/world.ts';
import type { ActorState } from './actor.ts';

const SNAPSHOT_VERSION = 1;
export const PLAYER_ID = 'player';
export const LEVEL_ID = '@level';
/** Joins the id of a level's actor to the number of one that its `spawn` made. */
export const CHILD_MARK = '>';

const vector = z.tuple([z.number(), z.number(), z.number()]);
const snapshotSchema = z.object({
  version: z.literal(SNAPSHOT_VERSION),
  ticks: z.int().min(0),
  seed: z.number(),
  /** How many random numbers have been drawn, and how many actors spawned in play. */
  draws: z.int().min(0),
  spawns: z.int().min(0),
  buttons: z.array(z.string()),
  lights: z.array(z.tuple([z.string(), z.boolean()])),
  actors: z.array(
    z.object({
      id: z.string(),
      components: z
        .object({ place: z.looseObject({ at: vector, yaw: z.number(), pitch: z.number() }) })
        .catchall(z.looseObject({})),
    }),
  ),
});

/** The whole state of a simulation. Store it with `JSON.stringify`; what is inside may change with its `version`. */
export interface Snapshot extends Omit<z.infer<typeof snapshotSchema>, 'actors'> {
  actors: ActorState[];
}

/** A copy that shares nothing with the state. It throws on what JSON would lose. */
export function takeSnapshot(state: Omit<Snapshot, 'version'>): Snapshot {
  const actors = state.actors.map((actor): ActorState => {
    const refuseLoss = (key: string, value: unknown): unknown => {
      const isPlain =
        typeof value === 'object'
          ? value === null || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
          : typeof value !== 'function' && (typeof value !== 'number' || Number.isFinite(value));
      if (isPlain) return value;
      throw new Error(`"${key}" of the actor "${actor.id}" is ${String(value)}; components must hold plain JSON.`);
    };
    return JSON.parse(JSON.stringify(actor, refuseLoss));
  });
  return { version: SNAPSHOT_VERSION, ...state, buttons: [...state.buttons], actors };
}

/** A copy of a snapshot that came from outside. It throws if that is damaged. */
export function readSnapshot(json: unknown): Snapshot {
  const issue = snapshotSchema.safeParse(json).error?.issues[0];
  if (issue?.path[0] === 'version') throw new Error('The saved state is from another version, or is not one at all.');
  if (issue) throw new Error(`The saved state is damaged at "${issue.path.join('.')}": ${issue.message}.`);
  const snapshot = structuredClone(json as Snapshot);
  const byId = new Map(snapshot.actors.map(({ id, components }) => [id, components]));
  const player = byId.get(PLAYER_ID);
  if (byId.size < snapshot.actors.length || !byId.has(LEVEL_ID) || !player?.player || !player.walker) {
    throw new Error('The saved state is damaged: an actor is missing, or is there twice.');
  }
  return snapshot;
}

/** Sixteen hexadecimal digits that differ if the states do. */
export function hashSnapshot(snapshot: Snapshot): string {
  const text = JSON.stringify(snapshot);
  const lane = (multiplier: number): string => {
    let bits = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) {
      bits = Math.imul(bits ^ text.charCodeAt(i), multiplier);
      bits ^= bits >>> 15;
    }
    return (bits >>> 0).toString(16).padStart(8, '0');
  };
  return lane(0x9e3779b1) + lane(0x85ebca6b);
}

/** A level's entities by their actors' ids. Those made up go by type and place, so that other edits leave them be. */
export function entitiesById(world: World): Map<string, Entity> {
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
}

/** The actors for an edited level: fresh ones for entities that are new or changed, and the rest as they were. */
export function carryOver(before: World, old: ActorState[], after: World, fresh: () => ActorState[]): ActorState[] {
  const was = entitiesById(before);
  const now = entitiesById(after);
  const written = (entity?: Entity): string => JSON.stringify({ ...entity, source: undefined });
  const ids = [...new Set([...was.keys(), ...now.keys()])];
  const edited = new Set(ids.filter((id) => id !== PLAYER_ID && written(was.get(id)) !== written(now.get(id))));
  if (edited.size === 0) return old;
  const isEdited = ({ id }: ActorState): boolean =>
    edited.has(was.has(id) || now.has(id) ? id : id.slice(0, Math.max(id.lastIndexOf(CHILD_MARK), 0)));
  return [...old.filter((actor) => !isEdited(actor)), ...fresh().filter(isEdited)];
}
