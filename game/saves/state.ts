// From a game in play to a save, and back.
import { Simulation, type World } from 'gloam';
import { perWorld } from '../per-world.ts';
import { rules } from '../rules.ts';
import { checksumOf, damaged, type Save } from './format.ts';

type Marks = Omit<Save['level'], 'path'>;
type Components = Record<string, object>;

/** What a save remembers of its level. */
const marksOf = perWorld((world: World): Marks => {
  const fresh = new Simulation(world, rules);
  const actors: Marks['actors'] = {};
  let mark = '';
  for (const { id } of fresh.snapshot().actors) {
    const entity = fresh.find(id)?.entity;
    // An actor with no entity was made by the one before it, and changes when that does.
    if (entity) mark = checksumOf([entity.type, [...entity.at, entity.yaw].map(centimetres), entity.fields]);
    if (id !== fresh.player.id && id !== fresh.level.id) actors[id] = mark;
  }
  const planes = world.surfaces.map(({ plane }) => Object.values(plane).flat().map(centimetres).join());
  return { shape: checksumOf([...new Set(planes)].sort()), actors };
});

/** Rounding hides the last bits, in which browsers' sines differ. The offset keeps round figures off the boundary. */
function centimetres(metres: number): number {
  return Math.round(metres * 100 + 0.137) + 0;
}

/** The level and state of a save of this moment. */
export function captureState(sim: Simulation, path: string): Pick<Save, 'level' | 'state'> {
  return { level: { path, ...marksOf(sim.world) }, state: sim.snapshot() as unknown as Save['state'] };
}

/** Whether the level has been edited since the save was made. */
export function isLevelChanged({ level: { shape, actors } }: Save, world: World): boolean {
  return checksumOf({ shape, actors }) !== checksumOf(marksOf(world));
}

/** A new simulation at the saved moment. In a changed level, the things that changed start afresh. */
export function restoreState(save: Save, world: World): Simulation {
  const sim = new Simulation(world, rules);
  const isChanged = isLevelChanged(save, world);
  const { actors } = marksOf(world);
  const isEdited = ({ id }: { id: string }): boolean => actors[id] !== save.level.actors[id];
  const fresh = sim.snapshot().actors;
  const startOf = new Map(fresh.map(({ id, components }) => [id, components]));
  const kept = save.state.actors
    .filter((actor) => !isEdited(actor))
    .map(({ id, components }) => ({ id, components: withNewFields(components, startOf.get(id)) }));
  const state = { ...save.state, actors: [...kept, ...fresh.filter(isEdited)] };
  const restore = (): void => {
    sim.restore(state);
    // This moves anyone out of a wall that was not there before.
    if (isChanged) sim.setWorld(world);
  };
  try {
    // A trial tick finds a state that the rules cannot run, while the game in play is still whole.
    restore();
    sim.tick();
    sim.snapshot();
  } catch (error) {
    throw damaged(`it cannot be played (${(error as Error).message.replace(/\.$/, '')})`);
  }
  restore();
  return sim;
}

/** A field that a component has gained since the save takes the value that it starts a new game with. */
function withNewFields(saved: Components, start: Components = {}): Components {
  const filled = Object.entries(saved).map(([name, data]) => [name, { ...data, ...start[name], ...data }]);
  return Object.fromEntries(filled);
}
