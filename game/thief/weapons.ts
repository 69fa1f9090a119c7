// Weapon selection. Raises and lowers the weapons, and updates the one that is ready.
import { CharacterController, clamp, Player, type Simulation, type System, TICK } from 'gloam';
import { isPickingLock } from '../interactables/lock.ts';
import { showNotice } from '../mission/notices.ts';
import { isPointingAtPanel } from '../panels/system.ts';
import { updateBlackjack } from './blackjack.ts';
import { updateBow } from './bow.ts';
import { Hands, type Weapon } from './hands.ts';
import { Inventory } from './inventory.ts';

const RAISE_SECONDS = 0.2;

/** Returns the weapon that is selected after this tick's button presses. */
function selectWeapon(sim: Simulation, chosen: Weapon, isBusy: boolean): Weapon {
  const hasArrows = sim.player.need(Inventory).arrows > 0;
  if (sim.pressed('unarmed')) return 'none';
  if (sim.pressed('blackjack')) return chosen === 'blackjack' ? 'none' : 'blackjack';
  if (sim.pressed('bow') && hasArrows) return chosen === 'bow' ? 'none' : 'bow';
  if (sim.pressed('bow')) showNotice(sim, 'notice', 'You have no water arrows.');
  if (sim.pressed('nextWeapon'))
    return chosen === 'none' ? 'blackjack' : chosen === 'blackjack' && hasArrows ? 'bow' : 'none';
  if (chosen === 'bow' && !hasArrows) return 'none';
  return chosen === 'none' && sim.pressed('attack') && !isBusy ? 'blackjack' : chosen;
}

function areHandsBusy(sim: Simulation): boolean {
  const { mode } = sim.player.need(CharacterController);
  if (mode === 'swim' || mode === 'climb' || mode === 'mantle' || sim.player.need(Player).frozen) return true;
  const { carried, action } = sim.player.need(Hands);
  // A swing or shot that has begun is not cancelled when the crosshair passes over a panel.
  return carried !== '' || isPickingLock(sim) || (action === 'idle' && isPointingAtPanel(sim));
}

export const weaponSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Hands);
  },
  think(sim: Simulation): void {
    const hands = sim.player.need(Hands);
    const isBusy = areHandsBusy(sim);
    hands.chosen = selectWeapon(sim, hands.chosen, isBusy);
    const wanted = isBusy ? 'none' : hands.chosen;
    const isFollowingThrough = !isBusy && (hands.action === 'swing' || hands.action === 'release');
    const staysRaised = isFollowingThrough || (wanted === hands.held && wanted !== 'none');
    if (!staysRaised) hands.action = 'idle';
    hands.raisedBefore = hands.raised;
    hands.raised = clamp(hands.raised + (staysRaised ? TICK : -TICK) / RAISE_SECONDS, 0, 1);
    if (hands.raised === 0) hands.held = wanted;
    hands.seconds += TICK;
    hands.eager = wanted === 'blackjack' && hands.action === 'idle' && (hands.eager || sim.pressed('attack'));
    if (hands.raised < 1) return;
    if (hands.held === 'blackjack') updateBlackjack(sim);
    else updateBow(sim);
  },
};
