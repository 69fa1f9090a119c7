// Carrying: a small thing to throw, or a guard who has been knocked out.
import {
  type Actor,
  add,
  addScaled,
  CharacterController,
  direction,
  fitsAt,
  Model,
  Player,
  Projectile,
  type Simulation,
  type System,
  scale,
  Transform,
  type Vec3,
} from 'gloam';
import { above } from '../bearings.ts';
import { dropBody, Fallen, Guard, liftBody } from '../guards/index.ts';
import { midSentence } from '../mid-sentence.ts';
import { notify } from '../mission/notices.ts';
import { isAtPanel } from '../panels/system.ts';
import { type Interaction, makeUsable, withdraw } from '../things/interaction.ts';
import { Throwable } from '../things/throwable.ts';
import { Hands } from './hands.ts';

/** Metres a second. */
const THROW_SPEED = 12;
const THROW_LIFT: Vec3 = [0, 0, 2];
/** Small enough to start within the room that the thief's head has. */
const THING = { radius: 0.07, height: 0.14 };
/** The share of the thief's speed that is left under a body. */
const LADEN_SPEED = 0.7;
/** The room that a body needs, and how far ahead it is laid if there is. */
const BODY = { radius: 0.3, height: 0.4 };
const AHEAD = [0.9, 0.6, 0.3];

/** What the thief carries. It is gone if an edit of the level has made it anew. */
export function carriedBy(sim: Simulation): Actor | undefined {
  const actor = sim.find(sim.player.need(Hands).carried);
  return actor?.get(Fallen)?.carried || actor?.get(Throwable)?.carried ? actor : undefined;
}

function nameOf(actor: Actor): string {
  return midSentence((actor.get(Throwable) ?? actor.need(Guard)).name);
}

/** '' if the thief carries nothing. */
export function carriedName(sim: Simulation): string {
  const actor = carriedBy(sim);
  return actor ? nameOf(actor) : '';
}

/** A place ahead of the thief with room and a floor, or else their own. */
function placeAhead(sim: Simulation): Vec3 {
  const { at, yaw } = sim.player.need(Transform);
  const knee = above(at, 0.3);
  const isClear = (place: Vec3): boolean =>
    !sim.castRay(knee, place) && fitsAt(sim.space, BODY, place) && sim.castRay(place, above(place, -1)) !== null;
  return AHEAD.map((metres) => addScaled(knee, direction(yaw), metres)).find(isClear) ?? knee;
}

/** Where to put a thing down so that it makes no noise: on the floor if it fits there. */
function restingPlace(sim: Simulation): Vec3 {
  const ahead = placeAhead(sim);
  const floor = sim.castRay(ahead, above(ahead, -1))?.point;
  const rest = floor && above(floor, 0.01);
  return rest && fitsAt(sim.space, THING, rest) ? rest : ahead;
}

/** Lets go of what is carried. A body is never thrown. */
function release(sim: Simulation, actor: Actor, isThrown: boolean): void {
  const { eye, yaw, pitch } = sim.view();
  sim.player.need(Hands).carried = '';
  if (actor.has(Fallen)) {
    dropBody(sim, actor, placeAhead(sim), yaw + 90);
    return;
  }
  actor.need(Throwable).carried = false;
  if (actor.has(Model)) actor.need(Model).visible = true;
  makeUsable(sim, actor);
  const velocity: Vec3 = isThrown ? add(scale(direction(yaw, pitch), THROW_SPEED), THROW_LIFT) : [0, 0, 0];
  actor.set(Projectile, { velocity, radius: THING.radius });
  actor.set(Transform, { at: isThrown ? above(eye, -0.1) : restingPlace(sim), yaw });
  if (isThrown) sim.emit('throw', sim.player);
}

/** Puts down what is carried, if anything is. */
export function putDown(sim: Simulation): void {
  const actor = carriedBy(sim);
  if (actor) release(sim, actor, false);
}

function pickUp(sim: Simulation, actor: Actor): void {
  // Bodies are hidden in heaps, so with one on the shoulder another in focus is only the place to put it.
  if (carriedBy(sim)) {
    putDown(sim);
    return;
  }
  sim.player.need(Hands).carried = actor.id;
  sim.emit('pickup', sim.player, { target: actor.id });
  if (actor.has(Fallen)) {
    liftBody(sim, actor);
    notify(sim, 'notice', 'Put him somewhere dark with {use}.');
  } else {
    actor.need(Throwable).carried = true;
    actor.unset(Projectile);
    withdraw(actor);
    notify(sim, 'notice', 'Throw it with {attack}, or put it down with {use}.');
  }
}

export const carrying: Interaction[] = [Throwable, Fallen].map((component) => ({
  component,
  prompt: (sim, actor) => (carriedBy(sim) ? `Put down ${carriedName(sim)}` : `Pick up ${nameOf(actor)}`),
  use: pickUp,
}));

export const carrySystem: System = {
  think(sim: Simulation): void {
    const actor = carriedBy(sim);
    if (!actor) sim.player.need(Hands).carried = '';
    else if (sim.pressed('attack') && !sim.player.need(Player).frozen && !isAtPanel(sim)) release(sim, actor, true);
    else if (actor.has(Fallen)) {
      const walker = sim.player.need(CharacterController);
      walker.wish = scale(walker.wish, LADEN_SPEED);
      if (walker.pace === 'run') walker.pace = 'walk';
    }
  },
};
