// Works out the convex pieces of each written brush once, however many copies prefabs and repeats make of it.
// The pieces are memoised by the brush's JSON text, so the next load reuses them too.

import { quote } from '../../io/spelling.ts';
import { type Memo, memoizeByIdentity } from '../../util/memo.ts';
import type { Written } from '../library.ts';
import type { BrushJson } from '../schema.ts';
import type { BuildContext } from '../tex-info.ts';
import { convexPiecesOf } from './convex-pieces.ts';
import type { ConvexPiece } from './shapes.ts';

/** Returns the words by which a message refers to a brush. */
export function brushName({ id }: BrushJson): string {
  return id === undefined ? 'this brush' : `brush ${quote(id)}`;
}

/** Returns a brush's JSON text, for use in memo keys. Brushes that are written identically have the same text. */
export const textOfBrush = memoizeByIdentity((brush: BrushJson): string => JSON.stringify(brush));

/**
 * Returns a brush's convex pieces in its local space, or an empty list for a brush that places a prefab. If the shape
 * is invalid, it reports the problem and returns null.
 */
export function shapeBrush(
  { json, source }: Written<BrushJson>,
  context: BuildContext,
  memo: Memo,
): ConvexPiece[] | null {
  const pieces = memo.getOrCompute(
    'pieces',
    () => textOfBrush(json),
    () => convexPiecesOf(json),
  );
  if (typeof pieces !== 'string') return pieces;
  context.report(context.severity, source, `${brushName(json)} ${pieces}`);
  return null;
}
