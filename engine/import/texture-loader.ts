// Reads and decodes the files that the search for a map's textures comes across, and reports their problems.
import type { DecodedImage } from '../formats/decoded-image.ts';
import { decodeImage } from '../formats/image.ts';
import { isWebPage } from '../formats/image-format.ts';
import { PaletteFinder, type PaletteKind, readPalette, WAD_PALETTE, WAL_PALETTE } from '../formats/palette.ts';
import { decodeWal, isWalFile, readWalHeader } from '../formats/wal.ts';
import type { FileSource } from '../io/file-source.ts';
import { GroupedWarnings } from '../io/grouped-warnings.ts';
import { fileSizeError } from '../io/limits.ts';
import { messageOf, type Problem } from '../io/problems.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import { fullBrightMaskOf, type MapTexture, withMapAlpha } from './map-texture.ts';

/** Decodes an image and caches the result, because each reload of a map that is being edited passes the same bytes. */
const decodeOnce = memoizeByIdentity((bytes: Uint8Array): Promise<DecodedImage> => decodeImage(bytes));

export class TextureLoader {
  /** Every file seen in a folder so far. */
  listed: string[] = [];
  readonly problems: Problem[] = [];
  /** The warnings that may apply to many textures, each located by a path. */
  readonly warnings = new GroupedWarnings<string>();
  /** The palette that the user named: undefined if there is none, and null if it cannot be used. */
  userPalette: Uint8Array | null | undefined;
  private readonly files: FileSource;
  private readonly map: string;
  private readonly palettes: PaletteFinder;
  private readonly reads = new Map<string, Promise<Uint8Array | null>>();

  constructor(files: FileSource, map: string) {
    this.files = files;
    this.map = map;
    this.palettes = new PaletteFinder(files);
  }

  /** Reports a problem with a file, unless it has one already. */
  report(file: string, message: string, severity: Problem['severity'] = 'error'): void {
    if (this.problems.some((problem): boolean => problem.file === file && problem.severity === 'error')) return;
    this.problems.push({ file, line: 1, column: 1, severity, message });
  }

  /** Reads a file. Returns null if it does not exist, or if it is unreadable or too large, which is reported. */
  read(path: string): Promise<Uint8Array | null> {
    const read = this.reads.get(path) ?? this.attempt(path, () => this.readChecked(path));
    this.reads.set(path, read);
    return read;
  }

  private async readChecked(path: string): Promise<Uint8Array | null> {
    const bytes = await this.files.read(path);
    const tooLarge = bytes && fileSizeError(bytes.length);
    if (tooLarge) throw new Error(tooLarge);
    // Many hosts respond to a request for a missing file with their index page.
    return bytes && !this.files.list && isWebPage(bytes) ? null : bytes;
  }

  /** Runs a step on a file. If the step throws, this reports the error and returns null. */
  async attempt<Result>(path: string, step: () => Result | Promise<Result>): Promise<Result | null> {
    try {
      return await step();
    } catch (thrown) {
      this.report(path, messageOf(thrown));
      return null;
    }
  }

  async usePalette(path: string): Promise<void> {
    const bytes = await this.read(path);
    if (!bytes) this.report(path, "there is no such file; give Quake's palette.lmp or Quake 2's colormap.pcx");
    this.userPalette = bytes && (await this.attempt(path, (): Uint8Array => readPalette(bytes)));
  }

  /** Returns the palette for a file, or else the text of a warning, or null if the user's palette cannot be used. */
  async paletteFor(kind: PaletteKind, path: string): Promise<Uint8Array | string | null> {
    if (this.userPalette !== undefined) return this.userPalette;
    const found = await this.palettes.find(kind, [path, this.map], this.listed);
    return typeof found === 'string' ? found : found.palette;
  }

  /** Decodes an image file as the texture `name`. `walPath` is where a WAL that the image replaces may be. */
  loadImage(name: string, path: string, bytes: Uint8Array, walPath?: string): Promise<MapTexture | null> {
    return this.attempt(path, async (): Promise<MapTexture> => {
      const isWal = isWalFile(path);
      const image = isWal ? await this.decodeWal(name, path, bytes) : await decodeOnce(bytes);
      const { texture, isCutout, warning } = withMapAlpha(name, image);
      for (const text of [...(image.warnings ?? []), ...(warning ? [warning] : [])])
        this.warnings.add(text, name, path);
      const palette = /_fbr\.\w+$/i.test(path) ? await this.paletteFor(WAD_PALETTE, path) : undefined;
      const fullBrightMask =
        palette === undefined ? null : fullBrightMaskOf(texture, typeof palette === 'string' ? null : palette);
      const walBytes = isWal ? bytes : walPath && (await this.read(walPath));
      const wal = walBytes && (await this.attempt(isWal || !walPath ? path : walPath, () => readWalHeader(walBytes)));
      return { texture, fullBrightMask, isCutout, ...(wal && { wal }) };
    });
  }

  private async decodeWal(name: string, path: string, bytes: Uint8Array): Promise<DecodedImage> {
    const palette = await this.paletteFor(WAL_PALETTE, path);
    const image = decodeWal(bytes, typeof palette === 'string' ? null : palette);
    if (typeof palette === 'string') this.warnings.add(palette, name, path);
    return image;
  }
}
