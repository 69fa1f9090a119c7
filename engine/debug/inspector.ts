// The data for the inspector panel: the texture mapping at one pixel, and the frame's counts and timings.
import { type Basis, type Gradients, mapPixel } from '../math/mapping.ts';
import { wrap } from '../math/scalar.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import type { Frame, FrameStats } from '../render/frame.ts';
import type { Renderer } from '../render/renderer.ts';
import { S_COLOR, T_COLOR, W_COLOR } from './colors.ts';

/** Every quantity of the texture mapping at one pixel. The names are the same as in docs/mapping.md. */
export interface InspectedPixel extends Basis, Gradients {
  name: string;
  /** The surface's index in `World.surfaces`, or -1 for an object or a panel. */
  surface: number;
  mip: number;
  textureSize: [number, number];
  /** The pixel's centre in normalised device coordinates, as (x, y, 1). */
  D: Vec3;
  a: number;
  b: number;
  c: number;
  s: number;
  t: number;
  w: number;
}

/** The result of `inspectPixel`. `pixel` is null for the sky, outside the frame, and where nothing was drawn. */
export interface Inspection {
  pixel: InspectedPixel | null;
  stats: FrameStats;
}

/** One row of the inspector. `color` is the `#rrggbb` colour that the overlays use for the quantity, if any. */
export interface InspectionRow {
  label: string;
  value: string;
  color?: string;
}

/** Inspects a pixel of the renderer's last frame. The default is the pixel under the crosshair. */
export function inspectPixel(renderer: Renderer, frame: Frame, x = frame.width / 2, y = frame.height / 2): Inspection {
  const { width, height } = frame;
  const stats = structuredClone(frame.stats);
  if (!(x >= 0 && x < width && y >= 0 && y < height)) return { pixel: null, stats };
  const { polygons, owners } = renderer.anatomy();
  const polygon = polygons[owners[Math.floor(y) * width + Math.floor(x)]];
  if (!polygon || polygon.sky) return { pixel: null, stats };
  const { name, surface, mip, texture, basis, gradients } = polygon;
  const D: Vec3 = [((Math.floor(x) + 0.5) / width) * 2 - 1, 1 - ((Math.floor(y) + 0.5) / height) * 2, 1];
  const fields = { a: dot(gradients.H, D), b: dot(gradients.I, D), c: dot(gradients.J, D) };
  const textureSize: [number, number] = [texture.width, texture.height];
  const mapped = mapPixel(gradients, D[0], D[1]);
  return { pixel: { name, surface, mip, textureSize, ...basis, ...gradients, D, ...fields, ...mapped }, stats };
}

/** Formats an inspection as rows of plain text, in the order in which the mapping's quantities are derived. */
export function inspectionRows({ pixel, stats }: Inspection): InspectionRow[] {
  const { ms } = stats;
  return [
    ...(pixel ? pixelRows(pixel) : [{ label: 'surface', value: 'none' }]),
    { label: 'frame', value: `${ms.total.toFixed(2)} ms` },
    { label: 'walk, objects', value: `${ms.walk.toFixed(2)}, ${ms.objects.toFixed(2)} ms` },
    { label: 'cache, spans', value: `${ms.cache.toFixed(2)}, ${ms.spans.toFixed(2)} ms` },
    { label: 'cells, portals', value: `${stats.cells}, ${stats.portals}` },
    { label: 'polygons, spans', value: `${stats.polygons}, ${stats.spans}` },
    { label: 'texels lit', value: String(stats.litTexels) },
  ];
}

function pixelRows(pixel: InspectedPixel): InspectionRow[] {
  // The numbers are padded, so that the columns do not move as the values change.
  const row = (label: string, value: number | Vec3, color?: string): InspectionRow => ({
    label,
    value: [value]
      .flat()
      .map((part) => (Math.abs(part) < 5e-4 ? 0 : part).toFixed(3).padStart(8))
      .join(' '),
    color,
  });
  const [width, height] = pixel.textureSize;
  const texel = [Math.floor(wrap(pixel.s, 1) * width), Math.floor(wrap(pixel.t, 1) * height)];
  return [
    { label: 'surface', value: pixel.name },
    row('P', pixel.P),
    row('S', pixel.S, S_COLOR),
    row('T', pixel.T, T_COLOR),
    row('H = T × P', pixel.H, S_COLOR),
    row('I = P × S', pixel.I, T_COLOR),
    row('J = S × T', pixel.J, W_COLOR),
    row('a = H·D', pixel.a, S_COLOR),
    row('b = I·D', pixel.b, T_COLOR),
    row('c = J·D', pixel.c, W_COLOR),
    row('s = a / c', pixel.s, S_COLOR),
    row('t = b / c', pixel.t, T_COLOR),
    row('w = P·J / c', pixel.w, W_COLOR),
    { label: 'texel', value: `${texel.join(', ')} of ${width} × ${height}, mip ${pixel.mip}` },
  ];
}
