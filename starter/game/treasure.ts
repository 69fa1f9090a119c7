// Treasure: an entity type for levels to place, and a system that turns it and lets the player take it.
import { defineComponent, defineEntity, type Simulation, type System, TICK, Transform, Usable, z } from 'gloam';

const DEGREES_A_SECOND = 40;

// All state lives in components, so that it survives an edit of the level, a save and a replay.
export const Treasure = defineComponent('treasure', { name: '', value: 0 });
export const Purse = defineComponent('purse', { gold: 0, last: '' });

export const treasure = defineEntity({
  name: 'treasure',
  description: 'Something to take with the use key.',
  fields: z.object({
    name: z.string().default('a trinket').describe('What the player is told that it is.'),
    value: z.number().positive().default(10).describe('What it is worth, in gold.'),
  }),
  spawn(actor, { name, value }): void {
    actor.set(Treasure, { name, value });
    actor.set(Usable, { radius: 0.35, height: 0.15 });
  },
});

export const looting: System = {
  start(sim: Simulation): void {
    sim.level.set(Purse);
  },
  think(sim: Simulation): void {
    for (const actor of sim.query(Treasure)) actor.need(Transform).yaw += DEGREES_A_SECOND * TICK;
  },
  react(sim: Simulation): void {
    for (const { type, target = '' } of sim.events) {
      const used = sim.find(target);
      if (type !== 'use' || !used?.has(Treasure)) continue;
      const purse = sim.level.need(Purse);
      purse.gold += used.need(Treasure).value;
      purse.last = used.need(Treasure).name;
      sim.emit(sim.query(Treasure).length === 1 ? 'win' : 'loot', used);
      sim.remove(used);
    }
  },
};
