// Writes a picture as an indexed PNG, with a small palette of its own chosen by median cut.

import { encode } from 'fast-png';
import { clamp } from '../../../engine/math/scalar.ts';
import type { Colour } from './colour.ts';
import type { Picture } from './develop.ts';

interface Bucket {
  members: number[];
  mean: Colour;
  /** The channel along which the members differ most, and their summed squared error in it. */
  channel: number;
  error: number;
}

function gather(members: number[], colours: readonly Colour[]): Bucket {
  const average = (value: (colour: Colour) => number): number =>
    members.reduce((sum, member) => sum + value(colours[member]), 0) / members.length;
  const mean: Colour = [average((c) => c[0]), average((c) => c[1]), average((c) => c[2])];
  const spreads = mean.map((middle, channel) => average((c) => (c[channel] - middle) ** 2));
  const widest = Math.max(...spreads);
  // The root favours small patches of a distinct colour over yet more shades of the commonest one.
  return { members, mean, channel: spreads.indexOf(widest), error: widest * Math.sqrt(members.length) };
}

/** The picture as PNG bytes, in at most `paletteSize` colours besides the hole. */
export function encodePicture(picture: Picture, paletteSize = 48): Uint8Array {
  const colours = picture.colours.map((c): Colour => (c ? [byte(c[0]), byte(c[1]), byte(c[2])] : [0, 0, 0]));
  const solid = colours.map((_, index) => index).filter((index) => picture.colours[index]);
  const buckets = [gather(solid, colours)];
  while (buckets.length < paletteSize && buckets[0].error > 0) {
    const [{ members, mean, channel }] = buckets.splice(0, 1);
    const isLow = (member: number): boolean => colours[member][channel] <= mean[channel];
    const high = members.filter((member) => !isLow(member));
    buckets.push(gather(members.filter(isLow), colours), gather(high, colours));
    buckets.sort((a, b) => b.error - a.error);
  }
  const hasHoles = solid.length < colours.length;
  // The hole comes first, since the encoder writes alpha only for a leading run of entries.
  const palette = hasHoles ? [[...gather(solid, colours).mean.map(byte), 0]] : [];
  const data = new Uint8Array(colours.length);
  for (const { members, mean } of buckets) {
    for (const member of members) data[member] = palette.length;
    palette.push(hasHoles ? [...mean.map(byte), 255] : mean.map(byte));
  }
  const image = { width: picture.width, height: picture.height, data, channels: 1, palette };
  return encode(image, { zlib: { level: 9 } });
}

function byte(value: number): number {
  return clamp(Math.round(value), 0, 255);
}
