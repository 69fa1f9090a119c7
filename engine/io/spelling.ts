// Words for messages: the nearest known name to a misspelt one, and lists.

const MAX_COMPARED_LENGTH = 64;
const MAX_LISTED_NAMES = 8;

/** A name in quotes, cut short if it is absurd, with control characters spelled out. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 200 ? `${name.slice(0, 200)}…` : name);
}

/** `"a", "b" or "c"`, with a count in place of a long tail. */
export function formatList(names: readonly string[], conjunction: 'and' | 'or', maxNames = MAX_LISTED_NAMES): string {
  const words = names.slice(0, maxNames).map(quote);
  if (names.length > maxNames) words.push(`${names.length - maxNames} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('');
}

/** The cure for an unknown name: the nearest known one, or `otherwise` if none is known. */
export function suggestName(name: string, known: Iterable<string>, otherwise: string): string {
  const target = name.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  const names = [...known];
  let nearest = '';
  let minEdits = Infinity;
  for (const candidate of names) {
    const edits = editDistance(target, candidate.slice(0, MAX_COMPARED_LENGTH).toLowerCase());
    if (edits < minEdits) [nearest, minEdits] = [candidate, edits];
  }
  if (names.length === 0) return otherwise;
  if (minEdits <= Math.max(2, target.length / 2) || names.length === 1) return `did you mean ${quote(nearest)}?`;
  return `use one of ${formatList([nearest, ...names.filter((other) => other !== nearest)], 'or')}`;
}

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  let twoRowsBack: number[] = [];
  let previousRow = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previousRow[j] + 1, row[j - 1] + 1, previousRow[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], twoRowsBack[j - 2] + 1);
    }
    [twoRowsBack, previousRow] = [previousRow, row];
  }
  return previousRow[b.length];
}
