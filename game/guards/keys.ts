// The keys on guards' belts. Each is a separate actor that follows its guard, so that the thief can steal it.
import { type Actor, Model, type Simulation, Transform, Usable, type Vec3 } from 'gloam';
import { localToWorld } from '../geometry.ts';
import { activeGuards, BeltKey, Guard, KnockedOut } from './components.ts';
import { equipmentMeshesOf } from './equipment.ts';

/** The key's offset from the guard's feet, in metres: ahead, left and up. */
const BELT_OFFSET: Vec3 = [-0.18, 0.05, 0.98];
const FLOOR_OFFSET: Vec3 = [0.25, 0.3, 0.06];
const KEY_USE_RADIUS = 0.28;
const KEY_SCALE = 0.8;
/** A key glows slightly, so that the player can see which guard has one. */
const KEY_GLOW = 0.35;

/** Spawns a key for each guard whose `key` field names one, unless he has it already. */
export function spawnBeltKeys(sim: Simulation): void {
  for (const guard of activeGuards(sim)) {
    const { key: name } = guard.need(Guard);
    if (!name || sim.query(BeltKey).some((key) => key.need(BeltKey).guard === guard.id)) continue;
    const key = sim.spawn(guard.need(Transform).at);
    key.set(BeltKey, { guard: guard.id, name });
    key.set(Usable, { radius: KEY_USE_RADIUS });
    key.set(Model, { mesh: equipmentMeshesOf(sim.world).key, scale: KEY_SCALE, glow: KEY_GLOW });
  }
}

/** Moves each key to its guard's belt, or to the floor beside him if he is knocked out. */
export function moveBeltKeys(sim: Simulation): void {
  for (const key of sim.query(BeltKey)) {
    // Removing the focus highlight sets the glow to 0, so restore it.
    key.need(Model).glow ||= KEY_GLOW;
    const { guard: id } = key.need(BeltKey);
    const guard = sim.find(id);
    if (id && !guard) sim.remove(key);
    if (!guard) continue;
    const isDown = guard.has(KnockedOut);
    const owner = guard.need(Transform);
    const transform = key.need(Transform);
    transform.at = localToWorld(owner, isDown ? FLOOR_OFFSET : BELT_OFFSET);
    transform.yaw = owner.yaw;
    transform.pitch = isDown ? 0 : -90;
  }
}

/** Detaches a guard's key, which then stays where it is. */
export function detachBeltKey(sim: Simulation, guard: Actor): void {
  guard.need(Guard).key = '';
  for (const key of sim.query(BeltKey)) if (key.need(BeltKey).guard === guard.id) key.need(BeltKey).guard = '';
}

/** Removes a key from its guard and from the level. Returns the key's name. */
export function takeBeltKey(sim: Simulation, key: Actor): string {
  const { guard, name } = key.need(BeltKey);
  sim.find(guard)?.set(Guard, { key: '' });
  sim.remove(key);
  return name;
}
