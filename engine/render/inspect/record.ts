// Records the polygons of a frame capture, as `Renderer.anatomy` builds the frame.
import type { Basis, Gradients } from '../../math/mapping.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { DrawnPolygon } from '../frame.ts';
import type { FrameContext } from '../frame-context.ts';
import { copyOutline } from '../visibility/outline.ts';

type PolygonDetails = Pick<DrawnPolygon, 'surface' | 'sky' | 'mip' | 'block'> & { basis: Basis };

/**
 * Adds a job's polygon to the capture, unless the job has no mapping. Polygons must be recorded in the order of their
 * jobs.
 */
export function recordPolygon(
  { capture, jobs, memory, width, height }: FrameContext,
  job: number,
  outline: number,
  vertexCount: number,
  cell: number,
  details: PolygonDetails,
): void {
  const mapping = jobs.mappingOf(jobs.indexOf(job));
  if (!capture || !mapping) return;
  capture.polygons.push({
    ...details,
    name: mapping.name,
    cell,
    texture: mapping.texture,
    basis: { P: [...details.basis.P], S: [...details.basis.S], T: [...details.basis.T] },
    gradients: withoutViewport(mapping.gradients, width, height),
    outline: copyOutline(memory.f64, outline, vertexCount),
  });
}

/** Converts gradients for pixels to gradients for normalised device coordinates. */
function withoutViewport({ H, I, J, PJ }: Gradients, width: number, height: number): Gradients {
  const determinant = (-width * height) / 4;
  const convert = ([x, y, z]: Vec3): Vec3 => [
    (x * width) / 2 / determinant,
    (-y * height) / 2 / determinant,
    ((x * width + y * height) / 2 + z) / determinant,
  ];
  return { H: convert(H), I: convert(I), J: convert(J), PJ: PJ / determinant };
}
