// Helpers for wording error messages: quoted names, lists of names, and "did you mean" suggestions.

const MAX_COMPARED_LENGTH = 64;
const MAX_LISTED_NAMES = 8;

/** Returns a name in double quotes, with control characters escaped. A very long name is truncated. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 200 ? `${name.slice(0, 200)}…` : name);
}

/** Formats names as `"a", "b" or "c"`. Names after the first `maxNames` are replaced by a count, such as "3 more". */
export function formatList(names: readonly string[], conjunction: 'and' | 'or', maxNames = MAX_LISTED_NAMES): string {
  const words = names.slice(0, maxNames).map(quote);
  if (names.length > maxNames) words.push(`${names.length - maxNames} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('');
}

/**
 * Returns advice about an unknown name, for the end of an error message. The advice suggests the closest known name, or
 * lists the known names if none is close. If there are no known names, it returns `otherwise`.
 *
 * @example
 * ```ts
 * suggestName('stoen', ['stone', 'wood'], 'add a material'); // 'did you mean "stone"?'
 * ```
 */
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

/**
 * Returns the Damerau–Levenshtein distance, in its restricted form: the number of insertions, deletions, substitutions
 * and swaps of adjacent letters that turn `a` into `b`.
 */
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
