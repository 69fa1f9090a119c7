// What is in the thief's hands, and what they are doing with it.
import { defineComponent } from 'gloam';

export type Weapon = 'none' | 'blackjack' | 'bow';

export const Hands = defineComponent('hands', {
  /** The weapon asked for, and the one in the hand, which must be lowered first. */
  chosen: 'none' as Weapon,
  held: 'none' as Weapon,
  /** From 0, out of sight, to 1, ready; now and a tick ago. */
  raised: 0,
  raisedBefore: 0,
  /** The name of the weapon's animation, and how long it has run. */
  action: 'idle' as 'idle' | 'swing' | 'draw' | 'release',
  seconds: 0,
  /** Whether an attack was asked for that has not yet begun. */
  eager: false,
  /** The id of the thing or the body that is carried, or ''. */
  carried: '',
});
