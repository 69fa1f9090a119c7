// Small levels in the cell form (cells and portals instead of brushes), written as a person would write them.

const LOOPS = {
  bottom: [0, 1, 3, 2],
  top: [4, 5, 7, 6],
  west: [0, 2, 6, 4],
  east: [1, 3, 7, 5],
  south: [0, 1, 5, 4],
  north: [2, 3, 7, 6],
};

/**
 * Returns a box-shaped cell. `portals` maps a side to the id of the cell behind it, and the other sides are walls of
 * the material `m`. Some of the vertex loops are clockwise and some are anticlockwise.
 */
export function boxCell(id: string, min: number[], max: number[], portals: Record<string, string> = {}) {
  return {
    id,
    vertices: Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((axis) => (i & (1 << axis) ? max : min)[axis])),
    surfaces: Object.entries(LOOPS).map(([side, loop]) => ({
      loop: [...loop],
      ...(side in portals ? { portal: portals[side] } : { material: 'm' }),
    })),
  };
}

/** Returns a hall with a passage to its east. The hall's east wall is three surfaces around the portal. */
export function hallAndPassage() {
  const hall = boxCell('hall', [0, 0, 0], [8, 6, 4]);
  hall.vertices.push([8, 2, 0], [8, 4, 0], [8, 4, 3.8], [8, 2, 3.8], [8, 2, 4], [8, 4, 4]);
  const walls = [
    [1, 5, 12, 8],
    [9, 13, 7, 3],
    [11, 12, 13, 10],
  ].map((loop) => ({ loop, material: 'm' }));
  hall.surfaces.splice(3, 1, ...walls, { loop: [8, 11, 10, 9], portal: 'passage' });
  return {
    materials: { m: { sky: true } },
    cells: [hall, boxCell('passage', [8, 2, 0], [14, 4, 3.8], { west: 'hall' })],
  };
}
