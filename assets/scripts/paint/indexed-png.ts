// Encodes an image as an indexed PNG. Each image gets its own small palette, by a variant of median cut that splits at
// the mean.

import { encode } from 'fast-png';
import { clamp } from '../../../engine/math/scalar.ts';
import type { RgbColor } from './color.ts';
import type { ColorImage } from './render-texture.ts';

/** A group of similar pixels, which becomes one palette entry. */
interface ColorBucket {
  /** Indices of the pixels. */
  members: number[];
  mean: RgbColor;
  /** The channel with the largest variance, along which the bucket would be split. */
  channel: number;
  /** That variance, weighted by the bucket's size. The bucket with the largest error is split next. */
  error: number;
}

function bucketOf(members: number[], colors: readonly RgbColor[]): ColorBucket {
  const average = (value: (color: RgbColor) => number): number =>
    members.reduce((sum, member) => sum + value(colors[member]), 0) / members.length;
  const mean: RgbColor = [average((c) => c[0]), average((c) => c[1]), average((c) => c[2])];
  const variances = mean.map((channelMean, channel) => average((c) => (c[channel] - channelMean) ** 2));
  const maxVariance = Math.max(...variances);
  // The square root favours small areas of a distinct colour over more shades of the most common colour.
  return { members, mean, channel: variances.indexOf(maxVariance), error: maxVariance * Math.sqrt(members.length) };
}

/** Returns the bytes of a PNG with at most `paletteSize` opaque colours, plus a transparent entry if it needs one. */
export function encodeIndexedPng(source: ColorImage, paletteSize = 48): Uint8Array {
  const colors = source.colors.map((c): RgbColor => (c ? [toByte(c[0]), toByte(c[1]), toByte(c[2])] : [0, 0, 0]));
  const opaque = colors.map((_, index) => index).filter((index) => source.colors[index]);
  const buckets = [bucketOf(opaque, colors)];
  while (buckets.length < paletteSize && buckets[0].error > 0) {
    const [{ members, mean, channel }] = buckets.splice(0, 1);
    const isLow = (member: number): boolean => colors[member][channel] <= mean[channel];
    const high = members.filter((member) => !isLow(member));
    buckets.push(bucketOf(members.filter(isLow), colors), bucketOf(high, colors));
    buckets.sort((a, b) => b.error - a.error);
  }
  const hasHoles = opaque.length < colors.length;
  // The transparent entry must be first, because the encoder writes alpha only for a leading run of entries.
  const palette = hasHoles ? [[...bucketOf(opaque, colors).mean.map(toByte), 0]] : [];
  const data = new Uint8Array(colors.length);
  for (const { members, mean } of buckets) {
    for (const member of members) data[member] = palette.length;
    palette.push(hasHoles ? [...mean.map(toByte), 255] : mean.map(toByte));
  }
  const image = { width: source.width, height: source.height, data, channels: 1, palette };
  return encode(image, { zlib: { level: 9 } });
}

function toByte(value: number): number {
  return clamp(Math.round(value), 0, 255);
}
