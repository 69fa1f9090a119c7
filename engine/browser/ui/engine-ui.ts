// Assembles the engine's own interface over the canvas: the menu, notices, progress bars, problem list and inspector.
import { CharacterController } from '../../ecs/core/components.ts';
import type { Simulation } from '../../ecs/core/simulation.ts';
import type { Display } from '../display/display.ts';
import type { GameDefinition, GameHandle } from '../game.ts';
import { benchmarkPanel } from './benchmark-panel.ts';
import { controlsPanel } from './controls-panel.ts';
import { button, element } from './dom.ts';
import { Inspector } from './inspector.ts';
import { createEngineMenu } from './menu.ts';
import { openPanel } from './open-panel.ts';
import { legendOf, overlayPanel } from './overlay-panel.ts';
import { settingsPanel } from './settings-panel.ts';
import { problemList, progressBar } from './status.ts';
import './engine-ui.css';
import './menu.css';
import './readouts.css';

/** A notice is shown for this long, plus a time for each letter, so that there is time to read it. */
const NOTICE_MS = 2000;
const NOTICE_MS_PER_LETTER = 40;
const MAX_NOTICES = 3;

export class EngineUi {
  readonly root = element('div', { className: 'gloam' });
  /** The layer for the game's own interface. It is below the engine's elements. */
  readonly layer = element('div', { className: 'gloam-layer' });
  readonly loadingBar = progressBar(false);
  private readonly bakingBar = progressBar(true);
  readonly problems = problemList();
  readonly dropTarget = element(
    'div',
    { className: 'gloam-layer gloam-drop', hidden: true },
    'Drop a level to open it',
  );
  private readonly captureHint = element(
    'p',
    { hidden: true },
    'The mouse was not captured. Click to look around with it.',
  );
  private readonly notices = element('div', { role: 'status' });
  private readonly inspector = new Inspector();
  private readonly legend = element('aside', { className: 'gloam-sheet gloam-legend', hidden: true });
  private readonly shownErrors = new Set<string>();

  constructor(parent: HTMLElement) {
    this.legend.ariaLabel = 'Legend';
    const readouts = element(
      'div',
      { className: 'gloam-layer' },
      this.inspector.crosshair,
      element('div', { className: 'gloam-side' }, this.inspector.element, this.legend),
      element('div', { className: 'gloam-notices' }, this.notices, this.captureHint),
    );
    this.root.append(this.layer, readouts, this.bakingBar.element, this.loadingBar.element);
    this.root.append(this.problems.element, this.dropTarget);
    parent.append(this.root);
  }

  notify(text: string): void {
    for (const shown of this.notices.querySelectorAll('p')) if (shown.textContent === text) shown.remove();
    const notice = element('p', {}, text);
    this.notices.append(notice);
    if (this.notices.children.length > MAX_NOTICES) this.notices.firstChild?.remove();
    setTimeout(() => notice.remove(), NOTICE_MS + text.length * NOTICE_MS_PER_LETTER);
  }

  /**
   * Shows an error that the game's or the engine's code threw. Each error is shown once, even if it recurs every frame.
   */
  showError(error: unknown): void {
    if (this.shownErrors.has(String(error))) return;
    this.shownErrors.add(String(error));
    const message = `${String(error)} (the browser's console says where)`;
    this.problems.show([{ file: 'page', line: 1, column: 1, severity: 'error', message }]);
    reportError(error);
  }

  /** Asks a question in a modal dialog. Resolves to the chosen answer, or to null if the user cancels. */
  choose(question: string, choices: string[]): Promise<string | null> {
    const buttons = choices.map((choice) => button(choice, () => dialog.close(choice)));
    const dialog = element(
      'dialog',
      { className: 'gloam-sheet gloam-question', ariaLabel: question },
      element('h2', {}, question),
      element('div', { className: 'gloam-choices' }, ...buttons),
      element(
        'div',
        { className: 'gloam-buttons' },
        button('Cancel', () => dialog.close()),
      ),
    );
    this.root.append(dialog);
    dialog.showModal();
    return new Promise((resolve) => {
      dialog.onclose = (): void => {
        dialog.remove();
        resolve(dialog.returnValue || null);
      };
    });
  }

  /** Updates the bake's progress bar and the hint about mouse capture. Call it in each frame. */
  update(bakedFraction: number, isMouseRefused: boolean): void {
    if (bakedFraction < 1) this.bakingBar.show('Baking light', bakedFraction);
    else this.bakingBar.hide();
    this.captureHint.toggleAttribute('hidden', !isMouseRefused);
  }

  /** Connects the interface to a running game's hooks. */
  attach(game: GameHandle, definition: GameDefinition, display: Display): void {
    game.on('pause', (paused: boolean): void => {
      if (!paused) this.problems.collapse();
    });
    game.on('overlay', (name: string | null): void => {
      this.legend.hidden = name === null;
      this.legend.replaceChildren(...(name === null ? [] : legendOf(game.overlays[name])));
    });
    let wasFlying = false;
    game.on('tick', ({ player }: Simulation): void => {
      const isFlying = player.need(CharacterController).mode === 'fly';
      if (isFlying !== wasFlying) this.notify(isFlying ? 'Flying' : 'Walking');
      wasFlying = isFlying;
    });
    this.inspector.attach(game, display);
    if (definition.menu !== false) this.attachMenu(game, definition, display);
  }

  private attachMenu(game: GameHandle, { name, levels }: GameDefinition, display: Display): void {
    const menu = createEngineMenu(game, name, {
      Controls: () => controlsPanel(game),
      Settings: () => settingsPanel(game),
      Overlays: () => overlayPanel(game),
      Levels: () => openPanel(game, levels),
      Benchmark: () => benchmarkPanel(game),
    });
    this.bakingBar.element.before(menu.element);
    display.presenter.canvas.addEventListener('click', (): void => {
      if (game.paused) game.resume();
    });
    game.on('action', (action: string): void => {
      if (action === 'controls') menu.toggle('Controls');
      if (action === 'overlays') menu.toggle('Overlays');
    });
  }
}
