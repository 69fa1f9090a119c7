// Picking up, carrying, dropping and throwing. The thief can carry one throwable object or one knocked-out guard.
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
import { pointAbove } from '../geometry.ts';
import { dropBody, Guard, KnockedOut, liftBody } from '../guards/index.ts';
import { hideActor, type Interaction, makeUsable } from '../interactables/interaction.ts';
import { Throwable } from '../interactables/throwable.ts';
import { showNotice } from '../mission/notices.ts';
import { nameInSentence } from '../name-in-sentence.ts';
import { isPointingAtPanel } from '../panels/system.ts';
import { Hands } from './hands.ts';

/** In metres per second. */
const THROW_SPEED = 12;
const THROW_LIFT: Vec3 = [0, 0, 2];
/** Small enough to fit wherever the thief's head fits, since a throw starts there. */
const THROWABLE_SIZE = { radius: 0.07, height: 0.14 };
/** The factor on the thief's speed while carrying a body. */
const BODY_CARRY_SPEED_FACTOR = 0.7;
/** The free space that a body needs, in metres. */
const BODY_SIZE = { radius: 0.3, height: 0.4 };
/** The distances ahead of the thief to try when dropping something, in metres. */
const DROP_DISTANCES = [0.9, 0.6, 0.3];

/** Returns the carried actor, if there is one. An edit to the level that respawns the actor ends the carrying. */
export function carriedActorOf(sim: Simulation): Actor | undefined {
  const actor = sim.find(sim.player.need(Hands).carried);
  return actor?.get(KnockedOut)?.carried || actor?.get(Throwable)?.carried ? actor : undefined;
}

function nameOf(actor: Actor): string {
  return nameInSentence((actor.get(Throwable) ?? actor.need(Guard)).name);
}

/** Returns the carried actor's name, or '' if the thief carries nothing. */
export function carriedName(sim: Simulation): string {
  const actor = carriedActorOf(sim);
  return actor ? nameOf(actor) : '';
}

/**
 * Returns a point at knee height ahead of the thief, with free space and a floor. Falls back to the thief's position.
 */
function dropPointAhead(sim: Simulation): Vec3 {
  const { at, yaw } = sim.player.need(Transform);
  const knee = pointAbove(at, 0.3);
  const isClear = (point: Vec3): boolean =>
    !sim.castRay(knee, point) &&
    fitsAt(sim.space, BODY_SIZE, point) &&
    sim.castRay(point, pointAbove(point, -1)) !== null;
  return DROP_DISTANCES.map((metres) => addScaled(knee, direction(yaw), metres)).find(isClear) ?? knee;
}

/** Returns where to put an object down: on the floor if it fits there, so that it does not fall and make a noise. */
function restingPoint(sim: Simulation): Vec3 {
  const ahead = dropPointAhead(sim);
  const floor = sim.castRay(ahead, pointAbove(ahead, -1))?.point;
  const rest = floor && pointAbove(floor, 0.01);
  return rest && fitsAt(sim.space, THROWABLE_SIZE, rest) ? rest : ahead;
}

/** Drops or throws the carried actor. A body is always dropped. */
function release(sim: Simulation, actor: Actor, isThrown: boolean): void {
  const { eye, yaw, pitch } = sim.view();
  sim.player.need(Hands).carried = '';
  if (actor.has(KnockedOut)) {
    dropBody(sim, actor, dropPointAhead(sim), yaw + 90);
    return;
  }
  actor.need(Throwable).carried = false;
  if (actor.has(Model)) actor.need(Model).visible = true;
  makeUsable(sim, actor);
  const velocity: Vec3 = isThrown ? add(scale(direction(yaw, pitch), THROW_SPEED), THROW_LIFT) : [0, 0, 0];
  actor.set(Projectile, { velocity, radius: THROWABLE_SIZE.radius });
  actor.set(Transform, { at: isThrown ? pointAbove(eye, -0.1) : restingPoint(sim), yaw });
  if (isThrown) sim.emit('throw', sim.player);
}

/** Puts down the carried actor, if there is one. */
export function putDownCarried(sim: Simulation): void {
  const actor = carriedActorOf(sim);
  if (actor) release(sim, actor, false);
}

function pickUp(sim: Simulation, actor: Actor): void {
  // Players hide bodies in piles, so using a body while carrying something means "put it down here".
  if (carriedActorOf(sim)) {
    putDownCarried(sim);
    return;
  }
  sim.player.need(Hands).carried = actor.id;
  sim.emit('pickup', sim.player, { target: actor.id });
  if (actor.has(KnockedOut)) {
    liftBody(sim, actor);
    showNotice(sim, 'notice', 'Put him somewhere dark with {use}.');
  } else {
    actor.need(Throwable).carried = true;
    actor.unset(Projectile);
    hideActor(actor);
    showNotice(sim, 'notice', 'Throw it with {attack}, or put it down with {use}.');
  }
}

export const carryInteractions: Interaction[] = [Throwable, KnockedOut].map((component) => ({
  component,
  prompt: (sim, actor) => (carriedActorOf(sim) ? `Put down ${carriedName(sim)}` : `Pick up ${nameOf(actor)}`),
  use: pickUp,
}));

export const carrySystem: System = {
  think(sim: Simulation): void {
    const actor = carriedActorOf(sim);
    if (!actor) sim.player.need(Hands).carried = '';
    else if (sim.pressed('attack') && !sim.player.need(Player).frozen && !isPointingAtPanel(sim))
      release(sim, actor, true);
    else if (actor.has(KnockedOut)) {
      const controller = sim.player.need(CharacterController);
      controller.wish = scale(controller.wish, BODY_CARRY_SPEED_FACTOR);
      if (controller.pace === 'run') controller.pace = 'walk';
    }
  },
};
