// The in-page level editor. This file creates its parts, connects them to the running game, and opens and closes it.
// Imports run one way, from here to viewport/, to commands.ts and editor-state.ts, and then to text/.
import { baseNameOf, isMapFile } from '../../io/paths.ts';
import type { Problem } from '../../io/problems.ts';
import { clamp } from '../../math/scalar.ts';
import type { Frame } from '../../render/frame.ts';
import type { FrameParams } from '../../scene/frame-params.ts';
import { element } from '../ui/dom.ts';
import { createEditorCommands } from './commands.ts';
import { EditorState } from './editor-state.ts';
import type { EditorHost } from './host.ts';
import { connectKeys } from './keyboard.ts';
import { TextSession } from './text/text-session.ts';
import { FlyCamera } from './viewport/fly-camera.ts';
import { Toolbars } from './viewport/toolbars.ts';
import { Viewport } from './viewport/viewport.ts';
import './editor.css';
import './text/pane.css';

/** The width of the text pane, as a fraction of the page's width. */
const PANE_FRACTION = { initial: 0.42, min: 0.2, max: 0.8 };

export class Editor {
  private readonly session: TextSession;
  private readonly state: EditorState;
  private readonly camera: FlyCamera;
  private readonly viewport: Viewport;
  private readonly toolbars: Toolbars;
  private readonly element: HTMLElement;
  private paneFraction = PANE_FRACTION.initial;
  /** Restores the game to how it was before the editor opened. It is null while the editor is closed. */
  private restoreGame: (() => void) | null = null;

  constructor(private readonly host: EditorHost) {
    const { game } = host;
    const exitCommands = { close: (): void => this.close(), playHere: (): void => this.playHere() };
    this.session = new TextSession(host, exitCommands);
    this.camera = new FlyCamera(game);
    this.state = new EditorState(game, this.session, () => this.camera.view?.eye ?? [0, 0, 0]);
    const commands = createEditorCommands(this.state, (point) => this.camera.flyTo(point));
    this.viewport = new Viewport(host, this.state, commands, this.camera);
    this.toolbars = new Toolbars(host.rules, this.state, commands, () => this.viewport.element.focus());
    this.session.pane.element.append(this.createSplitter());
    this.element = element('div', { className: 'gloam-editor' }, this.viewport.element, this.toolbars.element);
    this.element.append(this.session.pane.element);
    // A game may treat any click that bubbles up to its element as a request to resume play.
    this.element.onclick = (event: Event): void => event.stopPropagation();
    const { session, camera, viewport, state } = this;
    connectKeys({ root: this.element, game, session, state, commands, camera, viewport, close: exitCommands.close });
    addEventListener('resize', (): void => this.layOut());
  }

  draftsOf(level: string): Record<string, string> | undefined {
    return this.session.documents?.level === level ? this.session.documents.drafts() : undefined;
  }

  /** Pauses the game and shows the editor. `problems` are the problems from the latest load of the level. */
  async open(problems: Problem[]): Promise<void> {
    const { game, root } = this.host;
    if (this.restoreGame || !(await this.openRequestedLevel(problems))) return;
    const { paused: wasPaused, overlay } = game;
    const focused = document.activeElement;
    game.pause();
    this.camera.reset();
    const unsubscribers = [
      game.on('frame', (params: FrameParams): void => this.camera.update(params)),
      game.on('drawn', (frame: Frame): void => this.viewport.draw(frame)),
      game.on('pause', (paused: boolean): void => void (paused || this.close())),
      game.on('start', (): void => this.camera.reset()),
      game.on(
        'problems',
        (newProblems: Problem[]): void =>
          void this.openRequestedLevel(newProblems).then((isOpen) => isOpen || this.close()),
      ),
    ];
    this.restoreGame = (): void => {
      for (const unsubscribe of unsubscribers) unsubscribe();
      game.showOverlay(overlay);
      if (!wasPaused) game.resume();
      else if (focused instanceof HTMLElement) focused.focus();
    };
    root.classList.add('gloam-editing');
    root.append(this.element);
    this.layOut();
    this.state.notifyChange();
    this.viewport.element.focus();
  }

  private close(): void {
    const { restoreGame } = this;
    this.restoreGame = null;
    this.viewport.endDrag(false);
    this.session.documents?.storeDrafts();
    this.element.remove();
    this.host.root.classList.remove('gloam-editing');
    restoreGame?.();
  }

  /** Closes the editor, and resumes the game with the player at the editor's camera. */
  private playHere(): void {
    const { game } = this.host;
    this.camera.teleportPlayerHere();
    this.close();
    if (game.level) game.resume();
  }

  /** Opens the files of the level that was last requested. If it cannot, it tells the user why and returns false. */
  private async openRequestedLevel(problems: Problem[]): Promise<boolean> {
    const { game } = this.host;
    const requested = this.host.requestedLevel();
    if (!requested) game.notify('There is no level to edit yet.');
    else if (isMapFile(requested.path)) {
      game.notify(
        `${baseNameOf(requested.path)} is a .map. Edit it in TrenchBroom, or make it JSON with “gloam import”.`,
      );
    } else if (await this.session.openLevel(requested, problems)) {
      this.state.notifyChange();
      return true;
    } else game.notify(`${requested.path} cannot be read, so there is nothing to edit.`);
    return false;
  }

  /**
   * Sets the text pane's width. The game's picture shrinks to make room, so that its centre stays the centre of the
   * visible area.
   */
  private layOut(): void {
    const { root } = this.host;
    root.style.setProperty('--pane', `${Math.round(this.pageWidth() * this.paneFraction)}px`);
  }

  private pageWidth(): number {
    const { parentElement } = this.host.root;
    return parentElement && parentElement !== document.body ? parentElement.clientWidth : innerWidth;
  }

  private createSplitter(): HTMLElement {
    const bar = element('div', { className: 'gloam-splitter' });
    bar.onpointerdown = ({ pointerId }: PointerEvent): void => bar.setPointerCapture(pointerId);
    bar.onpointermove = ({ pointerId, clientX }: PointerEvent): void => {
      if (!bar.hasPointerCapture(pointerId)) return;
      const fraction = 1 - (clientX - this.host.root.getBoundingClientRect().left) / this.pageWidth();
      this.paneFraction = clamp(fraction, PANE_FRACTION.min, PANE_FRACTION.max);
      this.layOut();
    };
    return bar;
  }
}
