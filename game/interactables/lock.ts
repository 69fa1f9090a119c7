// Locks on doors and chests. Pressing `use` opens a lock if the thief has its key. Holding `use` picks the lock.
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
import { showNotice } from '../mission/notices.ts';
import { hasKey, isSameKey } from '../thief/inventory.ts';
import type { ReportEntityProblem } from './interaction.ts';

/** A chest is locked while it has this component. A door is locked while the engine's `Door.locked` is true. */
export const Lock = defineComponent('lock', {
  key: '',
  /** The seconds that the lock takes to pick, or 0 if it cannot be picked. */
  pick: 0,
  /** The ticks spent picking it so far. */
  worked: 0,
});

const TICKS_BETWEEN_CLICKS = 27;
const CLICK_RANGE = 4;

/** The schemas of the fields that every lockable entity type has. */
export const lockFields = {
  key: z.string().default('').describe('The name of the key that unlocks it.'),
  pick: z.number().min(0).default(0).describe('The seconds that its lock takes to pick. At 0 it cannot be picked.'),
};

/** An entity `check` that warns about a key that is not in the level, and about a lock that is not locked. */
export function checkLock(
  { type, fields: { key, locked, pick } }: Entity,
  world: World,
  report: ReportEntityProblem,
): void {
  const keys = world.entities.flatMap(({ type, fields }) => {
    const name = type === 'key' ? fields.name : type === 'guard' ? fields.key : undefined;
    return typeof name === 'string' ? [name] : [];
  });
  if (typeof key === 'string' && key && !keys.some((name) => isSameKey(name, key))) {
    report('warning', `the level has no key named ${JSON.stringify(key)}; ${suggestName(key, keys, 'add one')}`);
  }
  if ((key || pick) && !locked) report('warning', `this ${type} has a lock that is not locked; add "locked": true`);
}

/** Returns the lock that keeps an actor closed, if there is one. A double door's lock may be on either leaf. */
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

/** Returns the HUD prompt for an actor's lock, or '' if the actor is not locked. */
export function lockPrompt(sim: Simulation, actor: Actor): string {
  const lock = lockOf(sim, actor);
  if (!lock) return '';
  if (hasKey(sim, lock.key)) return `Unlock with ${lock.key}`;
  if (lock.pick > 0) return 'Hold to pick the lock';
  return lock.key ? `Locked: needs ${lock.key}` : 'Locked: it opens some other way';
}

/** Returns the progress of picking the lock in focus, from 0 to 1, or null if picking has not begun. */
export function lockpickProgressOf(sim: Simulation): number | null {
  const lock = lockOf(sim, sim.find(sim.player.need(Player).focus));
  return lock?.worked ? (lock.worked * TICK) / lock.pick : null;
}

export function isPickingLock(sim: Simulation): boolean {
  return sim.held('use') && lockpickProgressOf(sim) !== null;
}

/**
 * Tries a key, or picks the lock, for one tick. Returns `busy` while picking goes on, and `opened` in the tick in which
 * the lock opens. `idle` means that nothing happened, so the use key has its usual effect.
 */
export function tryUnlock(sim: Simulation, actor: Actor): 'busy' | 'opened' | 'idle' {
  const lock: { key: string; pick: number; worked: number } | undefined = lockOf(sim, actor);
  if (!lock || !sim.held('use')) return 'idle';
  const at = sim.view().eye;
  if (hasKey(sim, lock.key)) {
    if (!sim.pressed('use')) return 'idle';
    showNotice(sim, 'notice', `Unlocked with ${lock.key}`);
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
