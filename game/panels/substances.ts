// Brass, iron, wood, leather and paper, and the fittings made of them. All are lit from the top left.
import { clamp, drawLine, fillDisc, fillRect, hash, packColor, type Texture } from 'gloam';

/** A substance's colour at a texel, in a light where 1 is plain. Channels run from 0 to 255. */
export type Substance = (x: number, y: number, light: number) => number[];

export const shadow = (opacity: number): number => packColor('#080402', opacity);
export const gleam = (opacity: number): number => packColor('#fff2c8', opacity);

/** Smooth noise from -0.5 to 0.5, with a new value at each whole x and y. */
function noise(x: number, y: number, seed: number): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const ease = (share: number): number => share * share * (3 - 2 * share);
  const [u, v] = [ease(x - column), ease(y - row)];
  const along = (line: number): number => hash(column, line, seed) * (1 - u) + hash(column + 1, line, seed) * u;
  return along(row) * (1 - v) + along(row + 1) * v - 0.5;
}

/** A substance that goes from one colour to the next as its light and its grain rise from 0 through 1 to 2. */
function substance(colors: number[][], grain: (x: number, y: number) => number): Substance {
  return (x, y, light) => {
    const level = clamp(light + grain(x, y), 0, 1.999);
    const [from, to] = colors.slice(Math.floor(level));
    return from.map((channel, i) => channel + (to[i] - channel) * (level % 1));
  };
}

// biome-ignore format: a colour a column
export const [brass, iron, wood, leather, paper] = [
  substance([[34, 22, 8], [176, 132, 54], [255, 240, 180]], (x, y) => 0.1 * noise(x / 14, y, 1) + 0.22 * noise(x / 17, y / 17, 2)),
  substance([[6, 8, 9], [46, 54, 56], [150, 162, 165]], (x, y) => 0.14 * noise(x / 2, y / 2, 3) + 0.25 * noise(x / 19, y / 19, 4)),
  substance([[20, 10, 5], [88, 52, 27], [168, 116, 66]], (x, y) => 0.4 * noise(x / 60, y / 1.6 + 4 * noise(x / 70, y / 30, 5), 6) + 0.2 * noise(x / 90, y / 9, 7)),
  substance([[18, 5, 5], [92, 28, 24], [170, 84, 60]], (x, y) => 0.25 * noise(x / 1.5, y / 1.5, 8) + 0.25 * noise(x / 15, y / 15, 9)),
  substance([[84, 56, 28], [226, 206, 162], [252, 244, 218]], (x, y) => 0.05 * noise(x / 1.5, y / 3, 10) + 0.12 * noise(x / 24, y / 24, 11)),
];

/** Paints a box. `lightAt` takes a place from the box's corner, and gives the light there, or null to leave it be. */
export function coat(
  texture: Texture,
  [left, top, width, height]: number[],
  stuff: Substance,
  lightAt: (x: number, y: number) => number | null = () => 1,
): void {
  for (let y = Math.max(Math.round(top), 0); y < Math.min(top + height, texture.height); y++) {
    for (let x = Math.max(Math.round(left), 0); x < Math.min(left + width, texture.width); x++) {
      const light = lightAt(x + 0.5 - left, y + 0.5 - top);
      if (light === null) continue;
      const [red, green, blue] = stuff(x, y, light);
      texture.pixels[y * texture.width + x] = 0xff000000 | (blue << 16) | (green << 8) | red;
    }
  }
}

/** A slab with bevelled edges and a shadow. A negative `bevel` sinks it. */
export function slab(texture: Texture, box: number[], stuff: Substance, bevel: number, light = 1): void {
  const [left, top, width, height] = box;
  if (bevel > 0) fillRect(texture, left + 1, top + 2, width + 1, height + 1, shadow(0.5));
  coat(texture, box, stuff, (x, y) => {
    const [lit, shaded] = [Math.min(x, y), Math.min(width - x, height - y)];
    const edge = Math.min(lit, shaded) < Math.abs(bevel) ? Math.sign(bevel) * (lit < shaded ? 0.45 : -0.45) : 0;
    return light + edge + 0.2 * (0.5 - y / height);
  });
}

/** A turned part. `slopeAt` takes a share of the radius, and gives how steeply it falls away there, from -1 to 1. */
export function boss(
  texture: Texture,
  [x, y]: number[],
  radius: number,
  stuff: Substance,
  slopeAt: (share: number) => number = (share) => share,
  light = 1,
): void {
  fillDisc(texture, x + 0.6 + radius / 25, y + 1 + radius / 15, radius + 0.8, shadow(0.55));
  coat(texture, [x - radius, y - radius, 2 * radius, 2 * radius], stuff, (across, down) => {
    const [right, below] = [across - radius, down - radius];
    const from = Math.hypot(right, below) || 1;
    const facing = -(0.6 * right + 0.8 * below) / from;
    return from > radius ? null : light + 0.7 * facing * slopeAt(from / radius) + 0.25 * (facing * facing - 0.5);
  });
  fillDisc(texture, x, y, radius + 0.4, shadow(0.6), radius - 0.6);
}

export function screw(texture: Texture, x: number, y: number, radius: number): void {
  boss(texture, [x, y], radius, brass, undefined, 1.15);
  const angle = hash(x, y) * Math.PI;
  const [across, down] = [Math.cos(angle) * (radius - 1), Math.sin(angle) * (radius - 1)];
  drawLine(texture, x - across, y - down, x + across, y + down, shadow(0.75));
}
