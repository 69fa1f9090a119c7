// Collects everything that the HUD shows from the simulation, as plain data. ui/hud.ts draws it.
import { CharacterController, type Simulation } from 'gloam';
import { GuardBlackboard } from '../guards/index.ts';
import { lockpickProgressOf } from '../interactables/lock.ts';
import { openNoteOf } from '../interactables/note.ts';
import { panelPrompt } from '../panels/system.ts';
import { bowDrawOf } from '../thief/bow.ts';
import { carriedName } from '../thief/carry.ts';
import { Hands, type Weapon } from '../thief/hands.ts';
import { Health } from '../thief/health.ts';
import { focusPrompt } from '../thief/interaction-system.ts';
import { Inventory } from '../thief/inventory.ts';
import { LightGem } from '../thief/light-gem.ts';
import { currentAreaOf } from './areas.ts';
import { missionConfigOf } from './mission.ts';
import { type Notice, noticesOf } from './notices.ts';

/** Fractions run from 0 to 1. In any text, an action's name in braces stands for the key that is bound to it. */
export interface HudState {
  /** The light gem's brightness, which shows how visible the thief is. */
  gem: number;
  health: number;
  /** The strength of the damage flash, which fades after a hit. */
  hurt: number;
  breath: number;
  crouched: boolean;
  loot: number;
  lootNeeded: number;
  arrows: number;
  potions: number;
  keys: string[];
  weapon: Weapon;
  /** The fraction by which the bow is drawn. */
  draw: number;
  /** The name of the carried object or body, or ''. */
  carrying: string;
  /** The text that says what the use key would do, or ''. */
  prompt: string;
  /** The progress of picking the lock in focus, or null if picking has not begun. */
  picking: number | null;
  note: { title: string; text: string } | null;
  messages: Notice[];
  area: ReturnType<typeof currentAreaOf>;
}

export function hudStateOf(sim: Simulation): HudState {
  const { player } = sim;
  const { health, hurt, breath } = player.need(Health);
  const { loot, arrows, potions, keys } = player.need(Inventory);
  const note = openNoteOf(sim);
  return {
    gem: player.need(LightGem).glow,
    health,
    hurt,
    breath,
    crouched: player.need(CharacterController).crouched,
    loot,
    lootNeeded: missionConfigOf(sim.world)?.loot[sim.level.need(GuardBlackboard).difficulty] ?? 0,
    arrows,
    potions,
    keys: [...keys],
    weapon: player.need(Hands).chosen,
    draw: bowDrawOf(sim),
    carrying: carriedName(sim),
    prompt: note ? '' : panelPrompt(sim) || focusPrompt(sim),
    picking: lockpickProgressOf(sim),
    note,
    messages: noticesOf(sim),
    area: currentAreaOf(sim),
  };
}
