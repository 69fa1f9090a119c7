// Finds a map's textures in folders of PNG files and in WADs, ignoring letter case. It searches the paths that the user
// gave, then the WADs that the map lists, and then the usual folders near the map.

import { decodePng } from '../formats/png.ts';
import type { FileSource } from '../io/file-source.ts';
import { fileSizeError } from '../io/limits.ts';
import { baseNameOf, folderOf, normalizePath, resolvePathFrom } from '../io/paths.ts';
import { messageOf, type Problem } from '../io/problems.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import type { Texture } from '../world/texture.ts';
import { lookupName } from './texture-names.ts';
import {
  decodeLump,
  FIRST_FULL_BRIGHT,
  type MapTexture,
  PALETTE_BYTES,
  paletteColorsOf,
  readWad,
  type Wad,
} from './wad.ts';

/** The paths to try for a palette, relative to the folder of the map or of a texture file. */
const PALETTE_PATHS = ['palette.lmp', 'PALETTE.LMP', 'gfx/palette.lmp', '../palette.lmp', '../gfx/palette.lmp'];
/**
 * If the palette does not identify the full-bright texels of an `_fbr` image, a texel counts as full-bright when one of
 * its channels is at least this value, out of 255.
 */
const BRIGHT_CHANNEL = 190;

/** Decodes a PNG and caches the result, because each reload of a map that is being edited passes the same bytes. */
const decodeOnce = memoizeByIdentity((bytes: Uint8Array): Texture => decodePng(bytes));

/** The textures to look for, and where to look. */
export interface TextureSearch {
  /** The path of the .map. */
  map: string;
  /** The names of the textures that faces use. The search ends when all are found. */
  names: string[];
  /** Textures that are loaded if the search comes across them: the later frames of animations. */
  optionalNames: string[];
  /** The folders and WADs that the user named. */
  searchPaths: string[];
  /** The paths in the map's `wad` key. */
  wads: string[];
  /** The path of the palette that the user named. */
  palette?: string;
}

interface SearchState extends TextureSearch {
  files: FileSource;
  problems: Problem[];
  /** The textures by name. Null means that the texture exists but is damaged, which has been reported. */
  found: Map<string, MapTexture | null>;
  /** Every file seen in a folder so far. */
  listed: string[];
  /** The paths of the WADs that have been read and of the palettes that have been tried. */
  opened: Set<string>;
  paletteBytes?: Uint8Array | null;
}

/**
 * Returns the textures that were found, by name. The first location that has a texture wins. A damaged file is reported
 * in `problems`, and a texture that cannot be decoded is null.
 */
export async function findTextures(
  search: TextureSearch,
  files: FileSource,
  problems: Problem[],
): Promise<Map<string, MapTexture | null>> {
  const state: SearchState = { ...search, files, problems, found: new Map(), listed: [], opened: new Set() };
  if (search.palette !== undefined) state.paletteBytes = await readPalette(state, search.palette);
  for (const searchPath of search.searchPaths.map((path): string => normalizePath(path) || '.')) {
    if ((await searchFolder(state, searchPath)) || (await searchWad(state, searchPath))) continue;
    if (!files.list && !/\.wad$/i.test(searchPath)) await tryFileNames(state, searchPath);
    else reportMissing(state, searchPath, 'there is no such folder or WAD of textures; check the path');
  }
  const isDone = (): boolean => search.names.every((name): boolean => state.found.has(name));
  for (const written of search.wads) {
    const name = baseNameOf(written);
    for (const path of new Set([written, name, name.toLowerCase(), `wads/${name}`, `../${written}`])) {
      if (isDone() || (await searchWad(state, resolvePathFrom(search.map, path)))) break;
    }
  }
  // The second folder is where a game keeps its textures, relative to its levels.
  for (const defaultFolder of ['textures', '../assets/textures'].map((folder): string =>
    resolvePathFrom(search.map, folder),
  )) {
    if (!isDone() && !(await searchFolder(state, defaultFolder)) && !files.list)
      await tryFileNames(state, defaultFolder);
  }
  if (!isDone() && files.list) await tryFileNames(state, folderOf(search.map));
  return state.found;
}

function reportProblem(
  state: SearchState,
  file: string,
  message: string,
  severity: Problem['severity'] = 'error',
): void {
  state.problems.push({ file, line: 1, column: 1, severity, message });
}

/** Reports a file that could not be used, unless a problem with that file has already been reported. */
function reportMissing(state: SearchState, path: string, message: string): void {
  if (state.problems.every(({ file }): boolean => file !== path)) reportProblem(state, path, message);
}

function namesNotFound({ names, optionalNames, found }: SearchState): string[] {
  return [...new Set([...names, ...optionalNames])].filter((name): boolean => !found.has(name));
}

/** Reads a file. Returns null if it does not exist, or if it is unreadable or too large, which is reported. */
async function tryRead(state: SearchState, path: string): Promise<Uint8Array | null> {
  try {
    const bytes = await state.files.read(path);
    const tooLarge = bytes && fileSizeError(bytes.length);
    if (!tooLarge) return bytes;
    reportProblem(state, path, tooLarge);
  } catch (thrown) {
    reportProblem(state, path, messageOf(thrown));
  }
  return null;
}

/** Runs a decoder. If the decoder throws, this reports the error and returns null. */
function tryDecode<T>(state: SearchState, path: string, decode: () => T): T | null {
  try {
    return decode();
  } catch (thrown) {
    reportProblem(state, path, messageOf(thrown));
    return null;
  }
}

