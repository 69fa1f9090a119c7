// The pane beside the picture: a tab for each file, its text, and whatever needs saying about it.
import { setDiagnostics } from '@codemirror/lint';
import type { Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { nameOf } from '../../../io/paths.ts';
import type { Problem } from '../../../io/problems.ts';
import { button, element } from '../../ui/dom.ts';
import { captioned, command, keepingFocus } from '../widgets.ts';
import { bannerOf } from './banner.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';
import { diagnosticsOf, offsetOf } from './text-marks.ts';

const MOST_PROBLEMS_LISTED = 50;

/** What the pane's buttons do. */
export interface PaneCommands {
  undo(): void;
  redo(): void;
  save(): void;
  playHere(): void;
  close(): void;
}

export class Pane {
  readonly element = element('aside', { className: 'gloam-pane', ariaLabel: 'Level editor' });
  readonly view: EditorView;
  file: OpenFile | null = null;
  private desk: DocumentStore | null = null;
  private readonly tabs = element('div', { className: 'gloam-tabs', role: 'tablist' });
  private readonly banner = element('div', { className: 'gloam-banner', role: 'alert', hidden: true });
  private readonly problems = element('ul', { className: 'gloam-pane-problems', ariaLabel: 'Problems', hidden: true });
  private readonly standing = element('span', { className: 'gloam-standing', role: 'status' });
  private readonly saver: HTMLButtonElement;
  private readonly places = new WeakMap<OpenFile, ReturnType<EditorView['scrollSnapshot']>>();
  private shown: unknown[] = [];

  constructor(commands: PaneCommands) {
    const text = element('div', { className: 'gloam-text' });
    this.view = new EditorView({
      parent: text,
      dispatchTransactions: (transactions: readonly Transaction[]): void => {
        if (this.file) this.desk?.apply(this.file, transactions);
        else this.view.update(transactions);
      },
    });
    this.saver = button('Save', commands.save, 'gloam-primary');
    const top = element(
      'header',
      {},
      this.tabs,
      command('Play here', commands.playHere, 'Close the editor, and put the player where you are'),
      command('Close', commands.close, 'Go back to the game as it was'),
    );
    const bottom = element(
      'footer',
      {},
      this.standing,
      command('Undo', commands.undo, 'Ctrl+Z'),
      command('Redo', commands.redo, 'Ctrl+Shift+Z'),
      captioned(this.saver, 'Ctrl+S'),
    );
    this.element.append(top, this.banner, text, this.problems, bottom);
  }

  /** Puts one of a desk's files in view, as it was last left. */
  show(desk: DocumentStore, file: OpenFile): void {
    if (file === this.file) return;
    if (this.file) this.places.set(this.file, this.view.scrollSnapshot());
    this.desk = desk;
    this.file = file;
    this.view.setState(file.state);
    const place = this.places.get(file);
    if (place) this.view.dispatch({ effects: place });
    this.follow(file, []);
  }

  /** Call it after any change to any file. */
  follow(changed: OpenFile, transactions: readonly Transaction[]): void {
    const { desk, file } = this;
    if (!desk || !file) return;
    if (changed === file && transactions.length > 0) this.view.update(transactions);
    const now = [file, ...desk.files.flatMap((each) => [each, each.isUnsaved, each.conflict, each.failure])];
    if (now.length === this.shown.length && now.every((value, index) => value === this.shown[index])) return;
    this.shown = now;
    keepingFocus(this.tabs, () => desk.files.map((each) => this.tabOf(desk, each)));
    const troubled = [file, ...desk.files].find(({ conflict, failure }) => conflict !== null || failure);
    this.banner.hidden = !troubled;
    keepingFocus(this.banner, () => (troubled ? bannerOf(desk, troubled) : []));
    const isUnsaved = desk.files.some((each) => each.isUnsaved);
    this.saver.textContent = desk.server ? 'Save' : 'Download';
    this.saver.disabled = desk.server !== null && !isUnsaved;
    const [unsaved, saved] = desk.server
      ? ['Unsaved changes', 'Saved']
      : ['A draft, in this browser only', 'No changes'];
    this.standing.textContent = isUnsaved ? unsaved : saved;
    this.standing.dataset.unsaved = `${isUnsaved}`;
  }

  showProblems(problems: Problem[]): void {
    const { desk } = this;
    if (!desk) return;
    for (const file of desk.files) {
      const own = problems.filter((problem) => problem.file === file.path);
      desk.edit(file, setDiagnostics(file.state, diagnosticsOf(file.state, own)));
    }
    const ordered = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
    const rows = ordered.slice(0, MOST_PROBLEMS_LISTED).map((problem) => {
      const place = element('b', {}, `${nameOf(problem.file)}:${problem.line}:${problem.column}`);
      const go = element('button', { type: 'button', onclick: () => this.goTo(desk, problem) }, place, problem.message);
      const row = element('li', {}, go);
      row.dataset.severity = problem.severity;
      return row;
    });
    if (ordered.length > rows.length) rows.push(element('li', {}, `and ${ordered.length - rows.length} more`));
    if (ordered[0]?.severity === 'error') rows.push(element('li', {}, 'The picture keeps the last good level.'));
    this.problems.hidden = rows.length === 0;
    this.problems.replaceChildren(...rows);
  }

  private goTo(desk: DocumentStore, problem: Problem): void {
    const file = desk.fileAt(problem.file);
    if (!file) return;
    this.show(desk, file);
    const anchor = offsetOf(file.state.doc, problem);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    this.view.focus();
  }

  private tabOf(desk: DocumentStore, file: OpenFile): HTMLElement {
    const tab = command(nameOf(file.path), () => this.show(desk, file), file.path);
    tab.role = 'tab';
    tab.ariaSelected = `${file === this.file}`;
    tab.dataset.unsaved = `${file.isUnsaved}`;
    return tab;
  }
}
