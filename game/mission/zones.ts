// Boxes that do something as the thief comes into them: hints, secrets, named areas and exits.
import {
  type Actor,
  add,
  defineComponent,
  defineEntity,
  Place,
  type Simulation,
  type System,
  type Vec3,
  z,
} from 'gloam';
import { Mission } from './mission.ts';
import { notify } from './notices.ts';

/** A box on the level's axes, with its actor at the middle of its floor. */
export const Zone = defineComponent('zone', { size: [2, 2, 2] as Vec3, inside: false, visited: false });
export const Exit = defineComponent('exit', {});
const Hint = defineComponent('hint', { text: '' });
const Secret = defineComponent('secret', { name: '' });
const Area = defineComponent('area', { name: '', ambience: 'inside' as Ambience, floor: 0 });
/** On the level: the id of the area that the thief is in, or was in last. */
const Whereabouts = defineComponent('whereabouts', { area: '' });

const ambience = z.enum(['outside', 'inside', 'cellar']);
export type Ambience = z.output<typeof ambience>;

/** A named part of the level, for the map. */
export interface AreaFacts {
  id: string;
  name: string;
  floor: number;
  ambience: Ambience;
  min: Vec3;
  max: Vec3;
  visited: boolean;
  current: boolean;
}

/** The thief is where this point is, above their feet. */
const KNEE: Vec3 = [0, 0, 0.5];

const side = z.number().positive();
const size = z
  .tuple([side, side, side])
  .default(Zone.defaults.size)
  .describe("Its extent along the level's X, Y and Z in metres. `at` is the middle of its floor.");

export const zoneTypes = [
  defineEntity({
    name: 'hint',
    description: 'A box that shows a line of advice when the thief first comes into it.',
    fields: z.object({
      size,
      text: z.string().describe("The advice. An action's name in braces, such as {crouch}, becomes its key."),
    }),
    spawn(actor, { size, text }): void {
      actor.set(Zone, { size });
      actor.set(Hint, { text });
    },
  }),
  defineEntity({
    name: 'secret',
    description: 'A box that counts as a secret found when the thief comes into it.',
    fields: z.object({ size, name: z.string().default('').describe('What the thief is told they have found.') }),
    spawn(actor, { size, name }): void {
      actor.set(Zone, { size });
      actor.set(Secret, { name });
    },
  }),
  defineEntity({
    name: 'area',
    description:
      'A named box, for the map, the ambience and automatic saves. Where areas overlap, the smallest counts.',
    fields: z.object({
      size,
      name: z.string().describe('Its name on the map.'),
      ambience: ambience.default('inside').describe('What is heard there: "outside", "inside" or "cellar".'),
      floor: z.int().default(0).describe('Its page of the map: 0 is the ground, and -1 the cellar.'),
    }),
    spawn(actor, { size, ...area }): void {
      actor.set(Zone, { size });
      actor.set(Area, area);
    },
  }),
  defineEntity({
    name: 'exit',
    description: 'A box in which the mission is won, once its other objectives are done.',
    fields: z.object({ size }),
    spawn(actor, fields): void {
      actor.set(Zone, fields);
      actor.set(Exit);
    },
  }),
];

function holds(zone: Actor, point: Vec3): boolean {
  const { at } = zone.need(Place);
  const [width, depth, height] = zone.need(Zone).size;
  const isWithin = Math.abs(point[0] - at[0]) <= width / 2 && Math.abs(point[1] - at[1]) <= depth / 2;
  return isWithin && point[2] >= at[2] && point[2] <= at[2] + height;
}

function volumeOf(zone: Actor): number {
  const [width, depth, height] = zone.need(Zone).size;
  return width * depth * height;
}

function enter(sim: Simulation, actor: Actor): void {
  const zone = actor.need(Zone);
  // A mission may start in its exit.
  if (actor.has(Exit) && sim.ticks > 0) sim.emit('exit', sim.player, { target: actor.id });
  if (zone.visited || actor.has(Area)) return;
  zone.visited = true;
  if (actor.has(Hint)) notify(sim, 'hint', actor.need(Hint).text);
  if (!actor.has(Secret)) return;
  const { name } = actor.need(Secret);
  sim.level.need(Mission).secrets++;
  notify(sim, 'secret', name ? `A secret: ${name}` : 'A secret');
  sim.emit('secret', sim.player, { target: actor.id });
}

function findArea(sim: Simulation): void {
  const whereabouts = sim.level.need(Whereabouts);
  const [area] = sim
    .query(Area)
    .filter((each) => each.need(Zone).inside)
    .sort((a, b) => volumeOf(a) - volumeOf(b));
  if (!area || area.id === whereabouts.area) return;
  whereabouts.area = area.id;
  sim.emit('area', sim.player, { target: area.id });
  if (!area.need(Zone).visited) notify(sim, 'area', area.need(Area).name);
  area.need(Zone).visited = true;
}

export const zoneSystem: System = {
  start(sim: Simulation): void {
    sim.level.set(Whereabouts);
  },
  react(sim: Simulation): void {
    const point = add(sim.player.need(Place).at, KNEE);
    for (const actor of sim.query(Zone)) {
      const zone = actor.need(Zone);
      const wasInside = zone.inside;
      zone.inside = holds(actor, point);
      if (zone.inside && !wasInside) enter(sim, actor);
    }
    findArea(sim);
  },
};

/** The area that the thief is in, or was in last. */
export function areaOf(sim: Simulation): Pick<AreaFacts, 'name' | 'ambience' | 'floor'> | null {
  const area = sim.find(sim.level.need(Whereabouts).area)?.get(Area);
  return area ? { ...area } : null;
}

/** Every area of the level. */
export function areasOf(sim: Simulation): AreaFacts[] {
  return sim.query(Area).map((actor): AreaFacts => {
    const { at } = actor.need(Place);
    const { size, visited } = actor.need(Zone);
    return {
      id: actor.id,
      ...actor.need(Area),
      min: add(at, [-size[0] / 2, -size[1] / 2, 0]),
      max: add(at, [size[0] / 2, size[1] / 2, size[2]]),
      visited,
      current: actor.id === sim.level.need(Whereabouts).area,
    };
  });
}
