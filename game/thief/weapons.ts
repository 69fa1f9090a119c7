// Choosing a weapon, raising and lowering it, and passing the attack button on to it.
import { CharacterController, clamp, Player, type Simulation, type System, TICK } from 'gloam';
import { notify } from '../mission/notices.ts';
import { isAtPanel } from '../panels/system.ts';
import { isPicking } from '../things/lock.ts';
import { wieldBlackjack } from './blackjack.ts';
import { wieldBow } from './bow.ts';
import { Hands, type Weapon } from './hands.ts';
import { Pack } from './pack.ts';

const RAISE_SECONDS = 0.2;

function askedFor(sim: Simulation, chosen: Weapon, isBusy: boolean): Weapon {
  const hasArrows = sim.player.need(Pack).arrows > 0;
  if (sim.pressed('unarmed')) return 'none';
  if (sim.pressed('blackjack')) return chosen === 'blackjack' ? 'none' : 'blackjack';
  if (sim.pressed('bow') && hasArrows) return chosen === 'bow' ? 'none' : 'bow';
  if (sim.pressed('bow')) notify(sim, 'notice', 'You have no water arrows.');
  if (sim.pressed('nextWeapon'))
    return chosen === 'none' ? 'blackjack' : chosen === 'blackjack' && hasArrows ? 'bow' : 'none';
  if (chosen === 'bow' && !hasArrows) return 'none';
  return chosen === 'none' && sim.pressed('attack') && !isBusy ? 'blackjack' : chosen;
}

function areHandsBusy(sim: Simulation): boolean {
  const { mode } = sim.player.need(CharacterController);
  if (mode === 'swim' || mode === 'climb' || mode === 'mantle' || sim.player.need(Player).frozen) return true;
  const { carried, action } = sim.player.need(Hands);
  // A blow or a shot that has begun is not spoiled by the crosshair's passing over a panel.
  return carried !== '' || isPicking(sim) || (action === 'idle' && isAtPanel(sim));
}

export const weaponSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Hands);
  },
  think(sim: Simulation): void {
    const hands = sim.player.need(Hands);
    const isBusy = areHandsBusy(sim);
    hands.chosen = askedFor(sim, hands.chosen, isBusy);
    const wanted = isBusy ? 'none' : hands.chosen;
    const isFollowingThrough = !isBusy && (hands.action === 'swing' || hands.action === 'release');
    const isStaying = isFollowingThrough || (wanted === hands.held && wanted !== 'none');
    if (!isStaying) hands.action = 'idle';
    hands.raisedBefore = hands.raised;
    hands.raised = clamp(hands.raised + (isStaying ? TICK : -TICK) / RAISE_SECONDS, 0, 1);
    if (hands.raised === 0) hands.held = wanted;
    hands.seconds += TICK;
    hands.eager = wanted === 'blackjack' && hands.action === 'idle' && (hands.eager || sim.pressed('attack'));
    if (hands.raised < 1) return;
    if (hands.held === 'blackjack') wieldBlackjack(sim);
    else wieldBow(sim);
  },
};
