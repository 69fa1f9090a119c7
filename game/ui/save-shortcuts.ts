// Saving and loading with no menu: by a key, or by dropping a file on the page.
import { SAVE_ENDING, SaveError } from '../saves/format.ts';
import type { Flow } from './flow.ts';
import { importSave } from './saves-page.ts';

/** Pauses to say what went wrong with a save. Any other error is thrown on. */
export function explainSaveError({ game, screens }: Flow, heading: string, error: unknown): void {
  if (!(error instanceof SaveError)) throw error;
  game.pause();
  screens.ask(heading, error.message);
}

export function quickSave(flow: Flow): void {
  if (!flow.keeper.canSave) return;
  try {
    flow.keeper.save('quick');
    flow.game.notify('Saved');
  } catch (error) {
    explainSaveError(flow, 'Not saved', error);
  }
}

export function quickLoad(flow: Flow): void {
  const save = flow.keeper.shelf.newest('quick');
  if (save) flow.load(save);
  else flow.game.notify(`There is no quick save yet. ${flow.keys.of('quickSave')} makes one.`);
}

/** A dropped save is imported and loaded. Any other file is left for the engine to open as a level. */
export function takeDroppedSave(flow: Flow, event: DragEvent): void {
  const file = [...(event.dataTransfer?.files ?? [])].find(({ name }) => name.toLowerCase().includes(SAVE_ENDING));
  if (!file) return;
  event.preventDefault();
  importSave(flow.keeper.shelf, file).then(
    (save) => flow.load(save),
    (error) => explainSaveError(flow, 'Not imported', error),
  );
}
