// Decodes a WAL that a level's material names. Such a level has no way to name a palette, so one is looked for.
import { memoizeByIdentity } from '../util/memo.ts';
import type { DecodedImage } from './decoded-image.ts';
import { type PaletteFinder, WAL_PALETTE } from './palette.ts';
import { decodeWal } from './wal.ts';

/** The last image made from a WAL's bytes, and its palette's file. A reload must return the same image if it can. */
const lastDecodeOf = memoizeByIdentity((_wal: Uint8Array): { paletteFile?: Uint8Array; image?: DecodedImage } => ({}));

/** Decodes a WAL with the palette that is nearest to it. Without one, the image is grey and has a warning. */
export async function decodeWalNear(bytes: Uint8Array, path: string, palettes: PaletteFinder): Promise<DecodedImage> {
  const found = await palettes.find(WAL_PALETTE, [path]);
  if (typeof found === 'string') return { ...decodeWal(bytes, null), warnings: [found] };
  const last = lastDecodeOf(bytes);
  if (!last.image || last.paletteFile !== found.file) last.image = decodeWal(bytes, found.palette);
  last.paletteFile = found.file;
  return last.image;
}
