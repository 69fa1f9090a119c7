// The component that holds the state of the thief's hands: the weapon, its animation, and any carried actor.
import { defineComponent } from 'gloam';

export type Weapon = 'none' | 'blackjack' | 'bow';

export const Hands = defineComponent('hands', {
  /** The weapon that the player has selected. */
  chosen: 'none' as Weapon,
  /** The weapon in the hand. It must be lowered before the chosen weapon replaces it. */
  held: 'none' as Weapon,
  /** How far the weapon is raised, from 0 (out of view) to 1 (ready). `raisedBefore` is the previous tick's value. */
  raised: 0,
  raisedBefore: 0,
  /** The name of the weapon's animation, which has run for `seconds`. */
  action: 'idle' as 'idle' | 'swing' | 'draw' | 'release',
  seconds: 0,
  /** Whether an attack is buffered: the button was pressed, but the swing has not begun. */
  eager: false,
  /** The id of the carried object or body, or ''. */
  carried: '',
});
