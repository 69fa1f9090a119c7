// Box brushes for tests' levels, each from its least corner to its greatest.

/** Makers of brushes that all have some fields, such as a `material`. */
export function brushesWith(shared: object) {
  const maker =
    (op: string) =>
    (from: number[], to: number[], more = {}) => ({ op, box: [from, to], ...shared, ...more });
  return { air: maker('air'), solid: maker('solid'), water: maker('water') };
}

export const { air, solid, water } = brushesWith({});
