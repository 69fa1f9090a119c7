// Starts a game in a page.
import { PLAY_CACHE_BUDGET } from '../render/frame-context.ts';
import { createRenderer } from '../render/renderer.ts';
import { createPresenter } from './display/presenter.ts';
import type { GameDefinition, GameHandle } from './game.ts';
import { learnKeyboardLayout } from './input/key-names.ts';
import { Loader } from './loading/loader.ts';
import { RunningGame } from './running-game.ts';
import { startRenderHelpers } from './threads.ts';
import { EngineUi } from './ui/engine-ui.ts';

/**
 * Fills the page with a game, which starts paused; a page holds one. It resolves as the first level begins to load, so
 * hooks added straight afterwards miss nothing. The handle is also `gloam` in the browser's console.
 */
export async function startGame(definition: GameDefinition): Promise<GameHandle> {
  const chrome = new EngineUi(definition.parent ?? document.body);
  // A page may show something of its own while the code downloads.
  document.querySelector('.gloam-starting')?.remove();
  chrome.loading.show(definition.name, 0);
  try {
    // The worker downloads while the renderer does.
    const loader = new Loader();
    const [renderer, presenter] = await Promise.all([
      createRenderer({ helpers: startRenderHelpers() }),
      createPresenter(),
      learnKeyboardLayout(),
    ]);
    renderer.settings.cacheBudget = PLAY_CACHE_BUDGET;
    chrome.loading.hide();
    const game = new RunningGame(definition, chrome, loader, renderer, presenter);
    Object.assign(globalThis, { gloam: game });
    return game;
  } catch (error) {
    chrome.loading.hide();
    chrome.showFault(error);
    throw error;
  }
}
