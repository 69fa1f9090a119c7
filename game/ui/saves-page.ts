// The list of saves, where they are made, loaded, exported, imported and deleted.
import { element } from 'gloam/browser';
import { encodeSave, LONGEST_NAME, MOST_SAVE_BYTES, SAVE_ENDING, type Save, SaveError } from '../saves/format.ts';
import type { Shelf, Slot } from '../saves/shelf.ts';
import type { Flow } from './flow.ts';
import { box, button, first, focusWithin } from './parts.ts';

const KINDS: Record<Save['kind'], string> = { quick: 'Quick save', auto: 'Autosave', named: '' };
/** The browser has this long to start a download. */
const DOWNLOAD_MS = 60_000;

/** Adds a file to the saves. It throws an error that names the file. */
export async function importSave(shelf: Shelf, file: File): Promise<Save> {
  try {
    if (file.size > MOST_SAVE_BYTES) throw new SaveError(`No save is larger than ${MOST_SAVE_BYTES / 1e6} MB.`);
    return shelf.import(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    throw new SaveError(`${file.name}: ${(error as Error).message}`);
  }
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: name.replace(/[^\p{L}\p{N}]+/gu, '-') + SAVE_ENDING }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

export function savesPage(flow: Flow): HTMLElement {
  const { keeper, screens } = flow;
  const list = element('ul');
  const status = element('p', { role: 'status' });

  /** Does something to the saves, and says how it went. */
  async function attempt(work: () => string | Promise<string>): Promise<void> {
    try {
      status.textContent = await work();
      status.className = '';
    } catch (error) {
      status.textContent = (error as Error).message;
      status.className = 'fault';
    }
    fill();
    if (!page.contains(document.activeElement)) focusWithin(page);
  }

  async function remove({ key, save }: Slot): Promise<string> {
    const name = save ? `“${save.name}”` : 'This save';
    if (!(await screens.ask('Delete a save', `${name} will be gone for good.`, 'Delete'))) return '';
    keeper.shelf.remove(key);
    return 'Deleted.';
  }

  function row(slot: Slot): HTMLElement {
    const tools = [
      button('Export', () => download(slot.save?.name ?? 'unreadable', slot.text), 'plain'),
      button('Delete', () => attempt(() => remove(slot)), 'plain'),
    ];
    if (!slot.save) return element('li', {}, box('slot fault', slot.fault), ...tools);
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
        element('small', {}, [KINDS[save.kind], date].filter(Boolean).join(' · ')),
      ),
    );
    return element('li', {}, load, ...tools);
  }

  function fill(): void {
    const rows = keeper.shelf.list().map(row);
    list.replaceChildren(...(rows.length > 0 ? rows : [element('li', { className: 'gloam-note' }, 'No saves yet.')]));
  }

  function form(): HTMLElement {
    const name = element('input', { type: 'text', maxLength: LONGEST_NAME, placeholder: 'A name for this save' });
    name.ariaLabel = name.placeholder;
    const made = element('form', {}, name, first(element('button', { className: 'chief' }, 'Save')));
    made.onsubmit = (event: Event): void => {
      event.preventDefault();
      attempt((): string => {
        keeper.save('named', name.value);
        name.value = '';
        return 'Saved.';
      });
    };
    // The engine leaves a text field's keys alone, so those that move through a menu are sent on from the form.
    name.onkeydown = ({ code }: KeyboardEvent): void => {
      if (/^(ArrowUp|ArrowDown|Pad1[23])$/.test(code))
        made.dispatchEvent(new KeyboardEvent('keydown', { code, bubbles: true }));
    };
    return made;
  }

  const picker = element('input', { type: 'file', hidden: true });
  picker.onchange = (): void => {
    const [file] = picker.files ?? [];
    if (file) attempt(async () => `Imported “${(await importSave(keeper.shelf, file)).name}”.`);
    // Otherwise picking the same file again would do nothing.
    picker.value = '';
  };
  const exportNow = (): void => {
    const save = keeper.capture('named');
    download(save.name, encodeSave(save));
  };
  const files = [
    button('Import a file', () => picker.click()),
    keeper.canSave && button('Export this game', exportNow),
  ];
  const page = box('saves', keeper.canSave && form(), status, list, box('gloam-buttons', ...files, picker));
  fill();
  return page;
}
