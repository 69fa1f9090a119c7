// `startGame`, the entry point that runs a game in a page.
import { PLAY_CACHE_BUDGET } from '../render/frame-context.ts';
import { createRenderer } from '../render/renderer.ts';
import { createPresenter } from './display/presenter.ts';
import type { GameDefinition, GameHandle } from './game.ts';
import { loadKeyboardLayout } from './input/key-names.ts';
import { CompilerClient } from './loading/compiler-client.ts';
import { RunningGame } from './running-game.ts';
import { createRenderWorkers } from './threads.ts';
import { EngineUi } from './ui/engine-ui.ts';

/**
 * Runs a game in the page, which can hold only one. The game starts paused. The promise resolves when the first level
 * begins to load, so hooks that are added straight afterwards miss nothing. For debugging, the handle is also the
 * global variable `gloam`.
 *
 * @example
 * ```ts
 * const game = await startGame({ name: 'My Game', level: 'levels/start.json', entities: [coin] });
 * game.on('start', () => game.notify('Find the coins.'));
 * ```
 */
export async function startGame(definition: GameDefinition): Promise<GameHandle> {
  const ui = new EngineUi(definition.parent ?? document.body);
  // Remove the placeholder that a page may show while the code downloads.
  document.querySelector('.gloam-starting')?.remove();
  ui.loadingBar.show(definition.name, 0);
  try {
    // Create this first, so that its worker downloads while the renderer does.
    const compiler = new CompilerClient();
    const [renderer, presenter] = await Promise.all([
      createRenderer({ workers: createRenderWorkers() }),
      createPresenter(),
      loadKeyboardLayout(),
    ]);
    renderer.settings.cacheBudget = PLAY_CACHE_BUDGET;
    ui.loadingBar.hide();
    const game = new RunningGame(definition, ui, compiler, renderer, presenter);
    Object.assign(globalThis, { gloam: game });
    return game;
  } catch (error) {
    ui.loadingBar.hide();
    ui.showError(error);
    throw error;
  }
}
