import { expect, test } from 'vitest';
import { boxPlanes } from '../../engine/math/bounds.ts';
import { planeAt, uprightAxes } from '../../engine/math/plane.ts';
import { clipBehind } from '../../engine/math/polygon.ts';
import { BASE_SQUARE_EXTENT, crossSectionOf } from '../../engine/math/polyhedron.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { addScaled, direction, distance, scale } from '../../engine/math/vec3.ts';

test('a section that is cut as bare numbers is the one that clipping a polygon gives', () => {
  const random = seededRandom(4);
  const anyPlane = (reach) => {
    const normal = direction(random() * 360, random() * 180 - 90);
    return planeAt(scale(normal, reach * (0.5 + random())), normal);
  };
  let sections = 0;
  for (let round = 0; round < 200; round++) {
    const planes = [
      ...boxPlanes({ min: [-2, -2, -2], max: [2, 2, 2] }),
      ...Array.from({ length: 6 }, () => anyPlane(2)),
    ];
    const plane = anyPlane(2);
    const [right, down] = uprightAxes(plane.normal);
    const middle = scale(plane.normal, plane.distance);
    const corner = (x, y) => addScaled(addScaled(middle, right, x * BASE_SQUARE_EXTENT), down, y * BASE_SQUARE_EXTENT);
    const clipped = clipBehind([corner(-1, -1), corner(-1, 1), corner(1, 1), corner(1, -1)], planes);
    const sides = planes.map((side) => ({ plane: side }));
    const section = crossSectionOf(sides, plane);
    expect(section?.length).toBe(clipped?.length);
    if (!section) continue;
    sections++;
    expect(Math.max(...section.map((point, i) => distance(point, clipped[i])))).toBe(0);
  }
  expect(sections).toBeGreaterThan(100);
});
