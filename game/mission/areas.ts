// Areas: the named zones of a level, used for the map, the ambience and autosaves. Tracks which area the thief is in.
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
import { showNotice } from './notices.ts';
import { Zone, zoneSizeField } from './zones.ts';

const Area = defineComponent('area', { name: '', ambience: 'inside' as Ambience, floor: 0 });
/** On the level's actor: the id of the area that the thief is in, or was last in. */
const CurrentArea = defineComponent('whereabouts', { area: '' });

const ambienceSchema = z.enum(['outside', 'inside', 'cellar']);
type Ambience = z.output<typeof ambienceSchema>;

/** An area as plain data for the map. `min` and `max` are the corners of its box. */
export interface AreaInfo {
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
    size: zoneSizeField,
    name: z.string().describe('Its name on the map.'),
    ambience: ambienceSchema.default('inside').describe('The ambient sound: "outside", "inside" or "cellar".'),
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

/** Must run after `zoneSystem`. */
export const areaSystem: System = {
  start(sim: Simulation): void {
    sim.level.set(CurrentArea);
  },
  react(sim: Simulation): void {
    const currentArea = sim.level.need(CurrentArea);
    const area = smallestAreaEntered(sim);
    if (!area || area.id === currentArea.area) return;
    currentArea.area = area.id;
    sim.emit('area', sim.player, { target: area.id });
    if (!area.need(Zone).visited) showNotice(sim, 'area', area.need(Area).name);
    area.need(Zone).visited = true;
  },
};

/** Returns the area that the thief is in or was last in, or null if the thief has not entered one. */
export function currentAreaOf(sim: Simulation): Pick<AreaInfo, 'name' | 'ambience' | 'floor'> | null {
  const area = sim.find(sim.level.need(CurrentArea).area)?.get(Area);
  return area ? { ...area } : null;
}

/** Returns every area of the level. */
export function areasOf(sim: Simulation): AreaInfo[] {
  return sim.query(Area).map((actor): AreaInfo => {
    const { at } = actor.need(Transform);
    const { size, visited } = actor.need(Zone);
    return {
      id: actor.id,
      ...actor.need(Area),
      min: add(at, [-size[0] / 2, -size[1] / 2, 0]),
      max: add(at, [size[0] / 2, size[1] / 2, size[2]]),
      visited,
      current: actor.id === sim.level.need(CurrentArea).area,
    };
  });
}
