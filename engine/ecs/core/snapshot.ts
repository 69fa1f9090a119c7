// Converts a simulation's whole state to and from JSON, for saves, and hashes it, for comparing runs.
import * as z from 'zod';
import { Digest } from '../../math/digest.ts';
import { unboxVectors } from '../../util/unbox.ts';
import type { ActorState } from './actor.ts';
import { LEVEL_ID, PLAYER_ID } from './ids.ts';

const SNAPSHOT_VERSION = 1;

const vector = z.tuple([z.number(), z.number(), z.number()]);
const snapshotSchema = z.object({
  version: z.literal(SNAPSHOT_VERSION),
  ticks: z.int().min(0),
  seed: z.number(),
  draws: z.int().min(0),
  spawns: z.int().min(0),
  buttons: z.array(z.string()),
  lights: z.array(z.tuple([z.string(), z.boolean()])),
  actors: z.array(
    z.object({
      id: z.string(),
      // `place` is the stored name of the `Transform` component.
      components: z
        .object({ place: z.looseObject({ at: vector, yaw: z.number(), pitch: z.number() }) })
        .catchall(z.looseObject({})),
    }),
  ),
});

/** The whole state of a simulation. Store it with `JSON.stringify`. Its contents may change with its `version`. */
export interface Snapshot {
  version: 1;
  /** The number of ticks that have run. */
  ticks: number;
  /** The seed of `Simulation.random`. */
  seed: number;
  /** The number of random numbers that have been drawn. */
  draws: number;
  /** The number of actors that have been spawned during play. */
  spawns: number;
  /** The buttons that were down in the last tick. */
  buttons: string[];
  /** The id and state of each light that has been switched. */
  lights: [string, boolean][];
  /** Every actor, oldest first. */
  actors: ActorState[];
}

/**
 * Returns a snapshot that shares no objects with the running simulation. It throws if a component holds a value that
 * JSON cannot represent, such as a `Map`, a function or `NaN`.
 */
export function takeSnapshot(state: Omit<Snapshot, 'version'>): Snapshot {
  const actors = state.actors.map((actor): ActorState => {
    const requirePlainJson = (key: string, value: unknown): unknown => {
      const isPlain =
        typeof value === 'object'
          ? value === null || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
          : typeof value !== 'function' && (typeof value !== 'number' || Number.isFinite(value));
      if (isPlain) return value;
      throw new Error(`"${key}" of the actor "${actor.id}" is ${String(value)}; components must hold plain JSON.`);
    };
    return JSON.parse(JSON.stringify(actor, requirePlainJson));
  });
  return { version: SNAPSHOT_VERSION, ...state, buttons: [...state.buttons], actors };
}

/** Validates untrusted JSON as a snapshot, and returns a copy of it. It throws if the snapshot is damaged. */
export function readSnapshot(json: unknown): Snapshot {
  const issue = snapshotSchema.safeParse(json).error?.issues[0];
  if (issue?.path[0] === 'version') throw new Error('The saved state is from another version, or is not one at all.');
  if (issue) throw new Error(`The saved state is damaged at "${issue.path.join('.')}": ${issue.message}.`);
  const snapshot = unboxVectors(structuredClone(json as Snapshot));
  const byId = new Map(snapshot.actors.map(({ id, components }) => [id, components]));
  const player = byId.get(PLAYER_ID);
  // `player` and `walker` are the stored names of the `Player` and `CharacterController` components.
  if (byId.size < snapshot.actors.length || !byId.has(LEVEL_ID) || !player?.player || !player.walker) {
    throw new Error('The saved state is damaged: an actor is missing, or is there twice.');
  }
  return snapshot;
}

/** Returns a hash of a snapshot, as 16 hexadecimal digits. */
export function hashSnapshot(snapshot: Snapshot): string {
  return new Digest().addText(JSON.stringify(snapshot)).hex;
}
