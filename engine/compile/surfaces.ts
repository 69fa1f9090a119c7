// Turns brushes into the surfaces that can be seen or touched.
import type { Brush, BrushFace } from '../level/compiler-input.ts';
import { overlaps } from '../math/bounds.ts';
import { flipPlane, ON_PLANE } from '../math/plane.ts';
import { byIdentity } from '../util/memo.ts';
import type { Material, Medium, Surface } from '../world/world.ts';
import { boundsOfBrush, boundsOfFaces, digestOf, keyOfBrush, openParts, ownedPieces, type Stack } from './csg.ts';
import { mergePolygons } from './merge-polygons.ts';

/** Of two media that meet, a surface faces the thinner. */
const THICKNESS: Record<Medium, number> = { air: 0, water: 1, solid: 2 };

/** A loose brush, such as a grate or a clip, stands in open space and takes nothing away from what is behind it. */
export function isLoose({ op, faces, collides }: Brush, materials: Material[]): boolean {
  if (op !== 'solid') return false;
  const used = faces.map(({ material }) => materials[material]);
  const showsThrough = ({ invisible, cutout, opacity }: Material): boolean => !invisible && (cutout || opacity < 1);
  return !collides || used.every(({ invisible }) => invisible) || used.some(showsThrough);
}

/** What is left of a face between two media. It does not depend on how the face looks. */
type Cut = Pick<Surface, 'plane' | 'polygons' | 'backing'>;

/** The boundaries between the media of a stack. */
export function boundariesOf(stack: Stack): Surface[] {
  const surfaces: Surface[] = [];
  stack.brushes.forEach((brush, index) => {
    for (const surface of dress(brush, cutsOfBrush(stack, index))) surfaces.push(surface);
  });
  return surfaces;
}

/** The faces of loose brushes, less what is buried in the stack's solids. */
export function looseSurfacesOf(brushes: Brush[], stack: Stack): Surface[] {
  return brushes.flatMap((brush) => {
    const { faces, collides } = brush;
    const cutLoose = ({ polygon, plane }: BrushFace): Cut[] => {
      const polygons = mergePolygons(openParts(stack, polygon, plane), plane.normal);
      return polygons.length > 0 ? [{ plane, polygons, backing: collides ? 'solid' : 'air' }] : [];
    };
    const keyOf = (): number =>
      digestOf(stack, stack.near(boundsOfBrush(brush), ON_PLANE))
        .part(keyOfBrush(brush))
        .whole(Number(collides)).key;
    return dress(
      brush,
      stack.memo.recall('loose', keyOf, () => faces.map(cutLoose)),
    );
  });
}

/** By face. Most brushes are just as they were; of those that an edit touches, most faces are. */
function cutsOfBrush(stack: Stack, index: number): Cut[][] {
  const { memo, brushes, bounds } = stack;
  const near = stack.near(bounds[index], ON_PLANE);
  const cutAll = (): Cut[][] =>
    boundsOfFaces(brushes[index]).map((box, face) => {
      const neighbours = near.filter((other) => overlaps(bounds[other], box, ON_PLANE));
      return memo.recall(
        'face',
        () => digestOf(stack, neighbours, index).whole(face).key,
        () => cutFace(stack, index, brushes[index].faces[face], neighbours),
      );
    });
  return memo.recall('brush', () => digestOf(stack, near, index).key, cutAll);
}

function cutFace(stack: Stack, index: number, face: BrushFace, neighbours: number[]): Cut[] {
  const { op } = stack.brushes[index];
  const { plane } = face;
  const pieces = ownedPieces(stack, index, face, neighbours);
  if (pieces.length === 0) return [];
  return [...new Set(pieces.map(({ ahead }) => ahead))].map((ahead): Cut => {
    const own = pieces.filter((piece) => piece.ahead === ahead).map(({ polygon }) => polygon);
    const polygons = mergePolygons(own, plane.normal);
    if (THICKNESS[op] > THICKNESS[ahead]) return { plane, polygons, backing: op };
    return { plane: flipPlane(plane), polygons: polygons.map((polygon) => polygon.toReversed()), backing: ahead };
  });
}

/** A load cuts a brush up to three times: for the whole level, for its structure, and with fences. */
const OUTFITS = 3;
const wardrobeOf = byIdentity((_brush: Brush): { cuts: Cut[][]; surfaces: Surface[] }[] => []);

/** Gives cuts the look of their faces. What an edit leaves alone stays the very same surface, for later stages to know. */
function dress(brush: Brush, cuts: Cut[][]): Surface[] {
  const wardrobe = wardrobeOf(brush);
  const known = wardrobe.find((outfit) => outfit.cuts === cuts);
  if (known) return known.surfaces;
  const surfaces: Surface[] = [];
  brush.faces.forEach(({ material, basis, source }, face): void => {
    for (const { plane, polygons, backing } of cuts[face]) {
      surfaces.push({ material, plane, basis, polygons, backing, body: -1, source });
    }
  });
  if (wardrobe.unshift({ cuts, surfaces }) > OUTFITS) wardrobe.pop();
  return surfaces;
}
