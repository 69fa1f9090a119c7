// Turns keys, mouse movement and gamepad sticks into the simulation's `Input`. devices.ts passes it the DOM's events.
import type { Input } from '../../ecs/core/input.ts';
import { clamp } from '../../math/scalar.ts';
import type { Settings } from '../settings.ts';
import { type Actions, bindingsOf } from './actions.ts';
import type { PadState } from './gamepad.ts';

const DEGREES_PER_PIXEL = 0.12;
/** This speed and the next two are in degrees per second. */
const KEY_TURN_SPEED = 120;
const STICK_TURN_SPEED = 200;
const STICK_TILT_SPEED = 130;
/** These actions set the numeric fields of `Input`. The other actions go into `Input.buttons`. */
const AXIS_ACTIONS = ['forward', 'back', 'left', 'right', 'turnLeft', 'turnRight', 'lookUp', 'lookDown'];

export class Controls {
  private readonly actions: Actions;
  private settings: Settings;
  private bindings: Record<string, string[]>;
  private readonly held = new Set<string>();
  /**
   * The actions that were pressed since the last frame, so that a press and release between two frames still counts.
   */
  private readonly tapped = new Set<string>();
  private mouseX = 0;
  private mouseY = 0;

  constructor(actions: Actions, settings: Settings) {
    this.actions = actions;
    this.settings = settings;
    this.bindings = bindingsOf(actions, settings.keys);
  }

  configure(settings: Settings): void {
    this.settings = settings;
    this.bindings = bindingsOf(this.actions, settings.keys);
  }

  keysOf(action: string): string[] {
    return Object.hasOwn(this.bindings, action) ? this.bindings[action] : [];
  }

  actionsOf(key: string): string[] {
    return Object.keys(this.bindings).filter((action) => this.bindings[action].includes(key));
  }

  press(key: string): void {
    this.held.add(key);
    for (const action of this.actionsOf(key)) if (!this.actions[action].tool) this.tapped.add(action);
  }

  release(key: string): void {
    this.held.delete(key);
  }

  /** Releases every key. Call it when the page loses focus, because it will then receive no `keyup` events. */
  releaseAll(): void {
    this.held.clear();
    this.tapped.clear();
    this.mouseX = this.mouseY = 0;
  }

  moveMouse(x: number, y: number): void {
    this.mouseX += x;
    this.mouseY += y;
  }

  /** Returns the input for a frame that lasted `seconds`, and clears the accumulated taps and mouse movement. */
  takeInput(seconds: number, { move, look }: PadState): Input {
    const active = new Set(this.tapped);
    for (const key of this.held)
      for (const action of this.actionsOf(key)) if (!this.actions[action].tool) active.add(action);
    const axis = (plus: string, minus: string): number => Number(active.has(plus)) - Number(active.has(minus));
    const { sensitivity, invert } = this.settings;
    // The turn speed grows with the square of the stick's deflection, which makes fine aiming easier.
    const deflectionSeconds = Math.hypot(...look) * seconds;
    const rightward = this.mouseX * DEGREES_PER_PIXEL + look[0] * deflectionSeconds * STICK_TURN_SPEED;
    const upward = look[1] * deflectionSeconds * STICK_TILT_SPEED - this.mouseY * DEGREES_PER_PIXEL;
    this.tapped.clear();
    this.mouseX = this.mouseY = 0;
    return {
      forward: clamp(axis('forward', 'back') + move[1], -1, 1),
      right: clamp(axis('right', 'left') + move[0], -1, 1),
      turn: axis('turnLeft', 'turnRight') * KEY_TURN_SPEED * seconds - rightward * sensitivity,
      tilt: axis('lookUp', 'lookDown') * KEY_TURN_SPEED * seconds + upward * sensitivity * (invert ? -1 : 1),
      buttons: [...active].filter((action) => !AXIS_ACTIONS.includes(action)).sort(),
    };
  }
}
