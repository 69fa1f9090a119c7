// The input actions that the game adds to the engine's. The simulation receives each as a button in `Input.buttons`.
import type { Action } from 'gloam/browser';

const moving = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Moving' });
const thieving = (label: string, ...keys: string[]): Action => ({ label, keys, group: 'Thieving' });

export const THIEF_ACTIONS: Record<string, Action> = {
  leanLeft: moving('Lean left', 'KeyQ', 'Pad4'),
  leanRight: moving('Lean right', 'KeyE', 'Pad5'),
  attack: thieving('Strike, shoot or throw', 'Mouse0', 'Pad7'),
  blackjack: thieving('Blackjack', 'Digit1', 'Pad14'),
  bow: thieving('Water arrows', 'Digit2', 'Pad15'),
  unarmed: thieving('Put the weapon away', 'Digit3', 'Pad13'),
  nextWeapon: thieving('Next weapon', 'WheelDown', 'WheelUp', 'Pad3'),
  drink: thieving('Drink a potion', 'KeyR', 'Pad12'),
};
