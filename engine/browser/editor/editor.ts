// The level editor in the page: opens and closes it, and joins its parts to the running game.
import { isMap, nameOf } from '../../io/paths.ts';
import type { Problem } from '../../io/problems.ts';
import { clamp } from '../../math/scalar.ts';
import type { Frame } from '../../render/frame.ts';
import type { FrameParams } from '../../scene/frame-params.ts';
import { element } from '../ui/dom.ts';
import { commandsOf } from './commands.ts';
import { EditorState } from './editor-state.ts';
import { connectKeys } from './keys.ts';
import type { Host } from './launcher.ts';
import { Session } from './text/text-session.ts';
import { FlyCamera } from './viewport/fly-camera.ts';
import { Toolbars } from './viewport/toolbars.ts';
import { Viewport } from './viewport/viewport.ts';
import './editor.css';
import './text/pane.css';

/** Of the page's width. */
const PANE_SHARE = { usual: 0.42, least: 0.2, most: 0.8 };

export class Editor {
  private readonly session: Session;
  private readonly bench: EditorState;
  private readonly flight: FlyCamera;
  private readonly viewport: Viewport;
  private readonly toolbars: Toolbars;
  private readonly element: HTMLElement;
  private paneShare = PANE_SHARE.usual;
  /** Puts the game back as it was. Null while the editor is closed. */
  private restore: (() => void) | null = null;

  constructor(private readonly host: Host) {
    const { game } = host;
    const exits = { close: (): void => this.close(), playHere: (): void => this.playHere() };
    this.session = new Session(host, exits);
    this.flight = new FlyCamera(game);
    this.bench = new EditorState(game, this.session, () => this.flight.view?.eye ?? [0, 0, 0]);
    const commands = commandsOf(this.bench, this.flight);
    this.viewport = new Viewport(host, this.bench, commands, this.flight);
    this.toolbars = new Toolbars(host.rules, this.bench, commands, () => this.viewport.element.focus());
    this.session.pane.element.append(this.splitter());
    this.element = element('div', { className: 'gloam-editor' }, this.viewport.element, this.toolbars.element);
    this.element.append(this.session.pane.element);
    // A game may take any click that reaches its element as the wish to play.
    this.element.onclick = (event: Event): void => event.stopPropagation();
    const { session, flight, viewport, bench } = this;
    connectKeys({ root: this.element, game, session, bench, commands, flight, viewport, close: exits.close });
    addEventListener('resize', (): void => this.layOut());
  }

  draftsOf(level: string): Record<string, string> | undefined {
    return this.session.desk?.level === level ? this.session.desk.drafts() : undefined;
  }

  /** `problems` are those of the last load. */
  async open(problems: Problem[]): Promise<void> {
    const { game, root } = this.host;
    if (this.restore || !(await this.takeUpLevel(problems))) return;
    const { paused: wasPaused, overlay } = game;
    const focused = document.activeElement;
    game.pause();
    this.flight.land();
    const unhooks = [
      game.on('frame', (shot: FrameParams): void => this.flight.steer(shot)),
      game.on('drawn', (frame: Frame): void => this.viewport.draw(frame)),
      game.on('pause', (paused: boolean): void => void (paused || this.close())),
      game.on('start', (): void => this.flight.land()),
      game.on(
        'problems',
        (found: Problem[]): void => void this.takeUpLevel(found).then((isOpen) => isOpen || this.close()),
      ),
    ];
    this.restore = (): void => {
      for (const unhook of unhooks) unhook();
      game.showOverlay(overlay);
      if (!wasPaused) game.resume();
      else if (focused instanceof HTMLElement) focused.focus();
    };
    root.classList.add('gloam-editing');
    root.append(this.element);
    this.layOut();
    this.bench.announce();
    this.viewport.element.focus();
  }

  private close(): void {
    const { restore } = this;
    this.restore = null;
    this.viewport.endDrag(false);
    this.session.desk?.keepDrafts();
    this.element.remove();
    this.host.root.classList.remove('gloam-editing');
    restore?.();
  }

  private playHere(): void {
    const { game } = this.host;
    this.flight.bringPlayer();
    this.close();
    if (game.level) game.resume();
  }

  /** Returns whether the level that was last asked for is one that can be edited here. */
  private async takeUpLevel(problems: Problem[]): Promise<boolean> {
    const { game } = this.host;
    const asked = this.host.asked();
    if (!asked) game.notify('There is no level to edit yet.');
    else if (isMap(asked.path)) {
      game.notify(`${nameOf(asked.path)} is a .map. Edit it in TrenchBroom, or make it JSON with “gloam import”.`);
    } else if (await this.session.takeUp(asked, problems)) {
      this.bench.announce();
      return true;
    } else game.notify(`${asked.path} cannot be read, so there is nothing to edit.`);
    return false;
  }

  /** The picture gives up room to the pane, so that its middle stays the middle of what is seen. */
  private layOut(): void {
    const { root } = this.host;
    root.style.setProperty('--pane', `${Math.round(this.pageWidth() * this.paneShare)}px`);
  }

  private pageWidth(): number {
    const { parentElement } = this.host.root;
    return parentElement && parentElement !== document.body ? parentElement.clientWidth : innerWidth;
  }

  private splitter(): HTMLElement {
    const bar = element('div', { className: 'gloam-splitter' });
    bar.onpointerdown = ({ pointerId }: PointerEvent): void => bar.setPointerCapture(pointerId);
    bar.onpointermove = ({ pointerId, clientX }: PointerEvent): void => {
      if (!bar.hasPointerCapture(pointerId)) return;
      const share = 1 - (clientX - this.host.root.getBoundingClientRect().left) / this.pageWidth();
      this.paneShare = clamp(share, PANE_SHARE.least, PANE_SHARE.most);
      this.layOut();
    };
    return bar;
  }
}
