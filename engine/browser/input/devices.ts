// Listens to the keyboard, mouse and gamepad, and routes each press to the menu, a tool action or the game.
import type { Input } from '../../ecs/core/input.ts';
import { acceptsTextInput } from '../ui/dom.ts';
import { navigateMenu } from '../ui/focus.ts';
import type { Actions } from './actions.ts';
import type { Controls } from './controls.ts';
import { readPad } from './gamepad.ts';
import { mouseSpikeFilter } from './mouse-spike-filter.ts';
import type { PauseController } from './pause-controller.ts';

const PAD_START = 'Pad9';
const PAD_BACK = 'Pad1';
/** The shortest interval between wheel steps. A touchpad sends a stream of wheel events for one swipe. */
const WHEEL_THROTTLE_MS = 120;

export interface DeviceOptions {
  root: HTMLElement;
  canvas: HTMLElement;
  actions: Actions;
  controls: Controls;
  pauseController: PauseController;
  onAction(name: string): void;
  /** Shows a notice to the player. */
  notify(text: string): void;
}

export interface Devices {
  /**
   * Reads the gamepad, and returns the input for a frame that lasted `seconds`. Call it in every frame, even paused.
   */
  poll(seconds: number): Input;
  /** Whether the last input came from a gamepad. If so, the player is not told when the mouse cannot be captured. */
  isPadInUse: boolean;
}

export function connectDevices(options: DeviceOptions): Devices {
  const { root, canvas, actions, controls, pauseController, onAction, notify } = options;

  /** Handles a key press. Returns whether the key is bound to an action that is available now. */
  function press(key: string, isRepeat = false): boolean {
    const names = controls.actionsOf(key).filter((name) => actions[name].tool || !pauseController.paused);
    if (!pauseController.paused) controls.press(key);
    if (!isRepeat) for (const name of names) onAction(name);
    return names.length > 0;
  }

  window.addEventListener('keydown', (event: KeyboardEvent): void => {
    if (event.defaultPrevented || acceptsTextInput(event.target)) return;
    if (event.isTrusted) devices.isPadInUse = false;
    // macOS sends no `keyup` for keys that are released while Command is down.
    if (event.metaKey) controls.releaseAll();
    const isShortcut = event.metaKey || (event.ctrlKey && !isBound('Control')) || (event.altKey && !isBound('Alt'));
    if (isShortcut) return;
    if (event.code === 'Escape') pauseController.pause();
    else if ((pauseController.paused && navigateMenu(root, event.code)) || press(event.code, event.repeat))
      event.preventDefault();
  });
  const isBound = (modifier: string): boolean =>
    !pauseController.paused && ['Left', 'Right'].some((side) => controls.actionsOf(modifier + side).length > 0);
  window.addEventListener('keyup', (event: KeyboardEvent): void => controls.release(event.code));
  window.addEventListener('blur', (): void => controls.releaseAll());

  const moveMouse = mouseSpikeFilter((x, y) => controls.moveMouse(x, y));
  document.addEventListener('mousemove', (event: MouseEvent): void => {
    if (pauseController.isCaptured) moveMouse(event.movementX, event.movementY, event.timeStamp);
  });
  canvas.addEventListener('mousedown', (event: MouseEvent): void => {
    devices.isPadInUse = false;
    // The click that captures the mouse must not also trigger an action, such as firing a weapon.
    if (pauseController.isCaptured) press(`Mouse${event.button}`);
  });
  canvas.addEventListener('click', (): void => {
    if (pauseController.isCaptureRefused) pauseController.resume();
  });
  window.addEventListener('mouseup', (event: MouseEvent): void => {
    controls.release(`Mouse${event.button}`);
    // Otherwise the mouse's back and forward buttons would navigate away from the page.
    if (pauseController.isCaptured) event.preventDefault();
  });
  canvas.addEventListener('contextmenu', (event: Event): void => event.preventDefault());
  let lastWheelMs = 0;
  const onWheel = (event: WheelEvent): void => {
    if (!pauseController.isCaptured || event.deltaY === 0) return;
    event.preventDefault();
    if (event.timeStamp - lastWheelMs < WHEEL_THROTTLE_MS) return;
    lastWheelMs = event.timeStamp;
    const key = event.deltaY < 0 ? 'WheelUp' : 'WheelDown';
    press(key);
    controls.release(key);
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });

  /** Dispatches a gamepad button as a key event, so that menus can handle it. Start, and B in menus, act as Escape. */
  function pressPad(button: string): void {
    devices.isPadInUse = true;
    const code = button === PAD_START || (pauseController.paused && button === PAD_BACK) ? 'Escape' : button;
    const wasPaused = pauseController.paused;
    const event = new KeyboardEvent('keydown', { code, key: code, bubbles: true, cancelable: true });
    const isUnhandled = (document.activeElement ?? canvas).dispatchEvent(event);
    if (isUnhandled && wasPaused && button === PAD_START) pauseController.resume();
  }

  let padButtons: string[] = [];
  const devices: Devices = {
    isPadInUse: false,
    poll(seconds: number): Input {
      const pad = readPad(seconds, notify);
      for (const button of pad.buttons) if (!padButtons.includes(button)) pressPad(button);
      for (const button of padButtons) if (!pad.buttons.includes(button)) controls.release(button);
      padButtons = pad.buttons;
      return controls.takeInput(seconds, pad);
    },
  };
  return devices;
}
