// Overlays that show what guards hear, what they see and where they are going.
import {
  type Actor,
  addScaled,
  CharacterController,
  direction,
  distance,
  findPath,
  markerOverlay,
  type Overlay,
  type Simulation,
  soundFrom,
  Transform,
  type Vec3,
} from 'gloam';
import { above } from '../bearings.ts';
import { perWorld } from '../per-world.ts';
import { isBarred } from './doors.ts';
import { Errand, eyeOf, Guard, type GuardState, guardsOnDuty, type Stop, Watch } from './guard.ts';
import { rangeOf, THIEF } from './noise.ts';
import { sightRange, WIDEST_ANGLE } from './sight.ts';

const [GREEN, YELLOW, ORANGE, RED, BLUE, GREY] = ['#70d890', '#f0e060', '#ffa040', '#ff5050', '#70b8ff', '#a0a0b0'];
const STATE_COLORS: Record<GuardState, string> = {
  patrol: GREEN,
  suspicious: YELLOW,
  search: ORANGE,
  chase: RED,
  fight: RED,
  down: GREY,
};
/** Lines on the floor are lifted by this many metres, to be clear of it. */
const LIFT = 0.08;
const FAN_STEP = 8;
/** Sound paths are shown out to this many metres. */
const EARSHOT = 35;
/** More guards than this at once would be a tangle. */
const MOST_SHOWN = 3;

function nearestGuards(sim: Simulation): Actor[] {
  const { at } = sim.player.need(Transform);
  // Those on another floor count as farther.
  const gapTo = (there: Vec3): number => distance(at, there) + 3 * Math.abs(at[2] - there[2]);
  return guardsOnDuty(sim)
    .toSorted((a, b) => gapTo(a.need(Transform).at) - gapTo(b.need(Transform).at))
    .slice(0, MOST_SHOWN);
}

function soundOverlay(current: () => Simulation): Overlay {
  const legend = [
    { color: RED, text: 'He would hear you walk on this floor' },
    { color: YELLOW, text: 'He would hear you run' },
    { color: BLUE, text: 'He would hear neither' },
  ];
  const about = 'The way that sound takes from your feet to each guard, through the cells and round their corners.';
  return markerOverlay({ title: 'Sound paths', about, legend }, (pen) => {
    const sim = current();
    const { world } = sim;
    const { at } = sim.player.need(Transform);
    const { ground, speeds } = sim.player.need(CharacterController);
    const sound = ground < 0 ? undefined : world.materials[world.surfaces[ground].material].sound;
    const pathTo = soundFrom(world, above(at, LIFT), sim.doorState);
    for (const guard of guardsOnDuty(sim)) {
      const hears = (strength: number): boolean =>
        pathTo(eyeOf(guard), rangeOf({ type: 'footstep', actor: THIEF, at, strength, sound })) !== null;
      const path = pathTo(eyeOf(guard), EARSHOT);
      if (!path) continue;
      const color = hears(speeds.walk / speeds.run) ? RED : hears(1) ? YELLOW : BLUE;
      pen.path(path.points, color);
      for (const corner of path.points.slice(1)) pen.dot(corner, color);
      pen.label(eyeOf(guard), `${path.length.toFixed(1)} m${path.muffle > 0 ? ', muffled' : ''}`, color);
    }
  });
}

/** The edge of where a guard would see something of an exposure, on the floor. */
function fanOf(sim: Simulation, guard: Actor, exposure: number): Vec3[] {
  const { at, yaw } = guard.need(Transform);
  const eye = eyeOf(guard);
  const rim: Vec3[] = [];
  for (let angle = -WIDEST_ANGLE; angle <= WIDEST_ANGLE; angle += FAN_STEP) {
    const way = direction(yaw + angle);
    const range = sightRange(sim, guard, exposure, Math.abs(angle));
    rim.push(addScaled(at, way, sim.castRay(eye, addScaled(eye, way, range), 'sight')?.distance ?? range));
  }
  return [at, ...rim, at].map((point) => above(point, LIFT));
}

function sightOverlay(current: () => Simulation): Overlay {
  const legend = [
    { color: GREY, text: 'Where he would see you in full light' },
    { color: GREEN, text: 'Where he sees you as lit as you are: on patrol' },
    { color: YELLOW, text: 'Suspicious' },
    { color: ORANGE, text: 'Searching' },
    { color: RED, text: 'Hunting' },
  ];
  const about = "The nearest guards' fields of view, which grow with the light on you, and their alarm.";
  return markerOverlay({ title: 'Sight', about, legend }, (pen) => {
    const sim = current();
    for (const guard of nearestGuards(sim)) {
      const { state, alarm, sees } = guard.need(Guard);
      pen.path(fanOf(sim, guard, 1), GREY);
      pen.path(fanOf(sim, guard, sim.level.need(Watch).exposure), STATE_COLORS[state]);
      pen.label(above(eyeOf(guard), 0.25), `${state} ${Math.round(100 * alarm)}%`, STATE_COLORS[state]);
      if (sees > 0) pen.line(eyeOf(guard), above(sim.player.need(Transform).at, 0.5), RED);
    }
  });
}

const loopsIn = perWorld(() => new WeakMap<Stop[], Vec3[]>());

/** The whole of a guard's round, as he would walk it. */
function loopOf(sim: Simulation, guard: Actor): Vec3[] {
  const { route } = guard.need(Guard);
  const leg = ({ at: from }: Stop, i: number): Vec3[] => {
    const { waypoints } = findPath(sim, guard, route[(i + 1) % route.length].at, { from, shuns: isBarred });
    return waypoints.map(({ at }) => above(at, LIFT));
  };
  const loops = loopsIn(sim.world);
  const loop = loops.get(route) ?? route.flatMap(leg);
  loops.set(route, loop);
  return loop;
}

function routeOverlay(current: () => Simulation): Overlay {
  const legend = [
    { color: BLUE, text: 'His round, with the seconds that he waits at each stop' },
    { color: GREEN, text: 'The path that he is on, coloured by his state' },
  ];
  const about = 'Where the nearest guards are going, and by what way.';
  return markerOverlay({ title: 'Routes', about, legend }, (pen) => {
    const sim = current();
    for (const guard of nearestGuards(sim)) {
      const { name, route, state } = guard.need(Guard);
      pen.path(loopOf(sim, guard), BLUE);
      for (const { at, wait } of route) {
        pen.dot(above(at, LIFT), BLUE);
        if (wait > 0) pen.label(above(at, LIFT), `${wait} s`, BLUE);
      }
      const points = [guard.need(Transform), ...(guard.need(Errand).waypoints ?? [])].map(({ at }) =>
        above(at, 2 * LIFT),
      );
      pen.path(points, STATE_COLORS[state]);
      pen.label(above(eyeOf(guard), 0.25), name, STATE_COLORS[state]);
    }
  });
}

/** The guards' overlays, by name. `current` gives the simulation that is in play. */
export function guardOverlays(current: () => Simulation): Record<'sound' | 'sight' | 'routes', Overlay> {
  return { sound: soundOverlay(current), sight: sightOverlay(current), routes: routeOverlay(current) };
}
