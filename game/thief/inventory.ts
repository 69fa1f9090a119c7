// The thief's inventory: loot, arrows, potions and keys.
import { defineComponent, type Simulation } from 'gloam';
import { showNotice } from '../mission/notices.ts';

/** On the player's actor. `loot` is the total value of the loot taken. */
export const Inventory = defineComponent('pack', {
  loot: 0,
  hasPrize: false,
  arrows: 0,
  potions: 0,
  /** The names of the keys. */
  keys: [] as string[],
});

/** Compares key names, ignoring letter case. */
export function isSameKey(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function hasKey(sim: Simulation, name: string): boolean {
  return sim.player.need(Inventory).keys.some((key) => isSameKey(key, name));
}

export function collectKey(sim: Simulation, name: string): void {
  if (!hasKey(sim, name)) sim.player.need(Inventory).keys.push(name);
  showNotice(sim, 'pickup', name);
  sim.emit('key', sim.player);
}

export function collectLoot(sim: Simulation, name: string, value: number): void {
  const inventory = sim.player.need(Inventory);
  inventory.loot += value;
  showNotice(sim, 'pickup', value > 0 ? `${name}: ${value} (${inventory.loot} in all)` : name);
  sim.emit('loot', sim.player);
}
