// Box brushes for test levels. Each box is given by its minimum corner and its maximum corner.

/** Returns brush factories that add the `shared` fields, such as a `material`, to every brush. */
export function brushesWith(shared: object) {
  const maker =
    (op: string) =>
    (from: number[], to: number[], more = {}) => ({ op, box: [from, to], ...shared, ...more });
  return { air: maker('air'), solid: maker('solid'), water: maker('water') };
}

export const { air, solid, water } = brushesWith({});
