// Sums up warnings that many files share, so that a pack of a hundred images gets one warning and not a hundred.
import { formatList } from './spelling.ts';

/** Collects warnings by their text. `Where` is whatever locates a warning. */
export class GroupedWarnings<Where> {
  private readonly byText = new Map<string, Map<string, Where>>();

  add(text: string, name: string, where: Where): void {
    const names = this.byText.get(text) ?? new Map<string, Where>();
    if (!names.has(name)) names.set(name, where);
    this.byText.set(text, names);
  }

  /** Returns one message for each text, which lists its names in alphabetical order, and where the first of them is. */
  list(): [message: string, where: Where][] {
    return [...this.byText].map(([text, wheres]) => {
      const names = [...wheres.keys()].sort();
      return [`${formatList(names, 'and')}: ${text}`, wheres.get(names[0]) as Where];
    });
  }
}
