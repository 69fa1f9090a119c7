// Signed distance functions for 2D shapes, some of them approximate. Each `depthIn*` function returns how many texels a
// point is inside the outline: positive inside and negative outside, the opposite of the usual convention. So
// `Math.max` is the union of shapes and `Math.min` is their intersection. y increases downward.

/** A rectangle centred on the origin. */
export function depthInBox(x: number, y: number, halfWidth: number, halfHeight: number): number {
  return Math.min(halfWidth - Math.abs(x), halfHeight - Math.abs(y));
}

/** A disc centred on the origin. */
export function depthInDisc(x: number, y: number, radius: number): number {
  return radius - Math.hypot(x, y);
}

/** An ellipse centred on the origin. The distance is exact only along the shorter axis. */
export function depthInEllipse(x: number, y: number, halfWidth: number, halfHeight: number): number {
  return (1 - Math.hypot(x / halfWidth, y / halfHeight)) * Math.min(halfWidth, halfHeight);
}

/** A diamond (rhombus) centred on the origin, with its corners on the axes. */
export function depthInDiamond(x: number, y: number, halfWidth: number, halfHeight: number): number {
  return (1 - Math.abs(x) / halfWidth - Math.abs(y) / halfHeight) / Math.hypot(1 / halfWidth, 1 / halfHeight);
}

/** A polyline with round ends, through the points `x0, y0, x1, y1, ...`. `radius` is half its width. */
export function depthInStroke(x: number, y: number, points: readonly number[], radius: number): number {
  let nearest = Number.POSITIVE_INFINITY;
  for (let i = 0; i + 3 < points.length; i += 2) {
    const [fromX, fromY] = [x - points[i], y - points[i + 1]];
    const [alongX, alongY] = [points[i + 2] - points[i], points[i + 3] - points[i + 1]];
    const k = Math.min(1, Math.max(0, (fromX * alongX + fromY * alongY) / (alongX ** 2 + alongY ** 2)));
    nearest = Math.min(nearest, Math.hypot(fromX - k * alongX, fromY - k * alongY));
  }
  return radius - nearest;
}

/** A pointed (lancet) arch. The curve starts at y = 0, and straight sides continue `sideLength` texels below it. */
export function depthInArch(x: number, y: number, halfWidth: number, sideLength: number): number {
  if (y > 0) return Math.min(halfWidth - Math.abs(x), sideLength - y);
  return depthInDisc(Math.abs(x) + halfWidth, y, 2 * halfWidth);
}

/** A flower of round lobes, with the first pointing up. Three lobes make a trefoil, and four a quatrefoil. */
export function depthInFoil(x: number, y: number, radius: number, lobes: number): number {
  const [along, across] = foldIntoSector(x, y, lobes);
  return Math.max(depthInDisc(along - radius * 0.55, across, radius * 0.45), depthInDisc(x, y, radius * 0.45));
}

/** A leaf that starts at the origin and points toward `angle`, in radians clockwise from straight up. */
export function depthInLeaf(x: number, y: number, angle: number, length: number, halfWidth: number): number {
  const along = (x * Math.sin(angle) - y * Math.cos(angle)) / length;
  const across = x * Math.cos(angle) + y * Math.sin(angle);
  return 4 * halfWidth * along * (1 - along) - Math.abs(across);
}

/**
 * Folds a point into one of `count` equal sectors around the origin, to repeat a shape radially. Returns the point's
 * distance along the sector's centre line, and its signed distance across that line. The first sector points up.
 */
export function foldIntoSector(x: number, y: number, count: number): [number, number] {
  const step = (2 * Math.PI) / count;
  const angle = Math.atan2(x, -y);
  const folded = angle - Math.round(angle / step) * step;
  return [Math.hypot(x, y) * Math.cos(folded), Math.hypot(x, y) * Math.sin(folded)];
}

/** A heraldic lily (fleur-de-lis), about 2 × `size` texels tall. */
export function depthInLily(x: number, y: number, size: number): number {
  const [u, v] = [Math.abs(x) / size, y / size];
  const curl = Math.min(depthInDisc(u - 0.45, v - 0.02, 0.38), -depthInDisc(u - 0.46, v - 0.2, 0.25));
  const petals = Math.max(depthInLeaf(u, v - 0.35, 0, 1.4, 0.22), curl, depthInBox(u, v - 0.36, 0.32, 0.08));
  return (
    size * Math.max(petals, depthInLeaf(u, v - 0.35, Math.PI, 0.7, 0.12), depthInLeaf(u, v - 0.35, 2.35, 0.62, 0.1))
  );
}

/** A heraldic tower, about 2 × `size` texels tall. */
export function depthInTower(x: number, y: number, size: number): number {
  const [u, v] = [Math.abs(x) / size, y / size];
  const walls = Math.max(
    depthInBox(u, v, 0.42 + v * 0.08, 0.9),
    depthInBox(u, v + 0.72, 0.62, 0.28),
    depthInBox(u, v - 0.88, 0.68, 0.12),
  );
  const openings = Math.max(
    depthInBox(u - 0.24, v + 1, 0.1, 0.24),
    depthInArch(u, v - 0.6, 0.18, 0.5),
    depthInBox(u, v + 0.15, 0.07, 0.17),
  );
  return size * Math.min(walls, -openings);
}

/** Returns the height of a semicircular profile at `offset` from its centre, or 0 beyond `radius`. */
export function halfRound(offset: number, radius: number): number {
  return Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
}