/** Searches the PNG files and then the WADs under a folder. Returns false if the folder cannot be listed. */
async function searchFolder(state: SearchState, folder: string): Promise<boolean> {
  const paths = (await state.files.list?.(folder))?.toSorted((a, b): number => a.length - b.length || (a < b ? -1 : 1));
  if (!paths) return false;
  state.listed = state.listed.concat(paths);
  // A file matches by its name alone, and also by its name with any number of its parent folders.
  const images = new Map<string, string>();
  for (const path of paths.filter((path): boolean => /\.png$/i.test(path))) {
    const parts = path.slice(0, -'.png'.length).split('/');
    for (let first = 0; first < parts.length; first++) {
      const name = lookupName(parts.slice(first).join('/'));
      if (!images.has(name)) images.set(name, path);
    }
  }
  for (const name of namesNotFound(state)) {
    const path = images.get(lookupName(name)) ?? images.get(lookupName(baseNameOf(name)));
    if (path) await loadPng(state, name, path);
  }
  const named = state.wads.map((path): string => baseNameOf(path).toLowerCase());
  // WADs that the map lists come first, in its order. `>>> 0` turns the -1 of the others into a large number.
  const rank = (path: string): number => named.indexOf(baseNameOf(path).toLowerCase()) >>> 0;
  for (const path of paths.filter((path): boolean => /\.wad$/i.test(path)).sort((a, b): number => rank(a) - rank(b))) {
    if (state.names.some((name): boolean => !state.found.has(name))) await searchWad(state, path);
  }
  return true;
}

/** Tries the usual file names of each texture, in a folder that cannot be listed or may be too large to list. */
async function tryFileNames(state: SearchState, folder: string): Promise<void> {
  for (const name of namesNotFound(state)) {
    const stem = normalizePath(`${folder}/${lookupName(baseNameOf(name))}`);
    if (!(await loadPng(state, name, `${stem}.png`))) await loadPng(state, name, `${stem}_fbr.png`);
  }
}

/** Loads a PNG file as the texture `name`. Returns false if the file cannot be read. */
async function loadPng(state: SearchState, name: string, path: string): Promise<boolean> {
  const bytes = await tryRead(state, path);
  if (!bytes) return false;
  const texture = tryDecode(state, path, (): Texture => decodeOnce(bytes));
  const fullBrightMask =
    texture && /_fbr\.png$/i.test(path) ? fullBrightMaskOf(texture, await findPalette(state, path)) : null;
  state.found.set(name, texture && { texture, fullBrightMask });
  return true;
}

/** Returns 1 for each texel that has a full-bright colour of the palette. If no texel does, marks the bright ones. */
function fullBrightMaskOf({ pixels }: Texture, palette: Uint8Array | null): Uint8Array {
  const colors = new Set(palette ? paletteColorsOf(palette).subarray(FIRST_FULL_BRIGHT) : []);
  const exact = Uint8Array.from(pixels, (pixel): number => Number(colors.has(pixel)));
  if (exact.includes(1)) return exact;
  return Uint8Array.from(pixels, (pixel): number =>
    Number(Math.max(pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255) >= BRIGHT_CHANNEL),
  );
}

/** Loads the textures that are still needed from a WAD. Returns false if the file cannot be read. */
async function searchWad(state: SearchState, path: string): Promise<boolean> {
  if (state.opened.has(path)) return true;
  const bytes = await tryRead(state, path);
  if (!bytes) return false;
  state.opened.add(path);
  const wad = tryDecode(state, path, (): Wad => readWad(bytes));
  if (!wad) return true;
  const lumps = new Map([...wad.lumps.keys()].map((lump): [string, string] => [lookupName(lump), lump]));
  const names = namesNotFound(state).filter((name): boolean => lumps.has(lookupName(name)));
  let palette = state.palette === undefined ? wad.palette : null;
  if (names.length > 0 && !wad.hasPalettes) {
    palette ??= await findPalette(state, path);
    if (!palette && state.palette === undefined) {
      const advice = "put the game's palette.lmp beside it, or name it with --palette";
      reportProblem(
        state,
        path,
        `a WAD2 needs a palette and none was found, so its textures are grey; ${advice}`,
        'warning',
      );
    }
  }
  for (const name of names) {
    const lump = wad.lumps.has(name) ? name : (lumps.get(lookupName(name)) ?? name);
    const texture = tryDecode(state, path, (): MapTexture => decodeLump(wad, lump, palette));
    state.found.set(name, texture);
  }
  return true;
}

/** Returns the user's palette, or else looks in the listed folders, near the file `near`, and near the map. */
async function findPalette(state: SearchState, near: string): Promise<Uint8Array | null> {
  if (state.paletteBytes || state.palette !== undefined) return state.paletteBytes ?? null;
  const listed = state.listed.filter((path): boolean => baseNameOf(path).toLowerCase() === 'palette.lmp');
  const nearby = [near, state.map].flatMap((file): string[] =>
    PALETTE_PATHS.map((to): string => resolvePathFrom(file, to)),
  );
  for (const path of [...listed, ...nearby]) {
    if (state.opened.has(path)) continue;
    state.opened.add(path);
    const bytes = await tryRead(state, path);
    if (bytes?.length !== PALETTE_BYTES) continue;
    state.paletteBytes = bytes;
    return bytes;
  }
  return null;
}

async function readPalette(state: SearchState, path: string): Promise<Uint8Array | null> {
  const bytes = await tryRead(state, path);
  // Some tools add a few bytes after the colours.
  if (bytes && bytes.length >= PALETTE_BYTES && bytes.length <= PALETTE_BYTES + 4) return bytes;
  const cause = bytes ? `a palette has ${PALETTE_BYTES} bytes, and this has ${bytes.length}` : 'there is no such file';
  reportMissing(state, path, `${cause}; give the game's palette.lmp`);
  return null;
}
