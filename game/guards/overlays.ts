// Debug overlays for the guards' AI: sound paths, view cones and patrol routes.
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
import { cachePerWorld } from '../cache-per-world.ts';
import { pointAbove } from '../geometry.ts';
import {
  activeGuards,
  Guard,
  GuardBlackboard,
  type GuardState,
  guardEyeOf,
  NavAgent,
  type RouteStop,
} from './components.ts';
import { isImpassableDoor } from './doors.ts';
import { noiseRangeOf, THIEF_ID } from './noise.ts';
import { sightRange, VIEW_HALF_ANGLE } from './visibility.ts';

const [GREEN, YELLOW, ORANGE, RED, BLUE, GREY] = ['#70d890', '#f0e060', '#ffa040', '#ff5050', '#70b8ff', '#a0a0b0'];
const STATE_COLORS: Record<GuardState, string> = {
  patrol: GREEN,
  suspicious: YELLOW,
  search: ORANGE,
  chase: RED,
  fight: RED,
  down: GREY,
};
/** Lines on the floor are raised by this many metres, so that the floor does not hide them. */
const FLOOR_OFFSET = 0.08;
const CONE_STEP_DEGREES = 8;
/** In metres. */
const MAX_SOUND_PATH_LENGTH = 35;
/** The overlays become unreadable with more guards than this. */
const MAX_GUARDS_SHOWN = 3;

function nearestGuards(sim: Simulation): Actor[] {
  const { at } = sim.player.need(Transform);
  // Height differences have extra weight, so that guards on the thief's own storey come first.
  const weightedDistanceTo = (point: Vec3): number => distance(at, point) + 3 * Math.abs(at[2] - point[2]);
  return activeGuards(sim)
    .toSorted((a, b) => weightedDistanceTo(a.need(Transform).at) - weightedDistanceTo(b.need(Transform).at))
    .slice(0, MAX_GUARDS_SHOWN);
}

function soundOverlay(currentSim: () => Simulation): Overlay {
  const legend = [
    { color: RED, text: 'He would hear you walk on this floor' },
    { color: YELLOW, text: 'He would hear you run' },
    { color: BLUE, text: 'He would hear neither' },
  ];
  const about = 'The way that sound takes from your feet to each guard, through the cells and round their corners.';
  return markerOverlay({ title: 'Sound paths', about, legend }, (pen) => {
    const sim = currentSim();
    const { world } = sim;
    const { at } = sim.player.need(Transform);
    const { ground, speeds } = sim.player.need(CharacterController);
    const sound = ground < 0 ? undefined : world.materials[world.surfaces[ground].material].sound;
    const pathTo = soundFrom(world, pointAbove(at, FLOOR_OFFSET), sim.doorState);
    for (const guard of activeGuards(sim)) {
      const hears = (strength: number): boolean =>
        pathTo(guardEyeOf(guard), noiseRangeOf({ type: 'footstep', actor: THIEF_ID, at, strength, sound })) !== null;
      const path = pathTo(guardEyeOf(guard), MAX_SOUND_PATH_LENGTH);
      if (!path) continue;
      const color = hears(speeds.walk / speeds.run) ? RED : hears(1) ? YELLOW : BLUE;
      pen.path(path.points, color);
      for (const corner of path.points.slice(1)) pen.dot(corner, color);
      pen.label(guardEyeOf(guard), `${path.length.toFixed(1)} m${path.muffle > 0 ? ', muffled' : ''}`, color);
    }
  });
}

/** Returns the outline, on the floor, of the region in which a guard would see a target with the given exposure. */
function viewConeOutline(sim: Simulation, guard: Actor, exposure: number): Vec3[] {
  const { at, yaw } = guard.need(Transform);
  const eye = guardEyeOf(guard);
  const rim: Vec3[] = [];
  for (let angle = -VIEW_HALF_ANGLE; angle <= VIEW_HALF_ANGLE; angle += CONE_STEP_DEGREES) {
    const heading = direction(yaw + angle);
    const range = sightRange(sim, guard, exposure, Math.abs(angle));
    rim.push(addScaled(at, heading, sim.castRay(eye, addScaled(eye, heading, range), 'sight')?.distance ?? range));
  }
  return [at, ...rim, at].map((point) => pointAbove(point, FLOOR_OFFSET));
}

