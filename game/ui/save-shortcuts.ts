// Saving and loading without a menu: quick save, quick load, and dropping a save file on the page.
import { SAVE_EXTENSION, SaveError } from '../saves/format.ts';
import type { GameFlowApi } from './game-flow-api.ts';
import { importSave } from './saves-page.ts';

/** Pauses the game and shows a `SaveError` in a dialog. Any other error is rethrown. */
export function showSaveError({ game, screens }: GameFlowApi, heading: string, error: unknown): void {
  if (!(error instanceof SaveError)) throw error;
  game.pause();
  screens.ask(heading, error.message);
}

export function quickSave(flow: GameFlowApi): void {
  if (!flow.saves.canSave) return;
  try {
    flow.saves.save('quick');
    flow.game.notify('Saved');
  } catch (error) {
    showSaveError(flow, 'Not saved', error);
  }
}

export function quickLoad(flow: GameFlowApi): void {
  const save = flow.saves.store.newest('quick');
  if (save) flow.load(save);
  else flow.game.notify(`There is no quick save yet. ${flow.keys.of('quickSave')} makes one.`);
}

/** Imports and loads a dropped save file. Other files are left for the engine to open as a level. */
export function loadDroppedSave(flow: GameFlowApi, event: DragEvent): void {
  const file = [...(event.dataTransfer?.files ?? [])].find(({ name }) => name.toLowerCase().includes(SAVE_EXTENSION));
  if (!file) return;
  event.preventDefault();
  importSave(flow.saves.store, file).then(
    (save) => flow.load(save),
    (error) => showSaveError(flow, 'Not imported', error),
  );
}
