// Derives the random seed of each texture and sound from its name. Renaming an asset therefore changes its content.

/** Hashes a name to a seed. Each asset has its own seed, so adding an asset does not change any other. */
export function seedOf(name: string): number {
  return [...name].reduce((seed, character) => (seed * 31 + character.charCodeAt(0)) % 1_000_003, 7);
}
