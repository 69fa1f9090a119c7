// The text pane beside the viewport: a tab for each file, the CodeMirror editor, the problem list and the save status.
import { setDiagnostics } from '@codemirror/lint';
import type { Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { baseNameOf } from '../../../io/paths.ts';
import type { Problem } from '../../../io/problems.ts';
import { button, element } from '../../ui/dom.ts';
import { replaceChildrenKeepingFocus, tooltipButton, withTooltip } from '../widgets.ts';
import { diagnosticsOf, offsetOfLocation } from './decorations.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';
import { saveBannerOf } from './save-banner.ts';

const MAX_PROBLEMS_LISTED = 50;

/** The actions of the pane's buttons. */
export interface PaneCommands {
  undo(): void;
  redo(): void;
  save(): void;
  playHere(): void;
  close(): void;
}

export class TextPane {
  readonly element = element('aside', { className: 'gloam-pane', ariaLabel: 'Level editor' });
  readonly view: EditorView;
  /** The file that is visible. */
  file: OpenFile | null = null;
  private documents: DocumentStore | null = null;
  private readonly tabs = element('div', { className: 'gloam-tabs', role: 'tablist' });
  private readonly banner = element('div', { className: 'gloam-banner', role: 'alert', hidden: true });
  private readonly problems = element('ul', { className: 'gloam-pane-problems', ariaLabel: 'Problems', hidden: true });
  private readonly saveStatus = element('span', { className: 'gloam-standing', role: 'status' });
  private readonly saveButton: HTMLButtonElement;
  private readonly scrollPositions = new WeakMap<OpenFile, ReturnType<EditorView['scrollSnapshot']>>();
  /** The values that the tabs, the banner and the status were last built from, to avoid needless rebuilding. */
  private shownSignature: unknown[] = [];

  constructor(commands: PaneCommands) {
    const text = element('div', { className: 'gloam-text' });
    this.view = new EditorView({
      parent: text,
      dispatchTransactions: (transactions: readonly Transaction[]): void => {
        if (this.file) this.documents?.apply(this.file, transactions);
        else this.view.update(transactions);
      },
    });
    this.saveButton = button('Save', commands.save, 'gloam-primary');
    const header = element(
      'header',
      {},
      this.tabs,
      tooltipButton('Play here', commands.playHere, 'Close the editor, and put the player where you are'),
      tooltipButton('Close', commands.close, 'Go back to the game as it was'),
    );
    const footer = element(
      'footer',
      {},
      this.saveStatus,
      tooltipButton('Undo', commands.undo, 'Ctrl+Z'),
      tooltipButton('Redo', commands.redo, 'Ctrl+Shift+Z'),
      withTooltip(this.saveButton, 'Ctrl+S'),
    );
    this.element.append(header, this.banner, text, this.problems, footer);
  }

  /** Shows a file, at the scroll position that it last had. */
  show(documents: DocumentStore, file: OpenFile): void {
    if (file === this.file) return;
    if (this.file) this.scrollPositions.set(this.file, this.view.scrollSnapshot());
    this.documents = documents;
    this.file = file;
    this.view.setState(file.state);
    const scrollPosition = this.scrollPositions.get(file);
    if (scrollPosition) this.view.dispatch({ effects: scrollPosition });
    this.update(file, []);
  }

  /** Brings the pane up to date. Call it after any change to any file. */
  update(changed: OpenFile, transactions: readonly Transaction[]): void {
    const { documents, file } = this;
    if (!documents || !file) return;
    if (changed === file && transactions.length > 0) this.view.update(transactions);
    const signature = [file, ...documents.files.flatMap((each) => [each, each.isUnsaved, each.conflict, each.failure])];
    if (
      signature.length === this.shownSignature.length &&
      signature.every((value, index) => value === this.shownSignature[index])
    )
      return;
    this.shownSignature = signature;
    replaceChildrenKeepingFocus(this.tabs, () => documents.files.map((each) => this.tabOf(documents, each)));
    const fileWithBanner = [file, ...documents.files].find(({ conflict, failure }) => conflict !== null || failure);
    this.banner.hidden = !fileWithBanner;
    replaceChildrenKeepingFocus(this.banner, () => (fileWithBanner ? saveBannerOf(documents, fileWithBanner) : []));
    const isUnsaved = documents.files.some((each) => each.isUnsaved);
    this.saveButton.textContent = documents.server ? 'Save' : 'Download';
    this.saveButton.disabled = documents.server !== null && !isUnsaved;
    const [unsaved, saved] = documents.server
      ? ['Unsaved changes', 'Saved']
      : ['A draft, in this browser only', 'No changes'];
    this.saveStatus.textContent = isUnsaved ? unsaved : saved;
    this.saveStatus.dataset.unsaved = `${isUnsaved}`;
  }

  showProblems(problems: Problem[]): void {
    const { documents } = this;
    if (!documents) return;
    for (const file of documents.files) {
      const fileProblems = problems.filter((problem) => problem.file === file.path);
      documents.edit(file, setDiagnostics(file.state, diagnosticsOf(file.state, fileProblems)));
    }
    const ordered = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
    const rows = ordered.slice(0, MAX_PROBLEMS_LISTED).map((problem) => {
      const location = element('b', {}, `${baseNameOf(problem.file)}:${problem.line}:${problem.column}`);
      const link = element(
        'button',
        { type: 'button', onclick: () => this.goToProblem(documents, problem) },
        location,
        problem.message,
      );
      const row = element('li', {}, link);
      row.dataset.severity = problem.severity;
      return row;
    });
    if (ordered.length > rows.length) rows.push(element('li', {}, `and ${ordered.length - rows.length} more`));
    if (ordered[0]?.severity === 'error') rows.push(element('li', {}, 'The picture keeps the last good level.'));
    this.problems.hidden = rows.length === 0;
    this.problems.replaceChildren(...rows);
  }

  private goToProblem(documents: DocumentStore, problem: Problem): void {
    const file = documents.fileAt(problem.file);
    if (!file) return;
    this.show(documents, file);
    const anchor = offsetOfLocation(file.state.doc, problem);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    this.view.focus();
  }

  private tabOf(documents: DocumentStore, file: OpenFile): HTMLElement {
    const tab = tooltipButton(baseNameOf(file.path), () => this.show(documents, file), file.path);
    tab.role = 'tab';
    tab.ariaSelected = `${file === this.file}`;
    tab.dataset.unsaved = `${file.isUnsaved}`;
    return tab;
  }
}
