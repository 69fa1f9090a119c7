// Finds a map's textures in folders and WADs, whatever the letter case of their names.

import { decodePng } from '../formats/png.ts';
import type { FileSource } from '../io/file-source.ts';
import { fileSizeFault } from '../io/limits.ts';
import { folderOf, nameOf, normalizePath, pathFrom } from '../io/paths.ts';
import { messageOf, type Problem } from '../io/problems.ts';
import { byIdentity } from '../util/memo.ts';
import type { Texture } from '../world/texture.ts';
import { lookupName } from './texture-names.ts';
import {
  colorsOf,
  decodeLump,
  FIRST_FULL_BRIGHT,
  type GlowingTexture,
  PALETTE_BYTES,
  readWad,
  type Wad,
} from './wad.ts';

/** Where a palette may be, from a folder that holds the map or its textures. */
const PALETTE_PLACES = ['palette.lmp', 'PALETTE.LMP', 'gfx/palette.lmp', '../palette.lmp', '../gfx/palette.lmp'];
/** Without a palette, the texels of an `_fbr` image that have a channel this high are taken to be full-bright. */
const BRIGHT_CHANNEL = 190;

/** While a map is edited, each load brings the same bytes. */
const decodeOnce = byIdentity((bytes: Uint8Array): Texture => decodePng(bytes));

/** What to look for, and where. */
export interface TextureSearch {
  /** The path of the .map. */
  map: string;
  /** The names that faces use. The search ends when it has them all. */
  names: string[];
  /** Names to take too where they turn up: the later frames of animations. */
  extras: string[];
  /** Folders and WADs that the person named. */
  places: string[];
  /** The map's own `wad` list. */
  wads: string[];
  palette?: string;
}

interface Hunt extends TextureSearch {
  files: FileSource;
  problems: Problem[];
  /** Null for a texture that is there but damaged, which has been reported. */
  found: Map<string, GlowingTexture | null>;
  /** Every file seen in a folder so far. */
  listed: string[];
  opened: Set<string>;
  colors?: Uint8Array | null;
}

/** The textures that could be found, by name. The first place that has one wins. Damaged files go to `problems`. */
export async function findTextures(
  search: TextureSearch,
  files: FileSource,
  problems: Problem[],
): Promise<Map<string, GlowingTexture | null>> {
  const hunt: Hunt = { ...search, files, problems, found: new Map(), listed: [], opened: new Set() };
  if (search.palette !== undefined) hunt.colors = await readPalette(hunt, search.palette);
  for (const place of search.places.map((path): string => normalizePath(path) || '.')) {
    if ((await searchFolder(hunt, place)) || (await searchWad(hunt, place))) continue;
    if (!files.list && !/\.wad$/i.test(place)) await tryFileNames(hunt, place);
    else absent(hunt, place, 'there is no such folder or WAD of textures; check the path');
  }
  const isDone = (): boolean => search.names.every((name): boolean => hunt.found.has(name));
  for (const written of search.wads) {
    const name = nameOf(written);
    for (const path of new Set([written, name, name.toLowerCase(), `wads/${name}`, `../${written}`])) {
      if (isDone() || (await searchWad(hunt, pathFrom(search.map, path)))) break;
    }
  }
  // The second is where a game keeps its textures, seen from its levels.
  for (const beside of ['textures', '../assets/textures'].map((folder): string => pathFrom(search.map, folder))) {
    if (!isDone() && !(await searchFolder(hunt, beside)) && !files.list) await tryFileNames(hunt, beside);
  }
  if (!isDone() && files.list) await tryFileNames(hunt, folderOf(search.map));
  return hunt.found;
}

function fault(hunt: Hunt, file: string, message: string, severity: Problem['severity'] = 'error'): void {
  hunt.problems.push({ file, line: 1, column: 1, severity, message });
}

/** Reports a file that gave nothing, unless the reason is known already. */
function absent(hunt: Hunt, path: string, message: string): void {
  if (hunt.problems.every(({ file }): boolean => file !== path)) fault(hunt, path, message);
}

function stillWanted({ names, extras, found }: Hunt): string[] {
  return [...new Set([...names, ...extras])].filter((name): boolean => !found.has(name));
}

/** Null if there is no such file, or if it cannot be used, which is reported. */
async function read(hunt: Hunt, path: string): Promise<Uint8Array | null> {
  try {
    const bytes = await hunt.files.read(path);
    const tooLarge = bytes && fileSizeFault(bytes.length);
    if (!tooLarge) return bytes;
    fault(hunt, path, tooLarge);
  } catch (thrown) {
    fault(hunt, path, messageOf(thrown));
  }
  return null;
}

/** Runs a decoder, and reports why it fails if it does. */
function decoded<T>(hunt: Hunt, path: string, decode: () => T): T | null {
  try {
    return decode();
  } catch (thrown) {
    fault(hunt, path, messageOf(thrown));
    return null;
  }
}

