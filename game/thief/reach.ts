// The use key: what is in reach is highlighted, says what the key would do, and does it.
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
import { isAtPanel } from '../panels/system.ts';
import { openingChests } from '../things/chest.ts';
import { openingDoors } from '../things/door.ts';
import type { Interaction } from '../things/interaction.ts';
import { workLock } from '../things/lock.ts';
import { putNoteAway, reading } from '../things/note.ts';
import { taking } from '../things/pickups.ts';
import { switching } from '../things/switch.ts';
import { carrying, putDown } from './carry.ts';

/** On the thief: the id of the actor that is highlighted. */
const Highlight = defineComponent('highlight', { actor: '' });

const HIGHLIGHT_GLOW = 0.55;

const riding: Interaction = {
  component: Lift,
  prompt: () => 'Send the lift',
  use(sim: Simulation, lift: Actor): void {
    if (lift.need(Mover).position === lift.need(Mover).goal) sendLift(sim, lift, sim.player);
  },
};
const INTERACTIONS = [...taking, ...carrying, openingDoors, openingChests, reading, switching, riding];

function actorInFocus(sim: Simulation): Actor | undefined {
  return sim.find(sim.player.need(Player).focus);
}

function interactionWith(actor: Actor): Interaction | undefined {
  return INTERACTIONS.find(({ component }) => actor.has(component));
}

/** What the use key would do to the actor in focus, or ''. */
export function focusPrompt(sim: Simulation): string {
  const actor = actorInFocus(sim);
  return (actor && interactionWith(actor)?.prompt(sim, actor)) ?? '';
}

function setGlow(actor: Actor | undefined, glow: number): void {
  const model = actor?.get(Model);
  if (model) model.glow = glow;
}

export const reachSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Highlight);
  },
  think(sim: Simulation): void {
    const actor = actorInFocus(sim);
    const isPressed = sim.pressed('use') && !sim.player.need(Player).frozen;
    // A note that is put away takes the press, and so does a lock that is being picked.
    const lock = putNoteAway(sim) ? 'busy' : actor && workLock(sim, actor);
    // The game works doors and lifts itself, so the engine must not as well.
    if (sim.pressed('use')) sim.events = sim.events.filter(({ type }) => type !== 'use');
    if (lock === 'busy' || !(isPressed || lock === 'opened')) return;
    if (actor) interactionWith(actor)?.use(sim, actor);
    else if (!isAtPanel(sim)) putDown(sim);
  },
  react(sim: Simulation): void {
    const highlight = sim.player.need(Highlight);
    setGlow(sim.find(highlight.actor), 0);
    highlight.actor = sim.player.need(Player).focus;
    setGlow(actorInFocus(sim), HIGHLIGHT_GLOW);
  },
  draw(sim: Simulation, { bodies }: Scene): void {
    // A secret door has no prompt, and must not give itself away.
    const lit = focusPrompt(sim) ? actorInFocus(sim)?.entity : undefined;
    for (let body = 0; body < bodies.length; body++) {
      const pose = bodies[body];
      if (pose) pose.glow = sim.world.entities[sim.world.bodies[body].entity] === lit ? HIGHLIGHT_GLOW : 0;
    }
  },
};
