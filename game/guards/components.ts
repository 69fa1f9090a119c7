// The guards' components, and simple queries on them. Saves store the component names and field names, so these must
// not change, even where the rest of the code uses another term.
import {
  type Actor,
  CharacterController,
  defineComponent,
  type Simulation,
  Transform,
  type Vec3,
  type Waypoint,
} from 'gloam';
import { pointAbove } from '../geometry.ts';

/** The states of a guard's state machine. `down` means knocked out. */
export type GuardState = 'patrol' | 'suspicious' | 'search' | 'chase' | 'fight' | 'down';

/** The kind of a stimulus. `torch` is a doused torch, and `call` is another guard's shout. */
export type StimulusCause = 'sight' | 'sound' | 'torch' | 'body' | 'call';

/** A stop on a patrol route. The guard waits there for `wait` seconds. With a null `yaw`, he does not turn. */
export interface RouteStop {
  at: Vec3;
  wait: number;
  yaw: number | null;
}

/** A guard's settings and AI state. Times are in seconds. */
export const Guard = defineComponent('guard', {
  name: 'Guard',
  /** The name of the key on his belt, or ''. */
  key: '',
  lantern: false,
  /** The guard is removed at difficulties below this. */
  leastDifficulty: 0,
  route: [] as RouteStop[],
  /** The index of the route stop that he is walking to or waiting at. */
  stop: 0,

  state: 'patrol' as GuardState,
  /** The time since he entered this state. */
  elapsed: 0,
  /** The time left to wait at a route stop or a search point. */
  pause: 0,
  /** The alert level, from 0 to 1: how sure he is that there is a thief. */
  alarm: 0,
  /** The time left for which his perception is raised. */
  wary: 0,
  /** The position of the last stimulus. */
  clue: [0, 0, 0] as Vec3,
  /** The point that the last stimulus seemed to come from. */
  glance: [0, 0, 0] as Vec3,
  cause: 'sound' as StimulusCause,
  /** The time since the last stimulus. */
  sinceClue: 0,
  /** How clearly he saw the thief at his last vision check, from 0 to 1. */
  sees: 0,
  /** How many more points he will search before he gives up. */
  places: 0,
  /** Whether he runs to the search point. */
  hurries: false,
  /** The time since his current attack began, or -1. */
  swing: -1,

  /** The text of his last line. */
  saying: '',
  /** The time since his last line. */
  silence: 0,
});

/** A guard's path-following state, which navigation.ts updates. */
export const NavAgent = defineComponent('errand', {
  goal: null as Vec3 | null,
  /** The rest of the path. Null until a path has been found. */
  waypoints: null as Waypoint[] | null,
  /** Whether the path reaches the goal. If false, it ends as near to the goal as possible. */
  arrives: false,
  /** His shortest distance so far from the next waypoint, in metres. */
  nearest: 0,
  /** Seconds since he last got nearer to that waypoint. */
  stalled: 0,
  /** How many times he has stalled on the way to this goal. */
  setbacks: 0,
  /** Seconds for which he has tried to walk, but has stayed near `strainedAt`. */
  strain: 0,
  strainedAt: [0, 0, 0] as Vec3,
  /** Seconds left in which he passes through other characters. */
  squeeze: 0,
  /** The doorways whose doors he has opened and must still close. */
  opened: [] as Waypoint[],
});

/** Marks a guard who has been knocked out. `found` is set once another guard has seen the body. */
export const KnockedOut = defineComponent('fallen', { carried: false, found: false });

/** A key that the thief can steal from a guard's belt. `guard` is the owner's id, or '' once the key is detached. */
export const BeltKey = defineComponent('belt-key', { guard: '', name: '' });

/** The knowledge and statistics that all guards share. It is on the level's actor. */
export const GuardBlackboard = defineComponent('watch', {
  /** 0, 1 or 2. Set it before the first tick. */
  difficulty: 1,
  /** How visible the thief is, from 0 to 1. */
  exposure: 0,
  /** Whether the mission is over, after which the guards ignore the thief. */
  over: false,
  /** The ids of the doused lights that a guard has already noticed. */
  doused: [] as string[],
  /** The index of the last line said on each topic, so that every line is heard before any repeats. */
  linesSaid: {} as Record<string, number>,
  suspicions: 0,
  searches: 0,
  sightings: 0,
  knockouts: 0,
  bodiesFound: 0,
});

/** The mutable data of a `Guard` component. */
export type GuardAi = { -readonly [Key in keyof typeof Guard.defaults]: (typeof Guard.defaults)[Key] };

export const GUARD_EYE_HEIGHT = 1.62;

export function guardEyeOf(guard: Actor): Vec3 {
  return pointAbove(guard.need(Transform).at, GUARD_EYE_HEIGHT);
}

/** Returns whether a guard is chasing or fighting the thief. */
export function isHunting({ state }: Pick<GuardAi, 'state'>): boolean {
  return state === 'chase' || state === 'fight';
}

/** Returns whether guards can notice the thief. They cannot after the mission ends, or in fly mode. */
export function isThiefDetectable(sim: Simulation): boolean {
  return !sim.level.need(GuardBlackboard).over && sim.player.need(CharacterController).mode !== 'fly';
}

/** Returns the guards who are not knocked out. */
export function activeGuards(sim: Simulation): readonly Actor[] {
  return sim.query(Guard, CharacterController);
}

const ALERT_STAGES: Record<GuardState, number> = { down: 0, patrol: 0, suspicious: 1, search: 2, chase: 3, fight: 3 };

/** Returns the highest alert stage of any guard: 0 for calm, 1 for suspicious, 2 for searching and 3 for hunting. */
export function highestAlertStage(sim: Simulation): number {
  return activeGuards(sim).reduce((highest, guard) => Math.max(highest, ALERT_STAGES[guard.need(Guard).state]), 0);
}
