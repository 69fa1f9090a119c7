// Fits a name from a level into a sentence.

/** "The Cup" becomes "the Cup". Any other name stays as it is written. */
export function midSentence(name: string): string {
  return name.replace(/^The /, 'the ');
}