/** Searches the PNG files and then the WADs under a folder. False if there is no such folder. */
async function searchFolder(hunt: Hunt, folder: string): Promise<boolean> {
  const paths = (await hunt.files.list?.(folder))?.toSorted((a, b): number => a.length - b.length || (a < b ? -1 : 1));
  if (!paths) return false;
  hunt.listed = hunt.listed.concat(paths);
  // A file answers to its name alone, and with any number of the folders above it.
  const images = new Map<string, string>();
  for (const path of paths.filter((path): boolean => /\.png$/i.test(path))) {
    const parts = path.slice(0, -'.png'.length).split('/');
    for (let first = 0; first < parts.length; first++) {
      const name = lookupName(parts.slice(first).join('/'));
      if (!images.has(name)) images.set(name, path);
    }
  }
  for (const name of stillWanted(hunt)) {
    const path = images.get(lookupName(name)) ?? images.get(lookupName(nameOf(name)));
    if (path) await takePng(hunt, name, path);
  }
  const named = hunt.wads.map((path): string => nameOf(path).toLowerCase());
  const rank = (path: string): number => named.indexOf(nameOf(path).toLowerCase()) >>> 0;
  for (const path of paths.filter((path): boolean => /\.wad$/i.test(path)).sort((a, b): number => rank(a) - rank(b))) {
    if (hunt.names.some((name): boolean => !hunt.found.has(name))) await searchWad(hunt, path);
  }
  return true;
}

/** Asks for each texture by its usual file names, in a folder that cannot be listed or may be too large to. */
async function tryFileNames(hunt: Hunt, folder: string): Promise<void> {
  for (const name of stillWanted(hunt)) {
    const stem = normalizePath(`${folder}/${lookupName(nameOf(name))}`);
    if (!(await takePng(hunt, name, `${stem}.png`))) await takePng(hunt, name, `${stem}_fbr.png`);
  }
}

async function takePng(hunt: Hunt, name: string, path: string): Promise<boolean> {
  const bytes = await read(hunt, path);
  if (!bytes) return false;
  const texture = decoded(hunt, path, (): Texture => decodeOnce(bytes));
  const glowing = texture && /_fbr\.png$/i.test(path) ? fullBrights(texture, await findPalette(hunt, path)) : null;
  hunt.found.set(name, texture && { texture, glowing });
  return true;
}

function fullBrights({ pixels }: Texture, palette: Uint8Array | null): Uint8Array {
  const colors = new Set(palette ? colorsOf(palette).subarray(FIRST_FULL_BRIGHT) : []);
  const exact = Uint8Array.from(pixels, (pixel): number => Number(colors.has(pixel)));
  if (exact.includes(1)) return exact;
  return Uint8Array.from(pixels, (pixel): number =>
    Number(Math.max(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255) >= BRIGHT_CHANNEL),
  );
}

/** False if there is no such file. */
async function searchWad(hunt: Hunt, path: string): Promise<boolean> {
  if (hunt.opened.has(path)) return true;
  const bytes = await read(hunt, path);
  if (!bytes) return false;
  hunt.opened.add(path);
  const wad = decoded(hunt, path, (): Wad => readWad(bytes));
  if (!wad) return true;
  const lumps = new Map([...wad.lumps.keys()].map((lump): [string, string] => [lookupName(lump), lump]));
  const names = stillWanted(hunt).filter((name): boolean => lumps.has(lookupName(name)));
  let palette = hunt.palette === undefined ? wad.palette : null;
  if (names.length > 0 && !wad.hasPalettes) {
    palette ??= await findPalette(hunt, path);
    if (!palette && hunt.palette === undefined) {
      const cure = "put the game's palette.lmp beside it, or name it with --palette";
      fault(hunt, path, `a WAD2 needs a palette and none was found, so its textures are grey; ${cure}`, 'warning');
    }
  }
  for (const name of names) {
    const lump = wad.lumps.has(name) ? name : (lumps.get(lookupName(name)) ?? name);
    const texture = decoded(hunt, path, (): GlowingTexture => decodeLump(wad, lump, palette));
    hunt.found.set(name, texture);
  }
  return true;
}

async function findPalette(hunt: Hunt, near: string): Promise<Uint8Array | null> {
  if (hunt.colors || hunt.palette !== undefined) return hunt.colors ?? null;
  const listed = hunt.listed.filter((path): boolean => nameOf(path).toLowerCase() === 'palette.lmp');
  const nearBy = [near, hunt.map].flatMap((file): string[] => PALETTE_PLACES.map((to): string => pathFrom(file, to)));
  for (const path of [...listed, ...nearBy]) {
    if (hunt.opened.has(path)) continue;
    hunt.opened.add(path);
    const bytes = await read(hunt, path);
    if (bytes?.length !== PALETTE_BYTES) continue;
    hunt.colors = bytes;
    return bytes;
  }
  return null;
}

async function readPalette(hunt: Hunt, path: string): Promise<Uint8Array | null> {
  const bytes = await read(hunt, path);
  // Some tools add a few bytes after the colours.
  if (bytes && bytes.length >= PALETTE_BYTES && bytes.length <= PALETTE_BYTES + 4) return bytes;
  const cause = bytes ? `a palette has ${PALETTE_BYTES} bytes, and this has ${bytes.length}` : 'there is no such file';
  absent(hunt, path, `${cause}; give the game's palette.lmp`);
  return null;
}
