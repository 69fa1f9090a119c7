// All of a simulation's state as JSON, for saves and for comparing runs.
import * as z from 'zod';
import { unboxVectors } from '../math/unbox.ts';
import type { ActorState } from './actor.ts';
import { LEVEL_ID, PLAYER_ID } from './ids.ts';

const SNAPSHOT_VERSION = 1;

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
  const snapshot = unboxVectors(structuredClone(json as Snapshot));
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
