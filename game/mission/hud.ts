// All that the screen shows of the thief, as plain data.
import { CharacterController, type Simulation } from 'gloam';
import { Watch } from '../guards/index.ts';
import { panelPrompt } from '../panels/system.ts';
import { drawOf } from '../thief/bow.ts';
import { carriedName } from '../thief/carry.ts';
import { Gem } from '../thief/gem.ts';
import { Hands, type Weapon } from '../thief/hands.ts';
import { Health } from '../thief/health.ts';
import { Pack } from '../thief/pack.ts';
import { focusPrompt } from '../thief/reach.ts';
import { pickingOf } from '../things/lock.ts';
import { noteOf } from '../things/note.ts';
import { areaOf } from './areas.ts';
import { termsOf } from './mission.ts';
import { type Notice, noticesOf } from './notices.ts';

/** Shares run from 0 to 1. In any text, an action's name in braces stands for its key. */
export interface Hud {
  /** How plain the thief is to see. */
  gem: number;
  health: number;
  /** Fades after a blow. */
  hurt: number;
  breath: number;
  crouched: boolean;
  loot: number;
  lootNeeded: number;
  arrows: number;
  potions: number;
  keys: string[];
  weapon: Weapon;
  /** How far the bow is drawn. */
  draw: number;
  /** The name of what is carried, or ''. */
  carrying: string;
  /** What the use key would do, or ''. */
  prompt: string;
  /** How far the lock in reach has been picked. */
  picking: number | null;
  note: { title: string; text: string } | null;
  messages: Notice[];
  area: ReturnType<typeof areaOf>;
}

export function hudOf(sim: Simulation): Hud {
  const { player } = sim;
  const { health, hurt, breath } = player.need(Health);
  const { loot, arrows, potions, keys } = player.need(Pack);
  const note = noteOf(sim);
  return {
    gem: player.need(Gem).glow,
    health,
    hurt,
    breath,
    crouched: player.need(CharacterController).crouched,
    loot,
    lootNeeded: termsOf(sim.world)?.loot[sim.level.need(Watch).difficulty] ?? 0,
    arrows,
    potions,
    keys: [...keys],
    weapon: player.need(Hands).chosen,
    draw: drawOf(sim),
    carrying: carriedName(sim),
    prompt: note ? '' : panelPrompt(sim) || focusPrompt(sim),
    picking: pickingOf(sim),
    note,
    messages: noticesOf(sim),
    area: areaOf(sim),
  };
}
