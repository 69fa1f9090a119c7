// What the pane says of a file that could not be saved, or that has changed under its edits, and the ways out.
import { differenceOf } from '../../../edit/json-text.ts';
import { nameOf } from '../../../io/paths.ts';
import { button, element } from '../../ui/dom.ts';
import { strip } from '../widgets.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';

const MOST_LINES_COMPARED = 40;

/** For a file that has a conflict or a failure. */
export function bannerOf(desk: DocumentStore, file: OpenFile): HTMLElement[] {
  const { conflict, failure } = file;
  const name = nameOf(file.path);
  if (conflict === null) {
    const retry = desk.server ? [button('Try again', () => desk.save())] : [];
    return [
      element('strong', {}, `${name} is not saved`),
      element('p', {}, failure),
      strip(
        ...retry,
        button('Download my text', () => desk.download(file)),
      ),
    ];
  }
  return [
    element('strong', {}, `${name} has changed ${desk.server ? 'on disk' : 'at its source'} under your edits`),
    element('p', {}, 'Both versions are kept. Whichever you choose, Undo brings back the other.'),
    element('details', {}, element('summary', {}, 'What changed in the file'), changesOf(file.base, conflict)),
    strip(
      button('Keep mine', () => desk.resolve(file, 'mine')),
      button('Take the file’s', () => desk.resolve(file, 'theirs')),
      button('Download mine', () => desk.download(file, file.text, name.replace(/(\.json)?$/i, '.mine$&'))),
    ),
  ];
}

/** The lines that are only in one text or only in the other. */
function changesOf(before: string, after: string): HTMLElement {
  const linesOnlyIn = (text: string, other: string, tag: 'del' | 'ins'): HTMLElement[] => {
    const others = new Set(other.split('\n'));
    const lines = text.split('\n').flatMap((line, index) => (others.has(line) ? [] : `${index + 1}: ${line.trim()}`));
    const more = lines.length > MOST_LINES_COMPARED ? [`and ${lines.length - MOST_LINES_COMPARED} more lines`] : [];
    return [...lines.slice(0, MOST_LINES_COMPARED), ...more].map((line) => element(tag, {}, line));
  };
  const rows = [...linesOnlyIn(before, after, 'del'), ...linesOnlyIn(after, before, 'ins')];
  const first = before.slice(0, differenceOf(before, after).from).split('\n').length;
  return element('pre', {}, ...(rows.length > 0 ? rows : [`Lines were moved or repeated, from line ${first}.`]));
}
