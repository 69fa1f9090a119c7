// Water arrows in flight. One bursts on the first thing that it meets, and puts out the flames nearby.
import {
  type Actor,
  addScaled,
  addSmoke,
  CharacterController,
  clamp,
  defineComponent,
  distance,
  dot,
  Flame,
  Model,
  type Scene,
  type Simulation,
  SMOKE_SECONDS,
  type System,
  subtract,
  TICK,
  Transform,
  type Vec3,
} from 'gloam';
import { above, pitchToward, yawToward } from '../bearings.ts';
import { Mission } from '../mission/mission.ts';
import { isInWater } from '../water.ts';

const Arrow = defineComponent('arrow', { velocity: [0, 0, 0] as Vec3, seconds: 0 });
/** The smoke of a flame that was put out. */
const Puff = defineComponent('puff', { born: 0, size: 1 });

/** Far less than other things feel, so that an arrow goes much where it is aimed. */
const GRAVITY = 5;
const LONGEST_FLIGHT = 6;
/** It is not drawn at first, or its shaft would pass through the eye. */
const UNSEEN_SECONDS = 0.03;
/** How near the middle of a flame or of a guard it must pass to burst there. */
const TARGET_RADIUS = 0.4;
const SPLASH_RADIUS = 1.1;
const SPLASH_STRENGTH = 0.2;

function pointAlongFlight(arrow: Actor): void {
  const { velocity } = arrow.need(Arrow);
  arrow.set(Transform, { yaw: yawToward([0, 0, 0], velocity), pitch: pitchToward([0, 0, 0], velocity) });
}

export function looseArrow(sim: Simulation, from: Vec3, velocity: Vec3): void {
  const arrow = sim.spawn(from);
  arrow.set(Arrow, { velocity });
  arrow.set(Model, { mesh: 'arrow', visible: false, glow: 0.3 });
  pointAlongFlight(arrow);
}

function burningFlames(sim: Simulation): Actor[] {
  return sim.query(Flame).filter((flame) => flame.need(Flame).light && sim.isLightOn(flame.need(Flame).light));
}

function middleOf(target: Actor): Vec3 {
  const height = target.get(Flame)?.size ?? 1.3 * target.need(CharacterController).height;
  return above(target.need(Transform).at, height / 2);
}

function burst(sim: Simulation, arrow: Actor, at: Vec3): void {
  sim.emit('arrow-hit', arrow, { at });
  sim.emit('splash', arrow, { at, strength: SPLASH_STRENGTH, sound: 'water' });
  sim.remove(arrow);
  for (const flame of burningFlames(sim)) {
    const { light, size } = flame.need(Flame);
    const middle = middleOf(flame);
    if (distance(at, middle) > SPLASH_RADIUS || sim.castRay(at, middle, 'sight')) continue;
    sim.spawn(middle).set(Puff, { born: sim.seconds, size: Math.min(size / Flame.defaults.size, 2) });
    // The candles of a chandelier share one light.
    if (!sim.isLightOn(light)) continue;
    sim.switchLight(light, false);
    sim.level.need(Mission).torchesDoused++;
    sim.emit('douse', flame, { target: light });
  }
}

/** Where a step of the flight comes nearest to a flame or a guard that it hits. */
function targetOn(sim: Simulation, from: Vec3, to: Vec3): Vec3 | undefined {
  const step = subtract(to, from);
  for (const target of [...burningFlames(sim), ...sim.query(CharacterController)]) {
    const middle = middleOf(target);
    const share = dot(subtract(middle, from), step) / (dot(step, step) || 1);
    const nearest = addScaled(from, step, clamp(share, 0, 1));
    if (target !== sim.player && distance(nearest, middle) <= TARGET_RADIUS) return nearest;
  }
  return undefined;
}

function fly(sim: Simulation, actor: Actor): void {
  const arrow = actor.need(Arrow);
  const place = actor.need(Transform);
  arrow.velocity[2] -= GRAVITY * TICK;
  arrow.seconds += TICK;
  const next = addScaled(place.at, arrow.velocity, TICK);
  const wall = sim.castRay(place.at, next, 'use');
  const end = wall ? addScaled(wall.point, wall.normal, 0.05) : next;
  const target = targetOn(sim, place.at, end);
  if (target || wall || isInWater(sim.world, end)) burst(sim, actor, target ?? end);
  else if (arrow.seconds > LONGEST_FLIGHT) sim.remove(actor);
  else {
    place.at = end;
    actor.need(Model).visible = arrow.seconds > UNSEEN_SECONDS;
    pointAlongFlight(actor);
  }
}

export const arrowSystem: System = {
  react(sim: Simulation): void {
    for (const arrow of sim.query(Arrow)) fly(sim, arrow);
    for (const puff of sim.query(Puff)) if (sim.seconds > puff.need(Puff).born + SMOKE_SECONDS) sim.remove(puff);
  },
  draw(sim: Simulation, scene: Scene): void {
    for (const puff of sim.query(Puff)) {
      const { born, size } = puff.need(Puff);
      addSmoke(scene, puff.need(Transform).at, Math.round(born / TICK), 1.5 * size, scene.seconds - born);
    }
  },
};
