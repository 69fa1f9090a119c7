// The HUD's list of what the thief carries, with the key for each thing that he can take in hand.
import { element } from 'gloam/browser';
import type { Hud } from '../mission/hud.ts';
import { type Icon, iconOf } from './icons.ts';
import type { KeyNames } from './keys.ts';
import type { Content } from './readout.ts';

export type Belt = Pick<Hud, 'loot' | 'lootNeeded' | 'arrows' | 'potions' | 'keys' | 'weapon'>;

/** The actions whose keys it names. */
export const BELT_ACTIONS = ['drink', 'blackjack', 'bow'];

function row(icon: Icon, className: string, ...text: (Node | string)[]): HTMLElement {
  return element('p', { className }, ...text, iconOf(icon));
}

/** Outside a mission, a weapon is listed only while it is in hand. */
export function beltRows({ loot, lootNeeded, arrows, potions, keys, weapon }: Belt, names: KeyNames): Content {
  const isMission = lootNeeded > 0;
  const weaponRow = (action: Belt['weapon'], icon: Icon, text: string): HTMLElement | false =>
    (isMission || weapon === action) && row(icon, weapon === action ? 'ready' : '', names.cap(action), text);
  const purse = isMission ? `${loot} of ${lootNeeded}` : `${loot}`;
  return [
    ...keys.map((name) => row('key', '', name)),
    potions > 0 && row('potion', '', names.cap('drink'), `Potions: ${potions}`),
    weaponRow('blackjack', 'blackjack', 'Blackjack'),
    weaponRow('bow', 'arrow', `Water arrows: ${arrows}`),
    loot + lootNeeded > 0 && row('coin', loot >= lootNeeded ? 'loot ready' : 'loot', purse),
  ];
}
