// Flat shapes as depths: how many texels inside the outline a point is, negative outside it.

/** A rectangle about the origin. */
export function inBox(x: number, y: number, halfWidth: number, halfHeight: number): number {
  return Math.min(halfWidth - Math.abs(x), halfHeight - Math.abs(y));
}

/** A disc about the origin. */
export function inDisc(x: number, y: number, radius: number): number {
  return radius - Math.hypot(x, y);
}

/** An ellipse about the origin; exact only along its shorter axis. */
export function inOval(x: number, y: number, halfWidth: number, halfHeight: number): number {
  return (1 - Math.hypot(x / halfWidth, y / halfHeight)) * Math.min(halfWidth, halfHeight);
}

/** A lozenge about the origin. */
export function inLozenge(x: number, y: number, halfWidth: number, halfHeight: number): number {
  return (1 - Math.abs(x) / halfWidth - Math.abs(y) / halfHeight) / Math.hypot(1 / halfWidth, 1 / halfHeight);
}

/** A stroke with round ends through the points `x0, y0, x1, y1, ...`. */
export function inStroke(x: number, y: number, points: readonly number[], radius: number): number {
  let nearest = Number.POSITIVE_INFINITY;
  for (let i = 0; i + 3 < points.length; i += 2) {
    const [fromX, fromY] = [x - points[i], y - points[i + 1]];
    const [alongX, alongY] = [points[i + 2] - points[i], points[i + 3] - points[i + 1]];
    const k = Math.min(1, Math.max(0, (fromX * alongX + fromY * alongY) / (alongX ** 2 + alongY ** 2)));
    nearest = Math.min(nearest, Math.hypot(fromX - k * alongX, fromY - k * alongY));
  }
  return radius - nearest;
}

/** A pointed arch that springs at y = 0 and stands on jambs `drop` texels long. */
export function inLancet(x: number, y: number, halfWidth: number, drop: number): number {
  if (y > 0) return Math.min(halfWidth - Math.abs(x), drop - y);
  return inDisc(Math.abs(x) + halfWidth, y, 2 * halfWidth);
}

/** A flower of round lobes, the first pointing up: a trefoil with three, a quatrefoil with four. */
export function inFoil(x: number, y: number, radius: number, lobes: number): number {
  const [along, aside] = sector(x, y, lobes);
  return Math.max(inDisc(along - radius * 0.55, aside, radius * 0.45), inDisc(x, y, radius * 0.45));
}

/** A leaf that grows from the origin toward `angle`, in radians clockwise from straight up. */
export function inLeaf(x: number, y: number, angle: number, length: number, halfWidth: number): number {
  const along = (x * Math.sin(angle) - y * Math.cos(angle)) / length;
  const aside = x * Math.cos(angle) + y * Math.sin(angle);
  return 4 * halfWidth * along * (1 - along) - Math.abs(aside);
}

/** The point folded into the first of `count` equal sectors: its distance along that sector's spoke, and aside. */
export function sector(x: number, y: number, count: number): [number, number] {
  const step = (2 * Math.PI) / count;
  const angle = Math.atan2(x, -y);
  const folded = angle - Math.round(angle / step) * step;
  return [Math.hypot(x, y) * Math.cos(folded), Math.hypot(x, y) * Math.sin(folded)];
}

/** A heraldic lily about 2 × `size` tall. */
export function inLily(x: number, y: number, size: number): number {
  const [u, v] = [Math.abs(x) / size, y / size];
  const curl = Math.min(inDisc(u - 0.45, v - 0.02, 0.38), -inDisc(u - 0.46, v - 0.2, 0.25));
  const petals = Math.max(inLeaf(u, v - 0.35, 0, 1.4, 0.22), curl, inBox(u, v - 0.36, 0.32, 0.08));
  return size * Math.max(petals, inLeaf(u, v - 0.35, Math.PI, 0.7, 0.12), inLeaf(u, v - 0.35, 2.35, 0.62, 0.1));
}

/** A heraldic tower about 2 × `size` tall. */
export function inTower(x: number, y: number, size: number): number {
  const [u, v] = [Math.abs(x) / size, y / size];
  const walls = Math.max(
    inBox(u, v, 0.42 + v * 0.08, 0.9),
    inBox(u, v + 0.72, 0.62, 0.28),
    inBox(u, v - 0.88, 0.68, 0.12),
  );
  const openings = Math.max(
    inBox(u - 0.24, v + 1, 0.1, 0.24),
    inLancet(u, v - 0.6, 0.18, 0.5),
    inBox(u, v + 0.15, 0.07, 0.17),
  );
  return size * Math.min(walls, -openings);
}

/** The height of a half-round bead at `offset` from its middle; 0 beyond it. */
export function bead(offset: number, radius: number): number {
  return Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
}
