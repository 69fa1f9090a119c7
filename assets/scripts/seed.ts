// Gives each picture and sound its own randomness.

/** A seed made from a name, so that adding one changes no other. */
export function seedOf(name: string): number {
  return [...name].reduce((seed, letter) => (seed * 31 + letter.charCodeAt(0)) % 1_000_003, 7);
}
