// Treasure that spins until the player takes it. Use this file as a pattern for your own objects. It has three parts:
// components, which hold data; an entity type, which a level can place; and a system, which holds the logic.
// Each object in the running game is an actor: an id with a set of components.
import { defineComponent, defineEntity, type Simulation, type System, TICK, Transform, Usable, z } from 'gloam';

const SPIN_DEGREES_PER_SECOND = 40;

// A component has a unique name and default values. Keep all game state in components, not in variables: then it is
// included in saves and replays, and it survives when you edit the level while playing.
export const Treasure = defineComponent('treasure', { name: '', value: 0 });
// The player's total gold, and the name of the last treasure taken.
export const Purse = defineComponent('purse', { gold: 0, last: '' });

// An entity type turns an entry in a level's "entities", such as { "type": "treasure", "value": 25 }, into an actor.
export const treasure = defineEntity({
  name: 'treasure',
  description: 'Something to take with the use key.',
  // The fields that a level may set, as a Zod schema. Gloam checks levels against it, and editors show the help texts.
  fields: z.object({
    name: z.string().default('a trinket').describe('The name that the player sees.'),
    value: z.number().positive().default(10).describe('What it is worth, in gold.'),
  }),
  // Runs once for each treasure in the level. The actor already has its position (`Transform`) and its model.
  spawn(actor, { name, value }): void {
    actor.set(Treasure, { name, value });
    // `Usable` lets the player aim at the actor and press the use key. The target is a sphere of this radius, at this
    // height above the actor's position. Lengths are in metres.
    actor.set(Usable, { radius: 0.35, height: 0.15 });
  },
});

// A system is a set of functions that the simulation calls. The simulation runs 60 ticks per second.
export const looting: System = {
  // Runs once, when a new game starts. `sim.level` is an actor that holds the state of the whole level.
  start(sim: Simulation): void {
    sim.level.set(Purse);
  },
  // Runs in every tick, before anything moves. `TICK` is the length of a tick in seconds.
  think(sim: Simulation): void {
    // `query` finds the actors that have a component. `need` returns an actor's component, and throws if it is missing.
    for (const actor of sim.query(Treasure)) actor.need(Transform).yaw += SPIN_DEGREES_PER_SECOND * TICK;
  },
  // Runs in every tick, after everything has moved. `sim.events` lists what happened in this tick.
  react(sim: Simulation): void {
    for (const { type, target = '' } of sim.events) {
      // The `target` of a 'use' event is the id of the actor that the player used.
      const used = sim.find(target);
      if (type !== 'use' || !used?.has(Treasure)) continue;
      const purse = sim.level.need(Purse);
      purse.gold += used.need(Treasure).value;
      purse.last = used.need(Treasure).name;
      // Emit an event of our own, so that main.ts can play a sound. The event is 'win' for the last treasure.
      sim.emit(sim.query(Treasure).length === 1 ? 'win' : 'loot', used);
      sim.remove(used);
    }
  },
};
