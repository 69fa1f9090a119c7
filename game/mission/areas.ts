// The named parts of a level, and which of them the thief is in.
import {
  type Actor,
  add,
  defineComponent,
  defineEntity,
  type Simulation,
  type System,
  Transform,
  type Vec3,
  z,
} from 'gloam';
import { notify } from './notices.ts';
import { sizeField, Zone } from './zones.ts';

const Area = defineComponent('area', { name: '', ambience: 'inside' as Ambience, floor: 0 });
/** On the level: the id of the area that the thief is in, or was in last. */
const Whereabouts = defineComponent('whereabouts', { area: '' });

const ambience = z.enum(['outside', 'inside', 'cellar']);
type Ambience = z.output<typeof ambience>;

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

export const areaType = defineEntity({
  name: 'area',
  description: 'A named box, for the map, the ambience and automatic saves. Where areas overlap, the smallest counts.',
  fields: z.object({
    size: sizeField,
    name: z.string().describe('Its name on the map.'),
    ambience: ambience.default('inside').describe('What is heard there: "outside", "inside" or "cellar".'),
    floor: z.int().default(0).describe('Its page of the map: 0 is the ground, and -1 the cellar.'),
  }),
  spawn(actor, { size, ...area }): void {
    actor.set(Zone, { size });
    actor.set(Area, area);
  },
});

function volumeOf(zone: Actor): number {
  const [width, depth, height] = zone.need(Zone).size;
  return width * depth * height;
}

function smallestAreaEntered(sim: Simulation): Actor | undefined {
  let smallest: Actor | undefined;
  for (const area of sim.query(Area)) {
    if (area.need(Zone).inside && (!smallest || volumeOf(area) < volumeOf(smallest))) smallest = area;
  }
  return smallest;
}

/** Put it after `zoneSystem`. */
export const areaSystem: System = {
  start(sim: Simulation): void {
    sim.level.set(Whereabouts);
  },
  react(sim: Simulation): void {
    const whereabouts = sim.level.need(Whereabouts);
    const area = smallestAreaEntered(sim);
    if (!area || area.id === whereabouts.area) return;
    whereabouts.area = area.id;
    sim.emit('area', sim.player, { target: area.id });
    if (!area.need(Zone).visited) notify(sim, 'area', area.need(Area).name);
    area.need(Zone).visited = true;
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
    const { at } = actor.need(Transform);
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
