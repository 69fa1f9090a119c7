// Procedural materials (brass, iron, wood, leather and paper) and shaded shapes, for painting panel textures. Every
// shape is lit from the top left.
import { clamp, drawLine, fillDisc, fillRect, hash, packColor, type Texture } from 'gloam';

/** Returns a material's RGB colour at a texel, with channels from 0 to 255. A `light` of 1 gives the base colour. */
export type PanelMaterial = (x: number, y: number, light: number) => number[];

export const shadowColor = (opacity: number): number => packColor('#080402', opacity);
export const highlightColor = (opacity: number): number => packColor('#fff2c8', opacity);

/** Returns smooth value noise from -0.5 to 0.5, on a lattice of whole x and y. */
function valueNoise(x: number, y: number, seed: number): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const smoothstep = (fraction: number): number => fraction * fraction * (3 - 2 * fraction);
  const [u, v] = [smoothstep(x - column), smoothstep(y - row)];
  const along = (line: number): number => hash(column, line, seed) * (1 - u) + hash(column + 1, line, seed) * u;
  return along(row) * (1 - v) + along(row + 1) * v - 0.5;
}

/** Creates a material from a ramp of three colours: dark, base and bright. `light + grain`, from 0 to 2, indexes it. */
function defineMaterial(colors: number[][], grain: (x: number, y: number) => number): PanelMaterial {
  return (x, y, light) => {
    const level = clamp(light + grain(x, y), 0, 1.999);
    const [from, to] = colors.slice(Math.floor(level));
    return from.map((channel, i) => channel + (to[i] - channel) * (level % 1));
  };
}

// biome-ignore format: each colour ramp stays on one line
export const [brass, iron, wood, leather, paper] = [
  defineMaterial(
    [[34, 22, 8], [176, 132, 54], [255, 240, 180]],
    (x, y) => 0.1 * valueNoise(x / 14, y, 1) + 0.22 * valueNoise(x / 17, y / 17, 2),
  ),
  defineMaterial(
    [[6, 8, 9], [46, 54, 56], [150, 162, 165]],
    (x, y) => 0.14 * valueNoise(x / 2, y / 2, 3) + 0.25 * valueNoise(x / 19, y / 19, 4),
  ),
  defineMaterial(
    [[20, 10, 5], [88, 52, 27], [168, 116, 66]],
    (x, y) =>
      0.4 * valueNoise(x / 60, y / 1.6 + 4 * valueNoise(x / 70, y / 30, 5), 6) + 0.2 * valueNoise(x / 90, y / 9, 7),
  ),
  defineMaterial(
    [[18, 5, 5], [92, 28, 24], [170, 84, 60]],
    (x, y) => 0.25 * valueNoise(x / 1.5, y / 1.5, 8) + 0.25 * valueNoise(x / 15, y / 15, 9),
  ),
  defineMaterial(
    [[84, 56, 28], [226, 206, 162], [252, 244, 218]],
    (x, y) => 0.05 * valueNoise(x / 1.5, y / 3, 10) + 0.12 * valueNoise(x / 24, y / 24, 11),
  ),
];

/**
 * Fills a rectangle with a material. `lightAt` takes a position relative to the top left corner, and returns the light
 * there, or null to leave that texel unchanged.
 */
export function paintRect(
  texture: Texture,
  [left, top, width, height]: number[],
  material: PanelMaterial,
  lightAt: (x: number, y: number) => number | null = () => 1,
): void {
  for (let y = Math.max(Math.round(top), 0); y < Math.min(top + height, texture.height); y++) {
    for (let x = Math.max(Math.round(left), 0); x < Math.min(left + width, texture.width); x++) {
      const light = lightAt(x + 0.5 - left, y + 0.5 - top);
      if (light === null) continue;
      const [red, green, blue] = material(x, y, light);
      texture.pixels[y * texture.width + x] = 0xff000000 | (blue << 16) | (green << 8) | red;
    }
  }
}

/**
 * Paints a raised rectangle with a drop shadow. `bevel` is the edge's width in texels. If negative, it makes a recess.
 */
export function paintBevelledRect(
  texture: Texture,
  box: number[],
  material: PanelMaterial,
  bevel: number,
  light = 1,
): void {
  const [left, top, width, height] = box;
  if (bevel > 0) fillRect(texture, left + 1, top + 2, width + 1, height + 1, shadowColor(0.5));
  paintRect(texture, box, material, (x, y) => {
    const [lit, shaded] = [Math.min(x, y), Math.min(width - x, height - y)];
    const edge = Math.min(lit, shaded) < Math.abs(bevel) ? Math.sign(bevel) * (lit < shaded ? 0.45 : -0.45) : 0;
    return light + edge + 0.2 * (0.5 - y / height);
  });
}

/**
 * Paints a round part, such as a knob, with a drop shadow. `slopeAt` takes a fraction of the radius, and returns how
 * steeply the surface falls outward there, from -1 to 1.
 */
export function paintShadedDisc(
  texture: Texture,
  [x, y]: number[],
  radius: number,
  material: PanelMaterial,
  slopeAt: (fraction: number) => number = (fraction) => fraction,
  light = 1,
): void {
  fillDisc(texture, x + 0.6 + radius / 25, y + 1 + radius / 15, radius + 0.8, shadowColor(0.55));
  paintRect(texture, [x - radius, y - radius, 2 * radius, 2 * radius], material, (across, down) => {
    const [right, below] = [across - radius, down - radius];
    const distance = Math.hypot(right, below) || 1;
    const facing = -(0.6 * right + 0.8 * below) / distance;
    return distance > radius
      ? null
      : light + 0.7 * facing * slopeAt(distance / radius) + 0.25 * (facing * facing - 0.5);
  });
  fillDisc(texture, x, y, radius + 0.4, shadowColor(0.6), radius - 0.6);
}

export function paintScrew(texture: Texture, x: number, y: number, radius: number): void {
  paintShadedDisc(texture, [x, y], radius, brass, undefined, 1.15);
  const angle = hash(x, y) * Math.PI;
  const [across, down] = [Math.cos(angle) * (radius - 1), Math.sin(angle) * (radius - 1)];
  drawLine(texture, x - across, y - down, x + across, y + down, shadowColor(0.75));
}
