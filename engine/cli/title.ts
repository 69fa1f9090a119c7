// Makes a game's title from the name of its folder or package.

/** Returns the words of a name, of which there is always at least one. */
export function wordsOf(name: string): string[] {
  return name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['game'];
}

export function titleOf(words: string[]): string {
  return words.map(([first, ...rest]) => first.toUpperCase() + rest.join('')).join(' ');
}
