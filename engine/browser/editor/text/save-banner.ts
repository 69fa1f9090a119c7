// The text pane's warning about a file that could not be saved, or that changed on disk while it had unsaved edits. The
// banner has buttons that resolve the problem.
import { diffText } from '../../../edit/json-text.ts';
import { baseNameOf } from '../../../io/paths.ts';
import { button, element } from '../../ui/dom.ts';
import { wrappingRow } from '../widgets.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';

const MAX_DIFF_LINES = 40;

/** Returns the banner's contents for a file that has a `conflict` or a `failure`. */
export function saveBannerOf(documents: DocumentStore, file: OpenFile): HTMLElement[] {
  const { conflict, failure } = file;
  const name = baseNameOf(file.path);
  if (conflict === null) {
    const retry = documents.server ? [button('Try again', () => documents.save())] : [];
    return [
      element('strong', {}, `${name} is not saved`),
      element('p', {}, failure),
      wrappingRow(
        ...retry,
        button('Download my text', () => documents.download(file)),
      ),
    ];
  }
  return [
    element('strong', {}, `${name} has changed ${documents.server ? 'on disk' : 'at its source'} under your edits`),
    element('p', {}, 'Both versions are kept. Whichever you choose, Undo brings back the other.'),
    element('details', {}, element('summary', {}, 'What changed in the file'), lineDiffOf(file.base, conflict)),
    wrappingRow(
      button('Keep mine', () => documents.resolveConflict(file, 'mine')),
      button('Take the file’s', () => documents.resolveConflict(file, 'theirs')),
      button('Download mine', () => documents.download(file, file.text, name.replace(/(\.json)?$/i, '.mine$&'))),
    ),
  ];
}

/** Returns a simple diff, which lists the lines that appear in only one of the two texts. */
function lineDiffOf(before: string, after: string): HTMLElement {
  const linesOnlyIn = (text: string, other: string, tag: 'del' | 'ins'): HTMLElement[] => {
    const others = new Set(other.split('\n'));
    const lines = text.split('\n').flatMap((line, index) => (others.has(line) ? [] : `${index + 1}: ${line.trim()}`));
    const more = lines.length > MAX_DIFF_LINES ? [`and ${lines.length - MAX_DIFF_LINES} more lines`] : [];
    return [...lines.slice(0, MAX_DIFF_LINES), ...more].map((line) => element(tag, {}, line));
  };
  const rows = [...linesOnlyIn(before, after, 'del'), ...linesOnlyIn(after, before, 'ins')];
  const first = before.slice(0, diffText(before, after).from).split('\n').length;
  return element('pre', {}, ...(rows.length > 0 ? rows : [`Lines were moved or repeated, from line ${first}.`]));
}
