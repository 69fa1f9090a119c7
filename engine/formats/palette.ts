// Reads and finds the palettes that Quake's and Quake 2's textures need: 256 colours of three bytes each.
import type { FileSource } from '../io/file-source.ts';
import { baseNameOf, resolvePathFrom } from '../io/paths.ts';
import { messageOf } from '../io/problems.ts';
import { packRgba } from '../world/texture.ts';
import { hasPcxHeader, isWebPage } from './image-format.ts';

export const PALETTE_BYTES = 768;
const PCX_HEADER_BYTES = 128;
/** In a PCX image, this byte comes before the palette, which ends the file. */
const PCX_PALETTE_MARK = 12;

/** Where a game keeps its palette, and what to say if it is not there. */
export interface PaletteKind {
  /** The paths to try, relative to a file that needs the palette. Each list is tried near every file before the next. */
  paths: string[][];
  warning: string;
}

const inParents = (levels: number, ...paths: string[]): string[] =>
  Array.from({ length: levels + 1 }, (_, up) => paths.map((path): string => '../'.repeat(up) + path)).flat();

export const WAD_PALETTE: PaletteKind = {
  paths: [['PALETTE.LMP', ...inParents(1, 'palette.lmp', 'gfx/palette.lmp')]],
  warning:
    "a WAD2 needs a palette and none was found, so its textures are grey; put the game's palette.lmp beside it, or name it with --palette",
};
export const WAL_PALETTE: PaletteKind = {
  paths: [inParents(3, 'pics/colormap.pcx', 'colormap.pcx'), inParents(3, 'palette.lmp', 'gfx/palette.lmp')],
  warning:
    "a WAL texture needs a palette and none was found, so it is grey; copy pics/colormap.pcx from the game's pak0.pak into the textures' folder, or name it with --palette for a .map",
};

/** Returns the palette in a palette.lmp or in a PCX image such as Quake 2's colormap.pcx. It throws if there is none. */
export function readPalette(bytes: Uint8Array): Uint8Array {
  // Some tools add a few bytes after the colours.
  if (bytes.length >= PALETTE_BYTES && bytes.length <= PALETTE_BYTES + 4) return bytes;
  const start = bytes.length - PALETTE_BYTES;
  const isPcx = hasPcxHeader(bytes);
  if (isPcx && start > PCX_HEADER_BYTES && bytes[start - 1] === PCX_PALETTE_MARK) return bytes.subarray(start);
  const cause = isPcx
    ? 'this PCX image is cut off, or has no palette of 256 colours'
    : `a palette has ${PALETTE_BYTES} bytes, and this has ${bytes.length}`;
  throw new Error(`${cause}; give Quake's palette.lmp or Quake 2's colormap.pcx`);
}

/** Returns a palette's 256 colours as packed pixels. The colours that a short palette lacks are black. */
export function paletteColorsOf(palette: Uint8Array): Uint32Array {
  return Uint32Array.from({ length: 256 }, (_, i): number =>
    packRgba(palette[3 * i] ?? 0, palette[3 * i + 1] ?? 0, palette[3 * i + 2] ?? 0),
  );
}

/**
 * Returns greys to use when a game's palette is missing. Both games' palettes consist mostly of ramps of 16 shades.
 * `isDarkening` says whether the ramp that has an index runs from light to dark.
 */
export function greyPalette(isDarkening: (index: number) => boolean): Uint8Array {
  return Uint8Array.from({ length: PALETTE_BYTES }, (_, byte): number => {
    const index = Math.floor(byte / 3);
    return 16 + 11 * (isDarkening(index) ? 15 - (index & 15) : index & 15);
  });
}

/** Looks for palettes during one load, and reads each path only once. */
export class PaletteFinder {
  private readonly files: FileSource;
  private readonly reads = new Map<string, Promise<Uint8Array | null>>();

  constructor(files: FileSource) {
    this.files = files;
  }

  /**
   * Returns the first palette near the files `near`, or else among the paths `listed`. If there is none, it returns the
   * text of a warning. `file` is the whole file, which stays the same object for as long as a session caches it.
   */
  async find(
    kind: PaletteKind,
    near: string[],
    listed: string[] = [],
  ): Promise<{ palette: Uint8Array; file: Uint8Array } | string> {
    let damage = '';
    for (const paths of kind.paths) {
      const name = baseNameOf(paths[0]).toLowerCase();
      const nearby = near.flatMap((file): string[] => paths.map((path): string => resolvePathFrom(file, path)));
      for (const path of [...listed.filter((path): boolean => baseNameOf(path).toLowerCase() === name), ...nearby]) {
        // The path is only a guess, so a failure to read it is not a mistake in the level.
        const read = this.reads.get(path) ?? this.files.read(path).catch((): null => null);
        this.reads.set(path, read);
        const file = await read;
        try {
          if (file && !isWebPage(file)) return { palette: readPalette(file), file };
        } catch (thrown) {
          damage ||= ` (${path} cannot be used: ${messageOf(thrown).split(';')[0]})`;
        }
      }
    }
    return kind.warning + damage;
  }
}
