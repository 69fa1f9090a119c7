// Water arrows in flight. An arrow bursts on the first thing that it hits, and puts out the flames nearby.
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
import { pitchToward, pointAbove, yawToward } from '../geometry.ts';
import { Mission } from '../mission/mission.ts';
import { isInWater } from '../water.ts';

const Arrow = defineComponent('arrow', { velocity: [0, 0, 0] as Vec3, seconds: 0 });
/** The smoke from a doused flame. `born` is the simulation time at which it appeared, in seconds. */
const SmokePuff = defineComponent('puff', { born: 0, size: 1 });

/** In metres per second squared. It is far below normal gravity, so that an arrow flies nearly straight. */
const GRAVITY = 5;
const MAX_FLIGHT_SECONDS = 6;
/** An arrow is hidden at first, because its shaft would pass through the camera. */
const HIDDEN_SECONDS = 0.03;
/** An arrow bursts if it passes within this many metres of the centre of a flame or a guard. */
const TARGET_RADIUS = 0.4;
const SPLASH_RADIUS = 1.1;
const SPLASH_STRENGTH = 0.2;

function alignWithVelocity(arrow: Actor): void {
  const { velocity } = arrow.need(Arrow);
  arrow.set(Transform, { yaw: yawToward([0, 0, 0], velocity), pitch: pitchToward([0, 0, 0], velocity) });
}

export function spawnArrow(sim: Simulation, from: Vec3, velocity: Vec3): void {
  const arrow = sim.spawn(from);
  arrow.set(Arrow, { velocity });
  arrow.set(Model, { mesh: 'arrow', visible: false, glow: 0.3 });
  alignWithVelocity(arrow);
}

function burningFlames(sim: Simulation): Actor[] {
  return sim.query(Flame).filter((flame) => flame.need(Flame).light && sim.isLightOn(flame.need(Flame).light));
}

function targetCentreOf(target: Actor): Vec3 {
  const height = target.get(Flame)?.size ?? 1.3 * target.need(CharacterController).height;
  return pointAbove(target.need(Transform).at, height / 2);
}

function burst(sim: Simulation, arrow: Actor, at: Vec3): void {
  sim.emit('arrow-hit', arrow, { at });
  sim.emit('splash', arrow, { at, strength: SPLASH_STRENGTH, sound: 'water' });
  sim.remove(arrow);
  for (const flame of burningFlames(sim)) {
    const { light, size } = flame.need(Flame);
    const centre = targetCentreOf(flame);
    if (distance(at, centre) > SPLASH_RADIUS || sim.castRay(at, centre, 'sight')) continue;
    sim.spawn(centre).set(SmokePuff, { born: sim.seconds, size: Math.min(size / Flame.defaults.size, 2) });
    // The light may be off already, because the candles of a chandelier share one light.
    if (!sim.isLightOn(light)) continue;
    sim.switchLight(light, false);
    sim.level.need(Mission).torchesDoused++;
    sim.emit('douse', flame, { target: light });
  }
}

/** Tests a segment of the flight against flames and guards. Returns its closest point to the first target found. */
function findTargetHit(sim: Simulation, from: Vec3, to: Vec3): Vec3 | undefined {
  const step = subtract(to, from);
  for (const target of [...burningFlames(sim), ...sim.query(CharacterController)]) {
    const centre = targetCentreOf(target);
    const fraction = dot(subtract(centre, from), step) / (dot(step, step) || 1);
    const nearest = addScaled(from, step, clamp(fraction, 0, 1));
    if (target !== sim.player && distance(nearest, centre) <= TARGET_RADIUS) return nearest;
  }
  return undefined;
}

function updateArrow(sim: Simulation, actor: Actor): void {
  const arrow = actor.need(Arrow);
  const transform = actor.need(Transform);
  arrow.velocity[2] -= GRAVITY * TICK;
  arrow.seconds += TICK;
  const next = addScaled(transform.at, arrow.velocity, TICK);
  const wall = sim.castRay(transform.at, next, 'use');
  const end = wall ? addScaled(wall.point, wall.normal, 0.05) : next;
  const target = findTargetHit(sim, transform.at, end);
  if (target || wall || isInWater(sim.world, end)) burst(sim, actor, target ?? end);
  else if (arrow.seconds > MAX_FLIGHT_SECONDS) sim.remove(actor);
  else {
    transform.at = end;
    actor.need(Model).visible = arrow.seconds > HIDDEN_SECONDS;
    alignWithVelocity(actor);
  }
}

export const arrowSystem: System = {
  react(sim: Simulation): void {
    for (const arrow of sim.query(Arrow)) updateArrow(sim, arrow);
    for (const puff of sim.query(SmokePuff))
      if (sim.seconds > puff.need(SmokePuff).born + SMOKE_SECONDS) sim.remove(puff);
  },
  draw(sim: Simulation, scene: Scene): void {
    for (const puff of sim.query(SmokePuff)) {
      const { born, size } = puff.need(SmokePuff);
      addSmoke(scene, puff.need(Transform).at, Math.round(born / TICK), 1.5 * size, scene.seconds - born);
    }
  },
};
