// The game's rules: its entity types, and its systems in the order that they run. This file also loads in Node.
import { type Rules, Simulation, type System, type World } from 'gloam';
import { GuardBlackboard, guardSystem, guardType } from './guards/index.ts';
import { chestType } from './interactables/chest.ts';
import { gameDoorType } from './interactables/door.ts';
import { noteType } from './interactables/note.ts';
import { pickupTypes } from './interactables/pickups.ts';
import { switchType } from './interactables/switch.ts';
import { throwableType } from './interactables/throwable.ts';
import { areaSystem, areaType } from './mission/areas.ts';
import { DIFFICULTIES, missionType, startingArrowsFor } from './mission/mission.ts';
import { outcomeSystem } from './mission/outcome.ts';
import { exitType, hintType, secretType, zoneSystem } from './mission/zones.ts';
import { bookType } from './panels/book.ts';
import { dialType } from './panels/dial.ts';
import { leversType } from './panels/levers.ts';
import { panelSystem } from './panels/system.ts';
import { arrowSystem } from './thief/arrow.ts';
import { carrySystem } from './thief/carry.ts';
import { healthSystem } from './thief/health.ts';
import { interactionSystem } from './thief/interaction-system.ts';
import { Inventory } from './thief/inventory.ts';
import { leanSystem } from './thief/lean.ts';
import { lightGemSystem } from './thief/light-gem.ts';
import { THIEF_MESHES } from './thief/meshes.ts';
import { viewModelSystem } from './thief/view-model.ts';
import { weaponSystem } from './thief/weapons.ts';

function applyDifficulty(sim: Simulation, difficulty: number): void {
  sim.level.set(GuardBlackboard, { difficulty });
  sim.player.set(Inventory, { arrows: startingArrowsFor(sim.world, difficulty) });
}

const startSystem: System = { start: (sim) => applyDifficulty(sim, GuardBlackboard.defaults.difficulty) };

export const rules = {
  entities: [
    missionType,
    guardType,
    gameDoorType,
    ...pickupTypes,
    chestType,
    noteType,
    switchType,
    throwableType,
    dialType,
    leversType,
    bookType,
    hintType,
    secretType,
    areaType,
    exitType,
  ],
  systems: [
    startSystem,
    // Order matters. A panel must get a button press before the object behind it. Weapons run before carrying, so that
    // the press that throws an object does not also swing a weapon.
    panelSystem,
    interactionSystem,
    weaponSystem,
    carrySystem,
    leanSystem,
    arrowSystem,
    // The guards hear the noises of the systems above, and the systems below handle their sword hits.
    guardSystem,
    lightGemSystem,
    healthSystem,
    zoneSystem,
    areaSystem,
    outcomeSystem,
    viewModelSystem,
  ],
  meshes: THIEF_MESHES,
} satisfies Rules;

/** Creates the simulation for a new game in a level. `difficulty` is an index into `DIFFICULTIES`. */
export function createMission(
  world: World,
  { difficulty = GuardBlackboard.defaults.difficulty, seed = 1 }: { difficulty?: number; seed?: number } = {},
): Simulation {
  if (!DIFFICULTIES[difficulty]) throw new Error(`There is no difficulty ${difficulty}: give 0, 1 or 2.`);
  const sim = new Simulation(world, rules, seed);
  applyDifficulty(sim, difficulty);
  return sim;
}
