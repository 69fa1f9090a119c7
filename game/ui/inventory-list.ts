// The HUD's inventory list, which shows the key binding beside each item that the player can use.
import { element } from 'gloam/browser';
import type { HudState } from '../mission/hud-state.ts';
import type { WidgetContent } from './hud-widget.ts';
import { type HudIcon, hudIconOf } from './icons.ts';
import type { KeyNames } from './key-names.ts';

export type InventorySummary = Pick<HudState, 'loot' | 'lootNeeded' | 'arrows' | 'potions' | 'keys' | 'weapon'>;

/** The actions whose key bindings the list shows. */
export const INVENTORY_ACTIONS = ['drink', 'blackjack', 'bow'];

function row(icon: HudIcon, className: string, ...text: (Node | string)[]): HTMLElement {
  return element('p', { className }, ...text, hudIconOf(icon));
}

/** Returns the rows of the list. Outside a mission, a weapon is listed only while it is selected. */
export function inventoryRows(
  { loot, lootNeeded, arrows, potions, keys, weapon }: InventorySummary,
  keyNames: KeyNames,
): WidgetContent {
  const isMission = lootNeeded > 0;
  const weaponRow = (action: InventorySummary['weapon'], icon: HudIcon, text: string): HTMLElement | false =>
    (isMission || weapon === action) && row(icon, weapon === action ? 'ready' : '', keyNames.keyCap(action), text);
  const lootText = isMission ? `${loot} of ${lootNeeded}` : `${loot}`;
  return [
    ...keys.map((name) => row('key', '', name)),
    potions > 0 && row('potion', '', keyNames.keyCap('drink'), `Potions: ${potions}`),
    weaponRow('blackjack', 'blackjack', 'Blackjack'),
    weaponRow('bow', 'arrow', `Water arrows: ${arrows}`),
    loot + lootNeeded > 0 && row('coin', loot >= lootNeeded ? 'loot ready' : 'loot', lootText),
  ];
}
