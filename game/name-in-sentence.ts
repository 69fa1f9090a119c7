// Adjusts a name from a level for use in the middle of a sentence.

/** Lower-cases a leading "The", so that "The Cup" becomes "the Cup". Other names are unchanged. */
export function nameInSentence(name: string): string {
  return name.replace(/^The /, 'the ');
}
