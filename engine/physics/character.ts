// The state of someone who moves on foot, be they the player or a guard. It is plain data, so that it can be saved.
import type { Vec3 } from '../math/vec3.ts';
import type { Collider } from './collider.ts';
import type { CollisionWorld, Pose } from './collision-world.ts';
import type { Prism } from './sweep.ts';

/** Metres a second, each second. Games have always used more than the Earth's, which looks floaty. */
export const GRAVITY = 20;

export type Pace = 'sneak' | 'walk' | 'run';
export type MoveMode = 'walk' | 'fall' | 'swim' | 'climb' | 'mantle' | 'fly';

/** What a character means to do, what they are like, and how they are moving. Lengths are in metres. */
export interface CharacterState {
  /** The way to go, in the level's axes. Length 1 is full speed. Its z counts in water and in flight. */
  wish: Vec3;
  pace: Pace;
  /** Held: jumps once, mantles onto a ledge ahead, or swims or flies up. */
  jump: boolean;
  /** Held: crouches, or swims or flies down. */
  crouch: boolean;

  radius: number;
  height: number;
  crouchedHeight: number;
  /** Metres a second. */
  speeds: Record<Pace, number>;
  stepHeight: number;
  jumpHeight: number;
  /** Whether they take ladders and ledges. */
  climbs: boolean;
  /** The id of one solid that neither stops nor pushes them, or '': a way out for one whom a door has wedged in. */
  ignores: string;
  /** While false they pass through other characters: a way out for one whom a crowd has wedged in. */
  jostles: boolean;

  /** Set it to `fly` to take off and to `fall` to stop; the rest come by themselves. */
  mode: MoveMode;
  velocity: Vec3;
  /** Stays true after `crouch` is let go, until there is room to stand. */
  crouched: boolean;
  /** The eye's height above the feet, eased over steps and crouching. */
  eye: number;
  /** The index in `World.surfaces` of what is underfoot, or -1. */
  ground: number;
  /** The id of the lift or prop that is underfoot, or ''. */
  riding: string;
  /** How far through a pace they are: a foot falls at 1. */
  stride: number;
  /** Whether their shins are in water. */
  wading: boolean;
  jumpSpent: boolean;
  /** Seconds left in which to finish a mantle, or before a ladder can be taken again. */
  timer: number;
  /** Where a mantle ends. */
  ledge: Vec3;
}

/** Something that can be heard of a move. */
export interface Footfall {
  type: 'footstep' | 'jump' | 'land' | 'splash' | 'mantle';
  at: Vec3;
  /** About 0.2 for a sneaking step and 1 for a running one. A landing's is its speed over 8 metres a second. */
  strength: number;
  /** The `sound` of the material underfoot, or `water` or `ladder`. */
  sound?: string;
}

/** One character's tick, as the ways of moving share it. */
export interface Motion {
  space: CollisionWorld;
  pose: Pose;
  character: CharacterState;
  seconds: number;
  /** The polygons within a tick's reach. */
  near: Collider[];
  report: (footfall: Footfall) => void;
}

/** The top of the head is this far above the eye. */
export const BROW = 0.15;

/** A person of the player's build, standing still. */
export function newCharacter(): CharacterState {
  return {
    wish: [0, 0, 0],
    pace: 'walk',
    jump: false,
    crouch: false,
    radius: 0.3,
    height: 1.75,
    crouchedHeight: 0.95,
    speeds: { sneak: 1.4, walk: 3.2, run: 6 },
    stepHeight: 0.57,
    jumpHeight: 0.9,
    climbs: true,
    ignores: '',
    jostles: true,
    mode: 'fall',
    velocity: [0, 0, 0],
    crouched: false,
    eye: 1.6,
    ground: -1,
    riding: '',
    stride: 0,
    wading: false,
    jumpSpent: false,
    timer: 0,
    ledge: [0, 0, 0],
  };
}

/** The room that a character takes up now. */
export function prismOf({ radius, height, crouchedHeight, crouched }: CharacterState): Prism {
  return { radius, height: crouched ? crouchedHeight : height };
}

/** A point straight above another. */
export function above(at: Vec3, height: number): Vec3 {
  return [at[0], at[1], at[2] + height];
}

/** Puts a character in a mode in which nothing is underfoot. */
export function leaveGround(character: CharacterState, mode: MoveMode): void {
  character.mode = mode;
  character.ground = -1;
  character.riding = '';
}

/** Counts a distance toward the next footfall, and reports it when it comes. */
export function countStride({ character, pose, report }: Motion, metres: number, sound: string | undefined): void {
  const speed = Math.hypot(...character.velocity);
  character.stride += metres / (0.55 + 0.3 * speed);
  if (character.stride < 1) return;
  character.stride %= 1;
  report({ type: 'footstep', at: [...pose.at], strength: Math.min(speed / 6, 1), sound });
}
