// Puts the engine's interface together over the picture.
import { CharacterController } from '../../ecs/core/components.ts';
import type { Simulation } from '../../ecs/core/simulation.ts';
import type { Display } from '../display/display.ts';
import type { GameDefinition, GameHandle } from '../game.ts';
import { benchmarkPanel } from './benchmark-panel.ts';
import { controlsPanel } from './controls-panel.ts';
import { button, element } from './dom.ts';
import { Inspector } from './inspector.ts';
import { createMenu } from './menu.ts';
import { openPanel } from './open-panel.ts';
import { legendOf, overlayPanel } from './overlay-panel.ts';
import { settingsPanel } from './settings-panel.ts';
import { problemList, progressBar } from './status.ts';
import './engine-ui.css';
import './menu.css';
import './readouts.css';

/** A notice stays for as long as it takes to read. */
const NOTICE_MS = 2000;
const NOTICE_MS_PER_LETTER = 40;
const MOST_NOTICES = 3;

export class EngineUi {
  readonly root = element('div', { className: 'gloam' });
  /** The game's own. It lies under the engine's readouts. */
  readonly layer = element('div', { className: 'gloam-layer' });
  readonly loading = progressBar(false);
  private readonly baking = progressBar(true);
  readonly problems = problemList();
  readonly dropTarget = element(
    'div',
    { className: 'gloam-layer gloam-drop', hidden: true },
    'Drop a level to open it',
  );
  private readonly refusal = element(
    'p',
    { hidden: true },
    'The mouse was not captured. Click to look around with it.',
  );
  private readonly notices = element('div', { role: 'status' });
  private readonly inspector = new Inspector();
  private readonly legend = element('aside', { className: 'gloam-sheet gloam-legend', hidden: true });
  private readonly faults = new Set<string>();

  constructor(parent: HTMLElement) {
    this.legend.ariaLabel = 'Legend';
    const readouts = element(
      'div',
      { className: 'gloam-layer' },
      this.inspector.crosshair,
      element('div', { className: 'gloam-side' }, this.inspector.element, this.legend),
      element('div', { className: 'gloam-notices' }, this.notices, this.refusal),
    );
    this.root.append(this.layer, readouts, this.baking.element, this.loading.element);
    this.root.append(this.problems.element, this.dropTarget);
    parent.append(this.root);
  }

  notify(text: string): void {
    for (const shown of this.notices.querySelectorAll('p')) if (shown.textContent === text) shown.remove();
    const notice = element('p', {}, text);
    this.notices.append(notice);
    if (this.notices.children.length > MOST_NOTICES) this.notices.firstChild?.remove();
    setTimeout(() => notice.remove(), NOTICE_MS + text.length * NOTICE_MS_PER_LETTER);
  }

  /** Shows an error in a game's code or the engine's. One that recurs in every frame is told of once. */
  showFault(error: unknown): void {
    if (this.faults.has(String(error))) return;
    this.faults.add(String(error));
    const message = `${String(error)} (the browser's console says where)`;
    this.problems.show([{ file: 'page', line: 1, column: 1, severity: 'error', message }]);
    reportError(error);
  }

  /** Resolves to one of the choices, or to null if none is wanted. */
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

  /** Call it in each frame, with how much of the light is baked. */
  update(baked: number, isMouseRefused: boolean): void {
    if (baked < 1) this.baking.show('Baking light', baked);
    else this.baking.hide();
    this.refusal.toggleAttribute('hidden', !isMouseRefused);
  }

  /** Has the interface follow a game. */
  attach(game: GameHandle, definition: GameDefinition, display: Display): void {
    game.on('pause', (paused: boolean): void => {
      if (!paused) this.problems.fold();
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
    const menu = createMenu(game, name, {
      Controls: () => controlsPanel(game),
      Settings: () => settingsPanel(game),
      Overlays: () => overlayPanel(game),
      Levels: () => openPanel(game, levels),
      Benchmark: () => benchmarkPanel(game),
    });
    this.baking.element.before(menu.element);
    display.presenter.canvas.addEventListener('click', (): void => {
      if (game.paused) game.resume();
    });
    game.on('action', (action: string): void => {
      if (action === 'controls') menu.toggle('Controls');
      if (action === 'overlays') menu.toggle('Overlays');
    });
  }
}
