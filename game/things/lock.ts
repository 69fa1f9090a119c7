// Locks, on doors and on chests. One opens to its key at a press, or to the picks while the use key is held.
import {
  type Actor,
  Door,
  defineComponent,
  type Entity,
  linkedDoors,
  Mover,
  Player,
  type Simulation,
  suggestName,
  TICK,
  type World,
  z,
} from 'gloam';
import { makeNoise } from '../guards/index.ts';
import { Mission } from '../mission/mission.ts';
import { notify } from '../mission/notices.ts';
import { hasKey, isSameKey } from '../thief/pack.ts';
import type { Report } from './interaction.ts';

/** A chest is locked while it has one, and a door while the engine's `Door` says so. */
export const Lock = defineComponent('lock', {
  key: '',
  /** The seconds that it takes to pick, or 0 if it cannot be; and the ticks spent on it so far. */
  pick: 0,
  worked: 0,
});

const TICKS_BETWEEN_CLICKS = 27;
const CLICK_RANGE = 4;

/** The fields of an entity type that has a lock. */
export const lockFields = {
  key: z.string().default('').describe('The name of the key that unlocks it.'),
  pick: z.number().min(0).default(0).describe('The seconds that its lock takes to pick. At 0 it cannot be picked.'),
};

export function checkLock({ type, fields: { key, locked, pick } }: Entity, world: World, report: Report): void {
  const keys = world.entities.flatMap(({ type, fields }) => {
    const name = type === 'key' ? fields.name : type === 'guard' ? fields.key : undefined;
    return typeof name === 'string' ? [name] : [];
  });
  if (typeof key === 'string' && key && !keys.some((name) => isSameKey(name, key))) {
    report('warning', `the level has no key named ${JSON.stringify(key)}; ${suggestName(key, keys, 'add one')}`);
  }
  if ((key || pick) && !locked) report('warning', `this ${type} has a lock that is not locked; add "locked": true`);
}

/** The lock that keeps an actor shut, if one does. That of a double door may be on either leaf. */
function lockOf(sim: Simulation, actor: Actor | undefined): typeof Lock.defaults | undefined {
  if (!actor?.has(Door)) return actor?.get(Lock);
  const { position, goal } = actor.need(Mover);
  const leaves = linkedDoors(sim, actor);
  if (position !== 0 || goal !== 0 || !leaves.some((leaf) => leaf.need(Door).locked)) return undefined;
  return leaves.map((leaf) => leaf.get(Lock)).find((lock) => lock?.key || lock?.pick) ?? Lock.defaults;
}

export function unlock(sim: Simulation, actor: Actor): void {
  if (!actor.has(Door)) actor.unset(Lock);
  else for (const leaf of linkedDoors(sim, actor)) leaf.need(Door).locked = false;
}

/** What the thief is told of an actor's lock, or '' if it is not locked. */
export function lockPrompt(sim: Simulation, actor: Actor): string {
  const lock = lockOf(sim, actor);
  if (!lock) return '';
  if (hasKey(sim, lock.key)) return `Unlock with ${lock.key}`;
  if (lock.pick > 0) return 'Hold to pick the lock';
  return lock.key ? `Locked: needs ${lock.key}` : 'Locked: it opens some other way';
}

/** How far the lock in focus has been picked, from 0 to 1; null if none has been begun. */
export function pickingOf(sim: Simulation): number | null {
  const lock = lockOf(sim, sim.find(sim.player.need(Player).focus));
  return lock?.worked ? (lock.worked * TICK) / lock.pick : null;
}

export function isPicking(sim: Simulation): boolean {
  return sim.held('use') && pickingOf(sim) !== null;
}

/**
 * Tries the key or the picks for a tick. It is `busy` while the picks work, and `opened` as the lock gives; otherwise the
 * use key has its usual effect.
 */
export function workLock(sim: Simulation, actor: Actor): 'busy' | 'opened' | 'idle' {
  const lock: { key: string; pick: number; worked: number } | undefined = lockOf(sim, actor);
  if (!lock || !sim.held('use')) return 'idle';
  const at = sim.view().eye;
  if (hasKey(sim, lock.key)) {
    if (!sim.pressed('use')) return 'idle';
    notify(sim, 'notice', `Unlocked with ${lock.key}`);
  } else if (lock.pick === 0) return 'idle';
  else if (++lock.worked * TICK >= lock.pick) sim.level.need(Mission).locksPicked++;
  else {
    if (lock.worked % TICKS_BETWEEN_CLICKS !== 1) return 'busy';
    sim.emit('lockpick', actor, { at });
    makeNoise(sim, sim.player, CLICK_RANGE, at);
    return 'busy';
  }
  unlock(sim, actor);
  sim.emit('unlock', actor, { at });
  return 'opened';
}
