// Handles the use key. Highlights the actor in focus, provides its prompt, and runs its `Interaction` on a press.
import {
  type Actor,
  defineComponent,
  Lift,
  Model,
  Mover,
  Player,
  type Scene,
  type Simulation,
  type System,
  sendLift,
} from 'gloam';
import { chestInteraction } from '../interactables/chest.ts';
import { doorInteraction } from '../interactables/door.ts';
import type { Interaction } from '../interactables/interaction.ts';
import { tryUnlock } from '../interactables/lock.ts';
import { closeNoteIfDone, noteInteraction } from '../interactables/note.ts';
import { pickupInteractions } from '../interactables/pickups.ts';
import { switchInteraction } from '../interactables/switch.ts';
import { isPointingAtPanel } from '../panels/system.ts';
import { carryInteractions, putDownCarried } from './carry.ts';

/** On the player's actor: the id of the highlighted actor. */
const Highlight = defineComponent('highlight', { actor: '' });

const HIGHLIGHT_GLOW = 0.55;

const liftInteraction: Interaction = {
  component: Lift,
  prompt: () => 'Send the lift',
  use(sim: Simulation, lift: Actor): void {
    if (lift.need(Mover).position === lift.need(Mover).goal) sendLift(sim, lift, sim.player);
  },
};
const INTERACTIONS = [
  ...pickupInteractions,
  ...carryInteractions,
  doorInteraction,
  chestInteraction,
  noteInteraction,
  switchInteraction,
  liftInteraction,
];

function actorInFocus(sim: Simulation): Actor | undefined {
  return sim.find(sim.player.need(Player).focus);
}

function interactionWith(actor: Actor): Interaction | undefined {
  return INTERACTIONS.find(({ component }) => actor.has(component));
}

/** Returns the prompt for the actor in focus, or ''. */
export function focusPrompt(sim: Simulation): string {
  const actor = actorInFocus(sim);
  return (actor && interactionWith(actor)?.prompt(sim, actor)) ?? '';
}

function setGlow(actor: Actor | undefined, glow: number): void {
  const model = actor?.get(Model);
  if (model) model.glow = glow;
}

export const interactionSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Highlight);
  },
  think(sim: Simulation): void {
    const actor = actorInFocus(sim);
    const isPressed = sim.pressed('use') && !sim.player.need(Player).frozen;
    // Closing a note consumes the press, and so does picking a lock.
    const lock = closeNoteIfDone(sim) ? 'busy' : actor && tryUnlock(sim, actor);
    // The game operates doors and lifts itself, so remove the event that would make the engine do it too.
    if (sim.pressed('use')) sim.events = sim.events.filter(({ type }) => type !== 'use');
    if (lock === 'busy' || !(isPressed || lock === 'opened')) return;
    if (actor) interactionWith(actor)?.use(sim, actor);
    else if (!isPointingAtPanel(sim)) putDownCarried(sim);
  },
  react(sim: Simulation): void {
    const highlight = sim.player.need(Highlight);
    setGlow(sim.find(highlight.actor), 0);
    highlight.actor = sim.player.need(Player).focus;
    setGlow(actorInFocus(sim), HIGHLIGHT_GLOW);
  },
  draw(sim: Simulation, { bodies }: Scene): void {
    // A secret door has no prompt, and a highlight must not reveal it.
    const highlighted = focusPrompt(sim) ? actorInFocus(sim)?.entity : undefined;
    for (let body = 0; body < bodies.length; body++) {
      const pose = bodies[body];
      if (pose) pose.glow = sim.world.entities[sim.world.bodies[body].entity] === highlighted ? HIGHLIGHT_GLOW : 0;
    }
  },
};