function sightOverlay(currentSim: () => Simulation): Overlay {
  const legend = [
    { color: GREY, text: 'Where he would see you in full light' },
    { color: GREEN, text: 'Where he sees you as lit as you are: on patrol' },
    { color: YELLOW, text: 'Suspicious' },
    { color: ORANGE, text: 'Searching' },
    { color: RED, text: 'Hunting' },
  ];
  const about = "The nearest guards' fields of view, which grow with the light on you, and their alarm.";
  return markerOverlay({ title: 'Sight', about, legend }, (pen) => {
    const sim = currentSim();
    for (const guard of nearestGuards(sim)) {
      const { state, alarm, sees } = guard.need(Guard);
      pen.path(viewConeOutline(sim, guard, 1), GREY);
      pen.path(viewConeOutline(sim, guard, sim.level.need(GuardBlackboard).exposure), STATE_COLORS[state]);
      pen.label(pointAbove(guardEyeOf(guard), 0.25), `${state} ${Math.round(100 * alarm)}%`, STATE_COLORS[state]);
      if (sees > 0) pen.line(guardEyeOf(guard), pointAbove(sim.player.need(Transform).at, 0.5), RED);
    }
  });
}

const routePathCacheOf = cachePerWorld(() => new WeakMap<RouteStop[], Vec3[]>());

/** Returns the full path of a guard's patrol route, as he would walk it. */
function routePathOf(sim: Simulation, guard: Actor): Vec3[] {
  const { route } = guard.need(Guard);
  const leg = ({ at: from }: RouteStop, i: number): Vec3[] => {
    const { waypoints } = findPath(sim, guard, route[(i + 1) % route.length].at, { from, shuns: isImpassableDoor });
    return waypoints.map(({ at }) => pointAbove(at, FLOOR_OFFSET));
  };
  const cache = routePathCacheOf(sim.world);
  const path = cache.get(route) ?? route.flatMap(leg);
  cache.set(route, path);
  return path;
}

function routeOverlay(currentSim: () => Simulation): Overlay {
  const legend = [
    { color: BLUE, text: 'His round, with the seconds that he waits at each stop' },
    { color: GREEN, text: 'The path that he is on, coloured by his state' },
  ];
  const about = 'Where the nearest guards are going, and by what way.';
  return markerOverlay({ title: 'Routes', about, legend }, (pen) => {
    const sim = currentSim();
    for (const guard of nearestGuards(sim)) {
      const { name, route, state } = guard.need(Guard);
      pen.path(routePathOf(sim, guard), BLUE);
      for (const { at, wait } of route) {
        pen.dot(pointAbove(at, FLOOR_OFFSET), BLUE);
        if (wait > 0) pen.label(pointAbove(at, FLOOR_OFFSET), `${wait} s`, BLUE);
      }
      const points = [guard.need(Transform), ...(guard.need(NavAgent).waypoints ?? [])].map(({ at }) =>
        pointAbove(at, 2 * FLOOR_OFFSET),
      );
      pen.path(points, STATE_COLORS[state]);
      pen.label(pointAbove(guardEyeOf(guard), 0.25), name, STATE_COLORS[state]);
    }
  });
}

/** Returns the guards' overlays, by name. `currentSim` must return the simulation that is being played. */
export function guardOverlays(currentSim: () => Simulation): Record<'sound' | 'sight' | 'routes', Overlay> {
  return { sound: soundOverlay(currentSim), sight: sightOverlay(currentSim), routes: routeOverlay(currentSim) };
}
