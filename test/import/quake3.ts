// Quake 3's patches and brush primitives, as .map text for tests.

/** `rows` holds the control points [x, y, z, s, t] in map units. With `steps`, this is a `patchDef3`. */
export function patch(rows, texture = 'wall', steps = null) {
  const size = [rows.length, rows[0].length, ...(steps ?? []), 0, 0, 0].join(' ');
  const lines = rows.map((row) => `( ${row.map((point) => `( ${point.join(' ')} )`).join(' ')} )\n`);
  return `{\npatchDef${steps ? 3 : 2}\n{\n${texture}\n( ${size} )\n(\n${lines.join('')})\n}\n}\n`;
}

/** Returns 3 × 3 control points. `pointAt` takes two fractions, each 0, 0.5 or 1. */
export const gridOf = (pointAt) => [0, 0.5, 1].map((u) => [0, 0.5, 1].map((v) => pointAt(u, v)));

/** A wall across the test room that bulges toward the west. It is the parabola x = 32 + y² / 256. */
export const BULGE = gridOf((u, v) => [u === 0.5 ? -32 : 96, 256 * u - 128, 128 * v, 4 * u, -2 * v]);

/** Rewrites a brush from `box` as a `brushDef`, with this texture matrix on every face. */
export function asBrushDef(brush, matrix = '( ( 0.015625 0 0 ) ( 0 0.03125 0 ) )', flags = '0 0 0') {
  return `{\nbrushDef\n${brush.replace(/\) (\S+) 0 0 0 1 1/g, `) ${matrix} $1 ${flags}`)}}\n`;
}

/** A box as a `brushDef3`. */
export function brushDef3([x, y, z], [X, Y, Z], texture, matrix = '( ( 0.015625 0 0 ) ( 0 0.03125 0 ) )') {
  const planes = [`-1 0 0 ${x}`, `1 0 0 ${-X}`, `0 -1 0 ${y}`, `0 1 0 ${-Y}`, `0 0 -1 ${z}`, `0 0 1 ${-Z}`];
  return `{\nbrushDef3\n{\n${planes.map((plane) => `( ${plane} ) ${matrix} "${texture}" 0 0 0\n`).join('')}}\n}\n`;
}
