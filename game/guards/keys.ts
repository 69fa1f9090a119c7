// The key on a guard's belt.
import { type Actor, Model, type Simulation, Transform, Usable, type Vec3 } from 'gloam';
import { beside } from '../bearings.ts';
import { BeltKey, Fallen, Guard, guardsOnDuty } from './guard.ts';
import { kitOf } from './kit.ts';

/** Where it is from his feet: ahead, to the left and above. */
const ON_BELT: Vec3 = [-0.18, 0.05, 0.98];
const ON_FLOOR: Vec3 = [0.25, 0.3, 0.06];
const KEY_REACH = 0.28;
const KEY_SCALE = 0.8;
/** A key catches the light, so that a thief can tell who has one. */
const KEY_GLINT = 0.35;

/** Gives each guard the key that the level says he has. */
export function handOutKeys(sim: Simulation): void {
  for (const guard of guardsOnDuty(sim)) {
    const { key: name } = guard.need(Guard);
    if (!name || sim.query(BeltKey).some((key) => key.need(BeltKey).guard === guard.id)) continue;
    const key = sim.spawn(guard.need(Transform).at);
    key.set(BeltKey, { guard: guard.id, name });
    key.set(Usable, { radius: KEY_REACH });
    key.set(Model, { mesh: kitOf(sim.world).key, scale: KEY_SCALE, glow: KEY_GLINT });
  }
}

/** Keeps each key on its belt, or on the floor beside its fallen owner. */
export function carryKeys(sim: Simulation): void {
  for (const key of sim.query(BeltKey)) {
    // A highlight leaves no glow behind it.
    key.need(Model).glow ||= KEY_GLINT;
    const { guard: id } = key.need(BeltKey);
    const guard = sim.find(id);
    if (id && !guard) sim.remove(key);
    if (!guard) continue;
    const isDown = guard.has(Fallen);
    const owner = guard.need(Transform);
    const place = key.need(Transform);
    place.at = beside(owner, isDown ? ON_FLOOR : ON_BELT);
    place.yaw = owner.yaw;
    place.pitch = isDown ? 0 : -90;
  }
}

/** Leaves a guard's key where it is, to follow him no more. */
export function takeOffKey(sim: Simulation, guard: Actor): void {
  guard.need(Guard).key = '';
  for (const key of sim.query(BeltKey)) if (key.need(BeltKey).guard === guard.id) key.need(BeltKey).guard = '';
}

/** Takes a key from its guard, and gives its name. */
export function takeBeltKey(sim: Simulation, key: Actor): string {
  const { guard, name } = key.need(BeltKey);
  sim.find(guard)?.set(Guard, { key: '' });
  sim.remove(key);
  return name;
}
