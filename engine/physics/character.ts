// The state of a character, such as the player or a guard, and helpers that the movement modes share. The state is
// plain data, so that it can be saved.
import type { Vec3 } from '../math/vec3.ts';
import type { Collider } from './collider.ts';
import type { CollisionWorld, Pose } from './collision-world.ts';
import type { Prism } from './sweep.ts';

/** In metres a second squared. It is about twice the real value, because real gravity looks too slow in a game. */
export const GRAVITY = 20;

/** Selects one of a character's `speeds`. */
export type Pace = 'sneak' | 'walk' | 'run';
/**
 * How a character is moving. `walk` is on the ground, even if standing still. `fall` is in the air, even if rising.
 * `climb` is on a ladder, `mantle` is pulling up onto a ledge, and `fly` has collision but no gravity.
 */
export type MoveMode = 'walk' | 'fall' | 'swim' | 'climb' | 'mantle' | 'fly';

/**
 * The data of a `CharacterController`. The game sets the inputs (`wish`, `pace`, `jump` and `crouch`) and the settings
 * (such as `radius` and `speeds`). The engine updates the rest in each tick. Lengths are in metres.
 */
export interface CharacterState {
  /**
   * Input: the direction to move in, in world axes. A length of 1 or more means full speed, and zero means stop. Its z
   * is used only when swimming or flying.
   */
  wish: Vec3;
  /** Input: which of `speeds` to move at. */
  pace: Pace;
  /** Input: whether jump is held. The character jumps once, mantles onto a ledge ahead, or swims or flies up. */
  jump: boolean;
  /** Input: whether crouch is held. The character crouches, or swims or flies down. */
  crouch: boolean;

  /** The radius of the collision prism, from its axis to its flat sides. */
  radius: number;
  /** The height of the collision prism when standing. */
  height: number;
  /** The height of the collision prism when crouched. */
  crouchedHeight: number;
  /** The full speed at each pace, in metres a second. Crouching, swimming and flying scale it. */
  speeds: Record<Pace, number>;
  /** The highest step that the character walks up or down without jumping or falling. */
  stepHeight: number;
  /** How far the feet rise in a jump. */
  jumpHeight: number;
  /** Whether the character can climb ladders and mantle onto ledges. */
  climbs: boolean;
  /**
   * The actor id of one solid that neither stops nor pushes the character, or an empty string. Use it to free a
   * character that a door has trapped.
   */
  ignores: string;
  /**
   * Whether the character pushes, and is pushed by, other characters. While false it passes through them, which frees a
   * character that a crowd has trapped.
   */
  jostles: boolean;

  /** The movement mode. Set it to `fly` to start flying, and to `fall` to stop. The engine sets the other modes. */
  mode: MoveMode;
  /** In metres a second. */
  velocity: Vec3;
  /** Whether the character is crouched. It stays true after `crouch` is released, until there is room to stand. */
  crouched: boolean;
  /** The eye's height above the feet. It is smoothed, so that steps and crouching do not jolt the view. */
  eye: number;
  /** The index in `World.surfaces` of the surface underfoot. It is -1 off the ground, and on the box around a prop. */
  ground: number;
  /** The actor id of the lift or prop that the character stands on and moves with, or an empty string. */
  riding: string;
  /** The progress of the current stride, from 0 to 1. At 1 a footstep is reported, and it starts again. */
  stride: number;
  /** Whether the point 0.2 m above the feet is under water. It is also true when swimming. */
  wading: boolean;
  /** True from a jump until `jump` is released, so that holding `jump` makes only one jump. */
  jumpSpent: boolean;
  /** A countdown in seconds: the time left to finish a mantle, or the delay before a ladder can be grabbed again. */
  timer: number;
  /** The position of the feet at the end of the current mantle. It has no meaning in other modes. */
  ledge: Vec3;
}

/** An audible event that a character's movement causes. */
export interface MoveEvent {
  type: 'footstep' | 'jump' | 'land' | 'splash' | 'mantle';
  at: Vec3;
  /** About 0.2 for a sneaking step and 1 for a running step. For a landing, it is the speed divided by 8 m/s. */
  strength: number;
  /** The `sound` of the material underfoot, or `water` or `ladder`. */
  sound?: string;
}

/** The data that all movement modes use during one character's tick. */
export interface MoveContext {
  space: CollisionWorld;
  pose: Pose;
  character: CharacterState;
  /** The length of the tick. */
  seconds: number;
  /** The polygons that the character can reach in this tick. */
  near: Collider[];
  report: (event: MoveEvent) => void;
}

/** The top of the head is this many metres above the eye. */
export const EYE_TO_HEAD_TOP = 0.15;

/** Returns the state of a character of the player's size, at rest. */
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

/** Returns a character's current collision shape, which is shorter when crouched. */
export function prismOf({ radius, height, crouchedHeight, crouched }: CharacterState): Prism {
  return { radius, height: crouched ? crouchedHeight : height };
}

/** Returns a copy of a point or vector, with `height` added to its z. */
export function pointAbove(at: Vec3, height: number): Vec3 {
  return [at[0], at[1], at[2] + height];
}

/** Switches a character to a mode that is off the ground, and clears `ground` and `riding`. */
export function leaveGround(character: CharacterState, mode: MoveMode): void {
  character.mode = mode;
  character.ground = -1;
  character.riding = '';
}

/** Adds a distance in metres to the current stride, and reports a footstep when the stride is complete. */
export function advanceStride(
  { character, pose, report }: MoveContext,
  distance: number,
  sound: string | undefined,
): void {
  const speed = Math.hypot(...character.velocity);
  character.stride += distance / (0.55 + 0.3 * speed);
  if (character.stride < 1) return;
  character.stride %= 1;
  report({ type: 'footstep', at: [...pose.at], strength: Math.min(speed / 6, 1), sound });
}
