// The editor's keyboard shortcuts. While the editor is open, no key press reaches the game or its menus.

import type { GameHandle } from '../game.ts';
import { acceptsTextInput } from '../ui/dom.ts';
import { type EditorCommands, TURN_STEP } from './commands.ts';
import { type EditorState, GRID_SIZES } from './editor-state.ts';
import type { TextSession } from './text/text-session.ts';
import type { FlyCamera } from './viewport/fly-camera.ts';
import type { Viewport } from './viewport/viewport.ts';

/** These keys operate a focused button or list, so they are not shortcuts while one has the focus. */
const WIDGET_KEYS = ['Space', 'Enter', 'ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];

/** The parts of the editor that the keys act on. */
export interface KeyTargets {
  root: HTMLElement;
  game: GameHandle;
  session: TextSession;
  state: EditorState;
  commands: EditorCommands;
  camera: FlyCamera;
  viewport: Viewport;
  close(): void;
}

export function connectKeys({ root, game, session, state, commands, camera, viewport, close }: KeyTargets): void {
  const stepGrid = (step: number): void =>
    state.setTools({ grid: GRID_SIZES[GRID_SIZES.indexOf(state.tools.grid) + step] ?? state.tools.grid });
  const ctrlShortcuts: Record<string, (isShifted: boolean) => void> = {
    z: (isShifted) => (isShifted ? session.redo() : session.undo()),
    y: () => session.redo(),
    d: commands.duplicate,
  };
  const plainShortcuts: Record<string, (isShifted: boolean) => void> = {
    Digit1: () => state.setTools({ tool: 'shape', pendingClick: null }),
    Digit2: () => state.setTools({ tool: 'texture', pendingClick: null }),
    KeyM: () => state.setTools({ showsMaterials: !state.tools.showsMaterials }),
    KeyG: commands.toggleGradients,
    KeyF: commands.flyToSelection,
    KeyU: commands.selectParent,
    KeyR: (isShifted) => commands.turn(isShifted ? -TURN_STEP : TURN_STEP),
    BracketLeft: () => stepGrid(-1),
    BracketRight: () => stepGrid(1),
    Delete: commands.remove,
    Backspace: commands.remove,
    Enter: () => viewport.clickCentre(),
  };

  /**
   * Each press of Escape cancels or leaves one thing. When there is nothing to cancel or leave, it closes the editor.
   */
  function handleEscape(target: EventTarget | null): void {
    if (viewport.isDragging) viewport.endDrag(true);
    else if (acceptsTextInput(target)) viewport.element.focus();
    else if (state.tools.pendingClick) state.setTools({ pendingClick: null });
    else if (state.tools.showsMaterials) state.setTools({ showsMaterials: false });
    else if (state.selection) state.select(null);
    else close();
  }

  /** Returns whether the key was handled. */
  function handleKey({ code, key, target, shiftKey, ctrlKey, metaKey, repeat }: KeyboardEvent): boolean {
    const isTyping = acceptsTextInput(target);
    const letter = /^[a-z]$/i.test(key) ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
    const isOnWidget = target instanceof HTMLElement && target.matches('button, select, input, summary');
    // macOS sends no keyup event for a key that is released while Command is down.
    if (metaKey) camera.releaseAll();
    let action: ((isShifted: boolean) => void) | undefined;
    if ((ctrlKey || metaKey) && letter === 's') action = () => session.save();
    else if (code === 'Escape') action = () => handleEscape(target);
    else if (game.keysOf('editor').includes(code) && !(isTyping && key.length === 1)) action = close;
    else if (isTyping || viewport.isDragging || (isOnWidget && WIDGET_KEYS.includes(code))) return false;
    else if (ctrlKey || metaKey) action = ctrlShortcuts[letter];
    else if (camera.press(code)) return true;
    else action = plainShortcuts[code];
    if (!repeat || letter === 'z' || letter === 'y') action?.(shiftKey);
    return action !== undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (!event.defaultPrevented && handleKey(event)) event.preventDefault();
  }

  root.addEventListener('keydown', onKeyDown);
  // When the focused control is removed from the page, key events go to the body instead of the editor.
  const onBodyKeyDown = (event: KeyboardEvent): void => {
    if (root.isConnected && event.target === document.body) onKeyDown(event);
  };
  addEventListener('keydown', onBodyKeyDown, { capture: true });
  addEventListener('keyup', ({ code }: KeyboardEvent): void => camera.release(code), { capture: true });
  addEventListener('blur', (): void => camera.releaseAll());
}
