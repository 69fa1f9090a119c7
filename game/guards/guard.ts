// What a guard is: his state, and the state that all guards share.
import {
  type Actor,
  CharacterController,
  defineComponent,
  type Simulation,
  Transform,
  type Vec3,
  type Waypoint,
} from 'gloam';
import { above } from '../bearings.ts';

export type GuardState = 'patrol' | 'suspicious' | 'search' | 'chase' | 'fight' | 'down';

/** What put a guard on his guard. */
export type Cause = 'sight' | 'sound' | 'torch' | 'body' | 'call';

/** A place on a route. With no `yaw` he faces the way that he came. */
export interface Stop {
  at: Vec3;
  wait: number;
  yaw: number | null;
}

/** A guard's mind. Times are in seconds. */
export const Guard = defineComponent('guard', {
  name: 'Guard',
  /** The name of the key on his belt, or ''. */
  key: '',
  lantern: false,
  leastDifficulty: 0,
  route: [] as Stop[],
  /** The index of the stop that he is bound for, or stands at. */
  stop: 0,

  state: 'patrol' as GuardState,
  /** How long he has been in this state, and how long he will stay on the spot. */
  elapsed: 0,
  pause: 0,
  /** How sure he is that there is a thief, from 0 to 1. */
  alarm: 0,
  /** For this much longer he is keener than usual. */
  wary: 0,
  /** Where he thinks the trouble is, where it seemed to come from, and how long ago that was. */
  clue: [0, 0, 0] as Vec3,
  glance: [0, 0, 0] as Vec3,
  cause: 'sound' as Cause,
  sinceClue: 0,
  /** How plainly he saw the thief when he last looked, from 0 to 1. */
  sees: 0,
  /** How many more places he will search, and whether he runs to the first. */
  places: 0,
  hurries: false,
  /** How far into a blow he is, or -1. */
  swing: -1,

  saying: '',
  /** How long since he spoke. */
  silence: 0,
});

/** Where a guard is walking to. */
export const Errand = defineComponent('errand', {
  goal: null as Vec3 | null,
  /** Null until the path is found. */
  waypoints: null as Waypoint[] | null,
  arrives: false,
  /** The nearest that he has been to the next waypoint, the seconds since, and how often he has been held up. */
  nearest: 0,
  stalled: 0,
  setbacks: 0,
  /** For how long he has tried to walk away from a place. */
  strain: 0,
  strainedAt: [0, 0, 0] as Vec3,
  /** Seconds left in which he pushes through a crowd. */
  squeeze: 0,
  /** Doors that he has opened and means to shut. */
  opened: [] as Waypoint[],
});

/** A guard who has been knocked out. */
export const Fallen = defineComponent('fallen', { carried: false, found: false });

/** A key on a guard's belt, which can be taken. */
export const BeltKey = defineComponent('belt-key', { guard: '', name: '' });

/** What the guards know and have done between them. The level holds it. */
export const Watch = defineComponent('watch', {
  /** 0, 1 or 2. Set it before the first tick. */
  difficulty: 1,
  /** How plain the thief is to see, from 0 to 1. */
  exposure: 0,
  /** Once the mission is over, the thief is let be. */
  over: false,
  /** The ids of lights that a guard has found put out. */
  doused: [] as string[],
  /** The last line said on each occasion, so that all are heard before one comes again. */
  linesSaid: {} as Record<string, number>,
  suspicions: 0,
  searches: 0,
  sightings: 0,
  knockouts: 0,
  bodiesFound: 0,
});

export type Mind = { -readonly [Key in keyof typeof Guard.defaults]: (typeof Guard.defaults)[Key] };

export const EYE_HEIGHT = 1.62;

export function eyeOf(guard: Actor): Vec3 {
  return above(guard.need(Transform).at, EYE_HEIGHT);
}

/** Whether he knows that there is a thief, and where. */
export function isHunting({ state }: Pick<Mind, 'state'>): boolean {
  return state === 'chase' || state === 'fight';
}

/** Whether there is a thief to be noticed. */
export function isThiefAbout(sim: Simulation): boolean {
  return !sim.level.need(Watch).over && sim.player.need(CharacterController).mode !== 'fly';
}

/** The guards who are on their feet. */
export function guardsOnDuty(sim: Simulation): readonly Actor[] {
  return sim.query(Guard, CharacterController);
}

const TENSIONS: Record<GuardState, number> = { down: 0, patrol: 0, suspicious: 1, search: 2, chase: 3, fight: 3 };

/** The worst of the guards' states: 0 if all is calm, 1 if one is suspicious, 2 if searching and 3 if hunting. */
export function tensionOf(sim: Simulation): number {
  return guardsOnDuty(sim).reduce((most, guard) => Math.max(most, TENSIONS[guard.need(Guard).state]), 0);
}
