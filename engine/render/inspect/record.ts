// Notes each polygon of a frame that is being taken apart.
import type { Basis, Gradients } from '../../math/mapping.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { DrawnPolygon } from '../frame.ts';
import type { FrameContext } from '../frame-context.ts';
import { copyOutline } from '../visibility/frustum-clip.ts';

type Facts = Pick<DrawnPolygon, 'surface' | 'sky' | 'mip' | 'block'> & { basis: Basis };

/** Call it straight after adding the polygon's job. */
export function recordPolygon(
  { anatomy, jobs, heap, cell, width, height }: FrameContext,
  outline: number,
  corners: number,
  facts: Facts,
): void {
  const subject = jobs.subjectOf(jobs.count - 1);
  if (!anatomy || !subject) return;
  anatomy.polygons.push({
    ...facts,
    name: subject.name,
    cell,
    texture: subject.texture,
    basis: { P: [...facts.basis.P], S: [...facts.basis.S], T: [...facts.basis.T] },
    gradients: withoutViewport(subject.gradients, width, height),
    outline: copyOutline(heap.f64, outline, corners),
  });
}

/** From gradients for pixels to those for normalised device positions. */
function withoutViewport({ H, I, J, PJ }: Gradients, width: number, height: number): Gradients {
  const determinant = (-width * height) / 4;
  const unfold = ([x, y, z]: Vec3): Vec3 => [
    (x * width) / 2 / determinant,
    (-y * height) / 2 / determinant,
    ((x * width + y * height) / 2 + z) / determinant,
  ];
  return { H: unfold(H), I: unfold(I), J: unfold(J), PJ: PJ / determinant };
}
