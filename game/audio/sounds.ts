// Which sound each event makes, and which loops are sounding in a level.
import { distance, Flame, Place, type SimEvent, type Simulation, type Vec3, type World } from 'gloam';
import type { SoundLoop, SoundOptions } from 'gloam/browser';
import { rangeOf } from '../guards/index.ts';
import { soundOf } from '../mission/cues.ts';

const FLOORS = ['carpet', 'wood', 'stone', 'tile', 'metal', 'grass', 'gravel'];
const TORCH = { size: 0.35, range: 8 };
/** A candle burns in silence. */
const LEAST_HEARD_FLAME = 0.15;
const WATER_RANGE = 9;
/** Water nearer than this many metres to water that already sounds does not sound again. */
const WATER_SPACING = 6;
/** The thief must be able to follow a guard by ear, whatever the floor. */
const LEAST_GUARD_RANGE = 14;

export type Sound = SoundOptions & { name: string };

/** Sounds that are the same every time. */
const PLAIN: Record<string, Sound> = {
  land: { name: 'land' },
  splash: { name: 'splash' },
  mantle: { name: 'land', volume: 0.4, rate: 1.2 },
  'door-open': { name: 'door-open' },
  'door-shut': { name: 'door-close' },
  'door-locked': { name: 'door-locked' },
  'lift-start': { name: 'lever', rate: 0.7 },
  'lift-stop': { name: 'door-close', rate: 0.7 },
  'sword-swing': { name: 'sword-swing' },
  'guard-blow': { name: 'sword-hit' },
  'body-fall': { name: 'body-fall' },
};

function stepOn(floor = 'stone'): Sound {
  if (floor === 'water') return { name: 'splash', volume: 0.35, rate: 1.3 };
  return { name: `step-${floor === 'ladder' ? 'wood' : FLOORS.includes(floor) ? floor : 'stone'}` };
}

function usualSoundOf({ type, sound }: SimEvent): Sound | undefined {
  if (type === 'footstep' || type === 'jump') return stepOn(sound);
  return type === 'guard-voice' && sound ? { name: sound } : PLAIN[type];
}

/** What the thief hears of an event. */
export function soundFor(sim: Simulation, event: SimEvent): Sound | null {
  const cue = soundOf(event);
  if (cue) return cue.range === undefined ? cue : { ...cue, at: event.at };
  const sound = usualSoundOf(event);
  if (!sound) return null;
  const range = rangeOf(event);
  // His own noises are as loud as they are far-reaching, which teaches what the guards can hear.
  if (event.actor === sim.player.id) return { ...sound, volume: (sound.volume ?? 1) * Math.min(0.2 + range / 16, 1) };
  const [x, y, z] = event.at;
  return { ...sound, at: [x, y, z + 0.1], range: Math.max(range, LEAST_GUARD_RANGE) };
}

const pools = new WeakMap<World, SoundLoop[]>();

function waterOf(world: World): SoundLoop[] {
  const places: Vec3[] = [];
  for (const { backing, polygons } of world.surfaces) {
    for (const polygon of backing === 'water' ? polygons : []) {
      const [x, y, z] = [0, 1, 2].map((axis) => polygon.reduce((sum, point) => sum + point[axis], 0) / polygon.length);
      if (places.every((place) => distance(place, [x, y, z]) > WATER_SPACING)) places.push([x, y, z + 0.2]);
    }
  }
  return places.map((at, index) => ({ key: `water ${index}`, name: 'water', at, range: WATER_RANGE }));
}

/** Every fire that is burning, and all open water. */
export function loopsOf(sim: Simulation): SoundLoop[] {
  const water = pools.get(sim.world) ?? waterOf(sim.world);
  pools.set(sim.world, water);
  const fires = sim.query(Flame).flatMap((actor): SoundLoop[] => {
    const { size, light } = actor.need(Flame);
    if (size < LEAST_HEARD_FLAME || (light !== '' && !sim.isLightOn(light))) return [];
    const range = TORCH.range * Math.sqrt(size / TORCH.size);
    return [{ key: actor.id, name: 'fire', at: actor.need(Place).at, range }];
  });
  return [...water, ...fires];
}
