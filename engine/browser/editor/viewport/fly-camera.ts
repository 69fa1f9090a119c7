// The editor's own eye, which flies through walls while the game stands still.
import { Transform } from '../../../ecs/core/components.ts';
import { clamp } from '../../../math/scalar.ts';
import { add, addScaled, direction, lerp, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { isOpenAt } from '../../../physics/open-space.ts';
import { castRay } from '../../../physics/raycast.ts';
import type { FrameParams } from '../../../scene/frame-params.ts';
import type { View } from '../../../scene/scene.ts';
import type { GameHandle } from '../../game.ts';

/** Metres a second. */
const SPEED = { usual: 5, run: 15, sneak: 1.5 };
const DEGREES_PER_PIXEL = 0.2;
/** Degrees a second. */
const KEY_TURN_SPEED = 100;
const STEEPEST = 89;
/** In metres and degrees: where the eye stands to look at a thing, and the turns that it tries. */
const VISIT_DISTANCE = 3.5;
const VISIT_PITCH = -15;
const TURNS = [0, 45, -45, 90, -90, 135, -135, 180];
const ACTIONS = [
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
  /** Null until a frame has shown where the game's own eye is. */
  view: View | null = null;
  private readonly held = new Set<string>();

  constructor(private readonly game: GameHandle) {}

  /** Starts again from the game's eye. */
  land(): void {
    this.view = null;
    this.releaseAll();
  }

  /** Returns whether the key is one that flies. */
  press(key: string): boolean {
    const flies = ACTIONS.some((action) => this.game.keysOf(action).includes(key));
    if (flies) this.held.add(key);
    return flies;
  }

  release(key: string): void {
    this.held.delete(key);
  }

  releaseAll(): void {
    this.held.clear();
  }

  /** By a movement of the mouse, in pixels. */
  look(right: number, down: number): void {
    const { sensitivity, invert } = this.game.settings;
    const rate = DEGREES_PER_PIXEL * sensitivity;
    this.turn(-right * rate, down * rate * (invert ? 1 : -1));
  }

  advance(metres: number): void {
    const { view } = this;
    if (view) view.eye = addScaled(view.eye, direction(view.yaw, view.pitch), metres);
  }

  /** Goes to look at a point from a little way off, turning as little as the walls allow. */
  visit(point: Vec3): void {
    const { view } = this;
    const world = this.game.level?.world;
    if (!view || !world) return;
    const eyeAt = (turn: number): Vec3 => addScaled(point, direction(view.yaw + turn, VISIT_PITCH), -VISIT_DISTANCE);
    const isClear = (eye: Vec3): boolean =>
      isOpenAt(world, eye) && !castRay(world, eye, lerp(point, eye, 0.1), 'sight');
    const turn = TURNS.find((each) => isClear(eyeAt(each))) ?? TURNS.find((each) => isOpenAt(world, eyeAt(each))) ?? 0;
    Object.assign(view, { eye: eyeAt(turn), yaw: view.yaw + turn, pitch: VISIT_PITCH });
  }

  /** Moves by the keys that are held, and has the frame drawn from here. */
  steer(shot: FrameParams): void {
    this.view ??= { ...shot.view, eye: [...shot.view.eye], roll: 0 };
    const { view } = this;
    const isOn = (action: string): boolean => this.game.keysOf(action).some((key) => this.held.has(key));
    const axis = (plus: string, minus: string): number => (Number(isOn(plus)) - Number(isOn(minus))) * shot.seconds;
    const speed = isOn('run') ? SPEED.run : isOn('sneak') ? SPEED.sneak : SPEED.usual;
    this.turn(axis('turnLeft', 'turnRight') * KEY_TURN_SPEED, axis('lookUp', 'lookDown') * KEY_TURN_SPEED);
    this.advance(axis('forward', 'back') * speed);
    const across = scale(direction(view.yaw - 90), axis('right', 'left'));
    view.eye = addScaled(view.eye, add(across, [0, 0, axis('jump', 'crouch')]), speed);
    shot.view = view;
    shot.scene = { ...shot.scene, objects: shot.scene.objects.filter(({ held }) => !held) };
  }

  /** Puts the player's eye here, or as near as there is room. */
  bringPlayer(): void {
    const { view } = this;
    const { simulation } = this.game;
    if (!view || !simulation) return;
    const height = subtract(simulation.view().eye, simulation.player.need(Transform).at);
    simulation.teleport(simulation.player, subtract(view.eye, height), view.yaw, view.pitch);
  }

  private turn(left: number, up: number): void {
    if (!this.view) return;
    this.view.yaw += left;
    this.view.pitch = clamp(this.view.pitch + up, -STEEPEST, STEEPEST);
  }
}
