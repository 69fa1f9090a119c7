// The whole game: its entity types, and its systems in the order that they run.
import { type Rules, Simulation, type System, type World } from 'gloam';
import { guardSystem, guardType, Watch } from './guards/index.ts';
import { areaSystem, areaType } from './mission/areas.ts';
import { arrowsFor, DIFFICULTIES, missionType } from './mission/mission.ts';
import { verdictSystem } from './mission/verdict.ts';
import { exitType, hintType, secretType, zoneSystem } from './mission/zones.ts';
import { bookType } from './panels/book.ts';
import { dialType } from './panels/dial.ts';
import { leversType } from './panels/levers.ts';
import { panelSystem } from './panels/system.ts';
import { arrowSystem } from './thief/arrow.ts';
import { carrySystem } from './thief/carry.ts';
import { gemSystem } from './thief/gem.ts';
import { healthSystem } from './thief/health.ts';
import { heldSystem } from './thief/held.ts';
import { HELD_MODELS } from './thief/held-models.ts';
import { leanSystem } from './thief/lean.ts';
import { Pack } from './thief/pack.ts';
import { reachSystem } from './thief/reach.ts';
import { weaponSystem } from './thief/weapons.ts';
import { chestType } from './things/chest.ts';
import { doorType } from './things/door.ts';
import { noteType } from './things/note.ts';
import { pickupTypes } from './things/pickups.ts';
import { switchType } from './things/switch.ts';
import { throwableType } from './things/throwable.ts';

function setOut(sim: Simulation, difficulty: number): void {
  sim.level.set(Watch, { difficulty });
  sim.player.set(Pack, { arrows: arrowsFor(sim.world, difficulty) });
}

const startSystem: System = { start: (sim) => setOut(sim, Watch.defaults.difficulty) };

export const rules = {
  entities: [
    missionType,
    guardType,
    doorType,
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
    // A panel takes the buttons before what is behind it, and the press that throws a thing must not swing a weapon too.
    panelSystem,
    reachSystem,
    weaponSystem,
    carrySystem,
    leanSystem,
    arrowSystem,
    // The guards hear all that came before, and their blows land on all that comes after.
    guardSystem,
    gemSystem,
    healthSystem,
    zoneSystem,
    areaSystem,
    verdictSystem,
    heldSystem,
  ],
  meshes: HELD_MODELS,
} satisfies Rules;

/** A new game in a level. `difficulty` is an index in `DIFFICULTIES`. */
export function createMission(
  world: World,
  { difficulty = Watch.defaults.difficulty, seed = 1 }: { difficulty?: number; seed?: number } = {},
): Simulation {
  if (!DIFFICULTIES[difficulty]) throw new Error(`There is no difficulty ${difficulty}: give 0, 1 or 2.`);
  const sim = new Simulation(world, rules, seed);
  setOut(sim, difficulty);
  return sim;
}
