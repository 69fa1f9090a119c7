// Listens to the keyboard, mouse and gamepad, and sends each press to the menu, a tool or the game.
import type { Input } from '../../ecs/core/input.ts';
import { takesText } from '../ui/dom.ts';
import { navigate } from '../ui/focus.ts';
import type { Actions } from './actions.ts';
import type { Controls } from './controls.ts';
import { readPad } from './gamepad.ts';
import type { PauseController } from './pause-controller.ts';
import { strayFilter } from './stray-filter.ts';

const PAD_START = 'Pad9';
const PAD_BACK = 'Pad1';
/** A touchpad sends a stream of wheel events for one stroke. */
const WHEEL_REST_MS = 120;

export interface Wiring {
  root: HTMLElement;
  picture: HTMLElement;
  actions: Actions;
  controls: Controls;
  attention: PauseController;
  onAction(name: string): void;
}

export interface Devices {
  /** Call it in every frame, paused or not. */
  poll(seconds: number): Input;
  /** Whether a gamepad was the last thing used, in which case the mouse is not missed. */
  isPadInUse: boolean;
}

export function connectDevices({ root, picture, actions, controls, attention, onAction }: Wiring): Devices {
  /** Returns whether the key does anything. */
  function press(key: string, isRepeat = false): boolean {
    const names = controls.actionsOf(key).filter((name) => actions[name].tool || !attention.paused);
    if (!attention.paused) controls.press(key);
    if (!isRepeat) for (const name of names) onAction(name);
    return names.length > 0;
  }

  window.addEventListener('keydown', (event: KeyboardEvent): void => {
    if (event.defaultPrevented || takesText(event.target)) return;
    if (event.isTrusted) devices.isPadInUse = false;
    // A Mac sends no keyup for keys that are let go while Command is down.
    if (event.metaKey) controls.releaseAll();
    const isShortcut = event.metaKey || (event.ctrlKey && !isBound('Control')) || (event.altKey && !isBound('Alt'));
    if (isShortcut) return;
    if (event.code === 'Escape') attention.pause();
    else if ((attention.paused && navigate(root, event.code)) || press(event.code, event.repeat))
      event.preventDefault();
  });
  const isBound = (modifier: string): boolean =>
    !attention.paused && ['Left', 'Right'].some((side) => controls.actionsOf(modifier + side).length > 0);
  window.addEventListener('keyup', (event: KeyboardEvent): void => controls.release(event.code));
  window.addEventListener('blur', (): void => controls.releaseAll());

  const moveMouse = strayFilter((x, y) => controls.moveMouse(x, y));
  document.addEventListener('mousemove', (event: MouseEvent): void => {
    if (attention.isCaptured) moveMouse(event.movementX, event.movementY, event.timeStamp);
  });
  picture.addEventListener('mousedown', (event: MouseEvent): void => {
    devices.isPadInUse = false;
    // The click that captures the mouse must not also fire a shot.
    if (attention.isCaptured) press(`Mouse${event.button}`);
  });
  picture.addEventListener('click', (): void => {
    if (attention.isRefused) attention.resume();
  });
  window.addEventListener('mouseup', (event: MouseEvent): void => {
    controls.release(`Mouse${event.button}`);
    // The side buttons would leave the page.
    if (attention.isCaptured) event.preventDefault();
  });
  picture.addEventListener('contextmenu', (event: Event): void => event.preventDefault());
  let wheelMs = 0;
  const onWheel = (event: WheelEvent): void => {
    if (!attention.isCaptured || event.deltaY === 0) return;
    event.preventDefault();
    if (event.timeStamp - wheelMs < WHEEL_REST_MS) return;
    wheelMs = event.timeStamp;
    const key = event.deltaY < 0 ? 'WheelUp' : 'WheelDown';
    press(key);
    controls.release(key);
  };
  picture.addEventListener('wheel', onWheel, { passive: false });

  /** A pad's buttons become key events, so that menus can hear them; its Back button is their Escape. */
  function pressPad(button: string): void {
    devices.isPadInUse = true;
    const code = button === PAD_START || (attention.paused && button === PAD_BACK) ? 'Escape' : button;
    const wasPaused = attention.paused;
    const event = new KeyboardEvent('keydown', { code, key: code, bubbles: true, cancelable: true });
    const isUnheard = (document.activeElement ?? picture).dispatchEvent(event);
    if (isUnheard && wasPaused && button === PAD_START) attention.resume();
  }

  let padButtons: string[] = [];
  const devices: Devices = {
    isPadInUse: false,
    poll(seconds: number): Input {
      const pad = readPad();
      for (const button of pad.buttons) if (!padButtons.includes(button)) pressPad(button);
      for (const button of padButtons) if (!pad.buttons.includes(button)) controls.release(button);
      padButtons = pad.buttons;
      return controls.take(seconds, pad);
    },
  };
  return devices;
}
