// The editor's free-flying (noclip) camera. It uses the game's movement keys while the game is paused.
import { Transform } from '../../../ecs/core/components.ts';
import { clamp } from '../../../math/scalar.ts';
import { add, addScaled, direction, lerp, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { isOpenAt } from '../../../physics/open-space.ts';
import { castRay } from '../../../physics/raycast.ts';
import type { FrameParams } from '../../../scene/frame-params.ts';
import type { View } from '../../../scene/scene.ts';
import type { GameHandle } from '../../game.ts';

/** In metres per second. */
const SPEED = { normal: 5, run: 15, sneak: 1.5 };
const DEGREES_PER_PIXEL = 0.2;
/** In degrees per second. */
const KEY_TURN_SPEED = 100;
const MAX_PITCH = 89;
/** `flyTo` views its target from this distance in metres, and at this pitch in degrees. */
const FLY_TO_DISTANCE = 3.5;
const FLY_TO_PITCH = -15;
/** The changes of heading that `flyTo` tries, in degrees and in order of preference. */
const FLY_TO_YAW_OFFSETS = [0, 45, -45, 90, -90, 135, -135, 180];
const FLY_ACTIONS = [
  'forward',
  'back',
  'left',
  'right',
  'jump',
  'crouch',
  'run',
  'sneak',
  'turnLeft',
  'turnRight',
  'lookUp',
  'lookDown',
];

export class FlyCamera {
  /** Null until the first frame, which copies the game's view. */
  view: View | null = null;
  private readonly heldKeys = new Set<string>();

  constructor(private readonly game: GameHandle) {}

  /** Makes the camera start from the game's view again on the next frame. */
  reset(): void {
    this.view = null;
    this.releaseAll();
  }

  /** Handles a key press. Returns whether the key is one of the camera's controls. */
  press(key: string): boolean {
    const isFlyKey = FLY_ACTIONS.some((action) => this.game.keysOf(action).includes(key));
    if (isFlyKey) this.heldKeys.add(key);
    return isFlyKey;
  }

  release(key: string): void {
    this.heldKeys.delete(key);
  }

  releaseAll(): void {
    this.heldKeys.clear();
  }

  /** Turns the camera by a mouse movement, in pixels. */
  look(right: number, down: number): void {
    const { sensitivity, invert } = this.game.settings;
    const rate = DEGREES_PER_PIXEL * sensitivity;
    this.turn(-right * rate, down * rate * (invert ? 1 : -1));
  }

  /** Moves the camera along its line of sight. */
  advance(metres: number): void {
    const { view } = this;
    if (view) view.eye = addScaled(view.eye, direction(view.yaw, view.pitch), metres);
  }

  /** Moves the camera to look at a point from nearby. It turns as little as it can to get a clear view. */
  flyTo(point: Vec3): void {
    const { view } = this;
    const world = this.game.level?.world;
    if (!view || !world) return;
    const eyeAt = (yawOffset: number): Vec3 =>
      addScaled(point, direction(view.yaw + yawOffset, FLY_TO_PITCH), -FLY_TO_DISTANCE);
    const isClear = (eye: Vec3): boolean =>
      isOpenAt(world, eye) && !castRay(world, eye, lerp(point, eye, 0.1), 'sight');
    const yawOffset =
      FLY_TO_YAW_OFFSETS.find((each) => isClear(eyeAt(each))) ??
      FLY_TO_YAW_OFFSETS.find((each) => isOpenAt(world, eyeAt(each))) ??
      0;
    Object.assign(view, { eye: eyeAt(yawOffset), yaw: view.yaw + yawOffset, pitch: FLY_TO_PITCH });
  }

  /** Moves the camera by the held keys, and makes the frame use its view. The player's held objects are hidden. */
  update(params: FrameParams): void {
    this.view ??= { ...params.view, eye: [...params.view.eye], roll: 0 };
    const { view } = this;
    const isOn = (action: string): boolean => this.game.keysOf(action).some((key) => this.heldKeys.has(key));
    const axis = (plus: string, minus: string): number => (Number(isOn(plus)) - Number(isOn(minus))) * params.seconds;
    const speed = isOn('run') ? SPEED.run : isOn('sneak') ? SPEED.sneak : SPEED.normal;
    this.turn(axis('turnLeft', 'turnRight') * KEY_TURN_SPEED, axis('lookUp', 'lookDown') * KEY_TURN_SPEED);
    this.advance(axis('forward', 'back') * speed);
    const across = scale(direction(view.yaw - 90), axis('right', 'left'));
    view.eye = addScaled(view.eye, add(across, [0, 0, axis('jump', 'crouch')]), speed);
    params.view = view;
    params.scene = { ...params.scene, objects: params.scene.objects.filter(({ held }) => !held) };
  }

  /** Teleports the player so that their eye is at the camera, or as near to it as there is room. */
  teleportPlayerHere(): void {
    const { view } = this;
    const { simulation } = this.game;
    if (!view || !simulation) return;
    const eyeOffset = subtract(simulation.view().eye, simulation.player.need(Transform).at);
    simulation.teleport(simulation.player, subtract(view.eye, eyeOffset), view.yaw, view.pitch);
  }

  private turn(left: number, up: number): void {
    if (!this.view) return;
    this.view.yaw += left;
    this.view.pitch = clamp(this.view.pitch + up, -MAX_PITCH, MAX_PITCH);
  }
}
