// The menu page that lists the saves, and lets the player create, load, export, import and delete them.
import { element } from 'gloam/browser';
import {
  encodeSave,
  MAX_SAVE_BYTES,
  MAX_SAVE_NAME_LENGTH,
  SAVE_EXTENSION,
  type Save,
  SaveError,
} from '../saves/format.ts';
import type { SaveSlot, SaveStore } from '../saves/save-store.ts';
import { div, focusFirstControl, markInitialFocus, textButton } from './elements.ts';
import type { GameFlowApi } from './game-flow-api.ts';

const KIND_LABELS: Record<Save['kind'], string> = { quick: 'Quick save', auto: 'Autosave', named: '' };
/** How long the browser has to start a download before its object URL is revoked. */
const DOWNLOAD_TIMEOUT_MS = 60_000;

/** Imports a save file into the store. Throws a `SaveError` that names the file on failure. */
export async function importSave(store: SaveStore, file: File): Promise<Save> {
  try {
    if (file.size > MAX_SAVE_BYTES) throw new SaveError(`No save is larger than ${MAX_SAVE_BYTES / 1e6} MB.`);
    return store.import(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    throw new SaveError(`${file.name}: ${(error as Error).message}`);
  }
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: name.replace(/[^\p{L}\p{N}]+/gu, '-') + SAVE_EXTENSION }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIMEOUT_MS);
}

export function savesPage(flow: GameFlowApi): HTMLElement {
  const { saves, screens } = flow;
  const list = element('ul');
  const status = element('p', { role: 'status' });

  /** Runs an operation on the saves, shows its result or its error, and refreshes the list. */
  async function attempt(operation: () => string | Promise<string>): Promise<void> {
    try {
      status.textContent = await operation();
      status.className = '';
    } catch (error) {
      status.textContent = (error as Error).message;
      status.className = 'fault';
    }
    refreshList();
    if (!page.contains(document.activeElement)) focusFirstControl(page);
  }

  async function remove({ key, save }: SaveSlot): Promise<string> {
    const name = save ? `“${save.name}”` : 'This save';
    if (!(await screens.ask('Delete a save', `${name} will be gone for good.`, 'Delete'))) return '';
    saves.store.remove(key);
    return 'Deleted.';
  }

  function row(slot: SaveSlot): HTMLElement {
    const tools = [
      textButton('Export', () => download(slot.save?.name ?? 'unreadable', slot.text), 'plain'),
      textButton('Delete', () => attempt(() => remove(slot)), 'plain'),
    ];
    if (!slot.save) return element('li', {}, div('slot fault', slot.error), ...tools);
    const { save } = slot;
    const date = new Date(save.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    const load = element(
      'button',
      { type: 'button', className: 'slot', ariaLabel: `Load ${save.name}`, onclick: () => flow.load(save) },
      save.picture && element('img', { src: `data:image/jpeg;base64,${save.picture}`, alt: '' }),
      element(
        'span',
        {},
        element('b', {}, save.name),
        element('small', {}, save.summary),
        element('small', {}, [KIND_LABELS[save.kind], date].filter(Boolean).join(' · ')),
      ),
    );
    return element('li', {}, load, ...tools);
  }

  function refreshList(): void {
    const rows = saves.store.list().map(row);
    list.replaceChildren(...(rows.length > 0 ? rows : [element('li', { className: 'gloam-note' }, 'No saves yet.')]));
  }

  function form(): HTMLElement {
    const name = element('input', {
      type: 'text',
      maxLength: MAX_SAVE_NAME_LENGTH,
      placeholder: 'A name for this save',
    });
    name.ariaLabel = name.placeholder;
    const formElement = element('form', {}, name, markInitialFocus(element('button', { className: 'chief' }, 'Save')));
    formElement.onsubmit = (event: Event): void => {
      event.preventDefault();
      attempt((): string => {
        saves.save('named', name.value);
        name.value = '';
        return 'Saved.';
      });
    };
    // The engine ignores key presses in a text field, so the menu navigation keys are dispatched again from the form.
    name.onkeydown = ({ code }: KeyboardEvent): void => {
      if (/^(ArrowUp|ArrowDown|Pad1[23])$/.test(code))
        formElement.dispatchEvent(new KeyboardEvent('keydown', { code, bubbles: true }));
    };
    return formElement;
  }

  const picker = element('input', { type: 'file', hidden: true });
  picker.onchange = (): void => {
    const [file] = picker.files ?? [];
    if (file) attempt(async () => `Imported “${(await importSave(saves.store, file)).name}”.`);
    // Without this, picking the same file again would fire no change event.
    picker.value = '';
  };
  const exportNow = (): void => {
    const save = saves.capture('named');
    download(save.name, encodeSave(save));
  };
  const files = [
    textButton('Import a file', () => picker.click()),
    saves.canSave && textButton('Export this game', exportNow),
  ];
  const page = div('saves', saves.canSave && form(), status, list, div('gloam-buttons', ...files, picker));
  refreshList();
  return page;
}
