// The keyboard while the editor is open. No key reaches the game or its menus.

import type { GameHandle } from '../game.ts';
import { takesText } from '../ui/dom.ts';
import { type Commands, TURN_STEP } from './commands.ts';
import { type EditorState, GRIDS } from './editor-state.ts';
import type { Session } from './text/text-session.ts';
import type { FlyCamera } from './viewport/fly-camera.ts';
import type { Viewport } from './viewport/viewport.ts';

/** These work a button or a list that has the focus. */
const CONTROL_KEYS = ['Space', 'Enter', 'ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];

export interface KeyWiring {
  root: HTMLElement;
  game: GameHandle;
  session: Session;
  bench: EditorState;
  commands: Commands;
  flight: FlyCamera;
  viewport: Viewport;
  close(): void;
}

export function connectKeys({ root, game, session, bench, commands, flight, viewport, close }: KeyWiring): void {
  const stepGrid = (step: number): void =>
    bench.use({ grid: GRIDS[GRIDS.indexOf(bench.tools.grid) + step] ?? bench.tools.grid });
  const withControl: Record<string, (isShifted: boolean) => void> = {
    z: (isShifted) => (isShifted ? session.redo() : session.undo()),
    y: () => session.redo(),
    d: commands.duplicate,
  };
  const plain: Record<string, (isShifted: boolean) => void> = {
    Digit1: () => bench.use({ tool: 'shape', errand: null }),
    Digit2: () => bench.use({ tool: 'texture', errand: null }),
    KeyM: () => bench.use({ showsMaterials: !bench.tools.showsMaterials }),
    KeyG: commands.toggleGradients,
    KeyF: commands.visit,
    KeyU: commands.selectParent,
    KeyR: (isShifted) => commands.turn(isShifted ? -TURN_STEP : TURN_STEP),
    BracketLeft: () => stepGrid(-1),
    BracketRight: () => stepGrid(1),
    Delete: commands.remove,
    Backspace: commands.remove,
    Enter: () => viewport.clickMiddle(),
  };

  /** Each press backs out of one thing. */
  function backOut(target: EventTarget | null): void {
    if (viewport.isDragging) viewport.endDrag(true);
    else if (takesText(target)) viewport.element.focus();
    else if (bench.tools.errand) bench.use({ errand: null });
    else if (bench.tools.showsMaterials) bench.use({ showsMaterials: false });
    else if (bench.selection) bench.select(null);
    else close();
  }

  /** Returns whether the key did anything. */
  function press({ code, key, target, shiftKey, ctrlKey, metaKey, repeat }: KeyboardEvent): boolean {
    const isTyping = takesText(target);
    const letter = /^[a-z]$/i.test(key) ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
    const isControl = target instanceof HTMLElement && target.matches('button, select, input, summary');
    // A Mac sends no keyup for keys that are let go while Command is down.
    if (metaKey) flight.releaseAll();
    let action: ((isShifted: boolean) => void) | undefined;
    if ((ctrlKey || metaKey) && letter === 's') action = () => session.save();
    else if (code === 'Escape') action = () => backOut(target);
    else if (game.keysOf('editor').includes(code) && !(isTyping && key.length === 1)) action = close;
    else if (isTyping || viewport.isDragging || (isControl && CONTROL_KEYS.includes(code))) return false;
    else if (ctrlKey || metaKey) action = withControl[letter];
    else if (flight.press(code)) return true;
    else action = plain[code];
    if (!repeat || letter === 'z' || letter === 'y') action?.(shiftKey);
    return action !== undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (!event.defaultPrevented && press(event)) event.preventDefault();
  }

  root.addEventListener('keydown', onKeyDown);
  // When the control that had the focus goes away, keys go to the page itself.
  const onStrayKey = (event: KeyboardEvent): void => {
    if (root.isConnected && event.target === document.body) onKeyDown(event);
  };
  addEventListener('keydown', onStrayKey, { capture: true });
  addEventListener('keyup', ({ code }: KeyboardEvent): void => flight.release(code), { capture: true });
  addEventListener('blur', (): void => flight.releaseAll());
}
