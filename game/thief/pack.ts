// What the thief has on them.
import { defineComponent, type Simulation } from 'gloam';
import { notify } from '../mission/notices.ts';

export const Pack = defineComponent('pack', {
  loot: 0,
  hasPrize: false,
  arrows: 0,
  potions: 0,
  /** By name. */
  keys: [] as string[],
});

/** A key's name may be written in any letter case. */
export function isSameKey(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function hasKey(sim: Simulation, name: string): boolean {
  return sim.player.need(Pack).keys.some((key) => isSameKey(key, name));
}

export function gainKey(sim: Simulation, name: string): void {
  if (!hasKey(sim, name)) sim.player.need(Pack).keys.push(name);
  notify(sim, 'pickup', name);
  sim.emit('key', sim.player);
}

export function gainLoot(sim: Simulation, name: string, value: number): void {
  const pack = sim.player.need(Pack);
  pack.loot += value;
  notify(sim, 'pickup', value > 0 ? `${name}: ${value} (${pack.loot} in all)` : name);
  sim.emit('loot', sim.player);
}
