// Converts a running simulation to the state in a save, and back. Also handles levels that were edited after the save.
import { Simulation, type World } from 'gloam';
import { cachePerWorld } from '../cache-per-world.ts';
import { rules } from '../rules.ts';
import { damagedSaveError, jsonChecksumOf, type Save } from './format.ts';

type LevelFingerprint = Omit<Save['level'], 'path'>;
type Components = Record<string, object>;

/** Returns checksums of a level's geometry and entities. A save stores them, so that later edits can be detected. */
const levelFingerprintOf = cachePerWorld((world: World): LevelFingerprint => {
  const fresh = new Simulation(world, rules);
  const actors: LevelFingerprint['actors'] = {};
  let checksum = '';
  for (const { id } of fresh.snapshot().actors) {
    const entity = fresh.find(id)?.entity;
    // An actor with no entity was spawned by the actor before it, so it shares that actor's checksum.
    if (entity) checksum = jsonChecksumOf([entity.type, [...entity.at, entity.yaw].map(centimetres), entity.fields]);
    if (id !== fresh.player.id && id !== fresh.level.id) actors[id] = checksum;
  }
  const planes = world.surfaces.map(({ plane }) => Object.values(plane).flat().map(centimetres).join());
  return { shape: jsonChecksumOf([...new Set(planes)].sort()), actors };
});

/**
 * Rounds to whole centimetres, which hides the last bits, where browsers' sines differ. The offset keeps round numbers
 * away from a rounding boundary.
 */
function centimetres(metres: number): number {
  return Math.round(metres * 100 + 0.137) + 0;
}

/** Returns the `level` and `state` fields for a save of the current moment. */
export function captureState(sim: Simulation, path: string): Pick<Save, 'level' | 'state'> {
  return { level: { path, ...levelFingerprintOf(sim.world) }, state: sim.snapshot() as unknown as Save['state'] };
}

/** Returns whether the level has been edited since the save was made. */
export function isLevelChanged({ level: { shape, actors } }: Save, world: World): boolean {
  return jsonChecksumOf({ shape, actors }) !== jsonChecksumOf(levelFingerprintOf(world));
}

/**
 * Returns a new simulation in the saved state. Actors whose entities have been edited start from their initial state.
 * Throws a `SaveError` if the state cannot be played.
 */
export function restoreState(save: Save, world: World): Simulation {
  const sim = new Simulation(world, rules);
  const isChanged = isLevelChanged(save, world);
  const { actors } = levelFingerprintOf(world);
  const isEdited = ({ id }: { id: string }): boolean => actors[id] !== save.level.actors[id];
  const fresh = sim.snapshot().actors;
  const initialComponents = new Map(fresh.map(({ id, components }) => [id, components]));
  const kept = save.state.actors
    .filter((actor) => !isEdited(actor))
    .map(({ id, components }) => ({ id, components: withNewFields(components, initialComponents.get(id)) }));
  const state = { ...save.state, actors: [...kept, ...fresh.filter(isEdited)] };
  const restore = (): void => {
    sim.restore(state);
    // This moves characters out of any walls that have been added.
    if (isChanged) sim.setWorld(world);
  };
  try {
    // A trial tick detects a state that the rules cannot run, before it replaces the current game.
    restore();
    sim.tick();
    sim.snapshot();
  } catch (error) {
    throw damagedSaveError(`it cannot be played (${(error as Error).message.replace(/\.$/, '')})`);
  }
  restore();
  return sim;
}

/**
 * Adds the fields that components have gained since the save, with their initial values. The saved data is spread
 * twice, so that it sets both the key order and the values.
 */
function withNewFields(saved: Components, initial: Components = {}): Components {
  const filled = Object.entries(saved).map(([name, data]) => [name, { ...data, ...initial[name], ...data }]);
  return Object.fromEntries(filled);
}
