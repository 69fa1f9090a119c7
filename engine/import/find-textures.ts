// Finds a map's textures in folders of images and in WADs, ignoring letter case. It searches the paths that the user
// gave, then the WADs that the map lists, and then the usual folders near the map.

import { WAD_PALETTE } from '../formats/palette.ts';
import type { FileSource } from '../io/file-source.ts';
import { baseNameOf, folderOf, gameFolderFrom, normalizePath, resolvePathFrom } from '../io/paths.ts';
import type { Problem } from '../io/problems.ts';
import type { MapTexture } from './map-texture.ts';
import {
  capitalGuesses,
  depthOf,
  type FileRule,
  listedRule,
  unreadableImageFinder,
  usualGuesses,
  withoutFolders,
} from './texture-files.ts';
import { TextureLoader } from './texture-loader.ts';
import { contentsOfTexture, lookupName } from './texture-names.ts';
import { decodeLump, readWad, type Wad } from './wad.ts';

/** A rare rule is tried on this many names, and on the rest only if it finds one of them. */
const SAMPLE_NAMES = 4;
/** The number of files that are requested at once. A browser fails requests when too many are waiting. */
const BATCH_SIZE = 32;
/** The map's own folder may be a home folder, so it is listed no deeper than this. */
const MAX_DEPTH_BESIDE_MAP = 2;
/** The usual folders as they are often spelled on systems that ignore letter case. */
const CAPITALISED_FOLDERS = ['Textures', '../assets/Textures', '../Assets/Textures'];

const FOLDER_IGNORED =
  'no file is in the folder that the name gives, so a file of that name outside the folder is drawn; put the image in its folder, and drop the folder itself on the page';
const SEVERAL_MATCHES =
  "images in several folders have this name, and the first is drawn; add the folder to the texture's name in the map";
const UNREADABLE_FORMAT = 'Gloam does not read this format; convert it to PNG, JPEG, WebP or TGA';

/** The textures to look for, and where to look. */
export interface TextureSearch {
  /** The path of the .map. */
  map: string;
  /** The lower-case names of the textures that faces use. The search ends when all are found. */
  names: string[];
  /** Textures that are loaded if the search comes across them: the later frames of animations. */
  optionalNames: string[];
  /** How the map spells each name that has capitals. A web server finds a file only by its exact name. */
  spellings?: ReadonlyMap<string, string>;
  /** The folders and WADs that the user named. */
  searchPaths: string[];
  /** The paths in the map's `wad` key. */
  wads: string[];
  /** The path of the palette that the user named. */
  palette?: string;
}

interface SearchState extends TextureSearch {
  files: FileSource;
  loader: TextureLoader;
  /** The textures by name. Null means that the texture exists but is damaged, which has been reported. */
  found: Map<string, MapTexture | null>;
  /** `textures/` beside the map, and the folder where a game keeps its textures. */
  defaultFolders: string[];
  /** The rules to try last, on names without their folders. */
  lastRules: FileRule[];
  openedWads: Set<string>;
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
  const loader = new TextureLoader(files, search.map);
  const defaultFolders = [
    ...new Set(['textures', '../assets/textures', `${gameFolderFrom(search.map)}/assets/textures`]),
  ].map((path): string => resolvePathFrom(search.map, path));
  const found = new Map<string, MapTexture | null>();
  const state: SearchState = { ...search, files, loader, found, defaultFolders, lastRules: [], openedWads: new Set() };
  if (search.palette !== undefined) await loader.usePalette(search.palette);
  const searchPaths = search.searchPaths.map((path): string => normalizePath(path) || '.');
  for (const path of searchPaths) {
    const isFolder = (files.list || !/\.wad$/i.test(path)) && (await searchFolder(state, path));
    if (isFolder || (await searchWad(state, path))) continue;
    loader.report(path, 'there is no such folder or WAD of textures; check the path');
  }
  for (const written of search.wads) await searchNamedWad(state, written);
  for (const folder of defaultFolders) if (!isDone(state)) await searchFolder(state, folder);
  for (const folder of CAPITALISED_FOLDERS.map((path): string => resolvePathFrom(search.map, path))) {
    if (!isDone(state)) await searchFolder(state, folder, 'rare');
  }
  if (!isDone(state)) await searchBesideMap(state);
  for (const rule of files.list ? [] : defaultFolders.flatMap(capitalGuesses)) await applyRule(state, rule);

  const misplaced = missingOf(state, search.names);
  for (const rule of state.lastRules) if (!isDone(state)) await applyRule(state, withoutFolders(rule));
  for (const name of misplaced) if (found.has(name)) loader.warnings.add(FOLDER_IGNORED, name, search.map);
  if (!isDone(state)) warnAboutUnreadableImages(state);
  for (const [message, file] of loader.warnings.list()) {
    problems.push({ file, line: 1, column: 1, severity: 'warning', message });
  }
  problems.push(...loader.problems);
  return found;
}

function missingOf({ found }: SearchState, names: string[]): string[] {
  return [...new Set(names)].filter((name): boolean => !found.has(name));
}

function isDone({ names, found }: SearchState): boolean {
  return names.every((name): boolean => found.has(name));
}

function warnAboutUnreadableImages(state: SearchState): void {
  const findUnreadable = unreadableImageFinder(state.loader.listed);
  for (const path of missingOf(state, state.names).map(findUnreadable)) {
    if (path) state.loader.warnings.add(UNREADABLE_FORMAT, baseNameOf(path), path);
  }
}

/** Searches the images and then the WADs under a folder. Returns false if it is known that there is no such folder. */
async function searchFolder(
  state: SearchState,
  folder: string,
  certainty: 'likely' | 'rare' = 'likely',
): Promise<boolean> {
  if (!state.files.list) {
    await applyGuesses(state, usualGuesses(folder, certainty));
    return true;
  }
  const paths = (await state.files.list(folder))?.toSorted((a, b): number => a.length - b.length || (a < b ? -1 : 1));
  if (!paths) return false;
  state.loader.listed = state.loader.listed.concat(paths);
  state.lastRules.push(listedRule(paths, [], folder));
  await applyRule(state, listedRule(paths, state.defaultFolders));
  const named = state.wads.map((path): string => baseNameOf(path).toLowerCase());
  // WADs that the map lists come first, in its order. `>>> 0` turns the -1 of the others into a large number.
  const rank = (path: string): number => named.indexOf(baseNameOf(path).toLowerCase()) >>> 0;
  for (const path of paths.filter((path): boolean => /\.wad$/i.test(path)).sort((a, b): number => rank(a) - rank(b))) {
    if (!isDone(state)) await searchWad(state, path);
  }
  return true;
}

/** Searches the map's own folder. It may hold anything, so here a texture's name must be the image's whole path. */
async function searchBesideMap(state: SearchState): Promise<void> {
  const folder = folderOf(state.map);
  if (!state.files.list) return applyGuesses(state, usualGuesses(folder, 'rare'));
  const depth = missingOf(state, state.names).reduce((most, name): number => Math.max(most, depthOf(name) - 1), 0);
  const paths = (await state.files.list(folder, Math.min(depth, MAX_DEPTH_BESIDE_MAP))) ?? [];
  const rule = listedRule(paths, [], folder);
  state.lastRules.push(rule);
  await applyRule(state, rule);
}

async function applyGuesses(state: SearchState, rules: FileRule[]): Promise<void> {
  state.lastRules.push(...rules);
  for (const rule of rules) await applyRule(state, rule);
}

/** Loads the missing textures that a rule finds. Their later frames are guessed at only by a rule that has worked. */
async function applyRule(state: SearchState, rule: FileRule): Promise<void> {
  let names = missingOf(state, state.names).filter((name): boolean => rule.pathsOf(name).length > 0);
  let loaded: string[] = [];
  if (rule.certainty === 'rare') {
    // Many maps name a sky texture that does not exist, and it is not missed.
    const sample = names.filter((name): boolean => contentsOfTexture(name) !== 'sky').slice(0, SAMPLE_NAMES);
    loaded = await loadImages(state, rule, sample);
    names = loaded.length > 0 ? names.filter((name): boolean => !sample.includes(name)) : [];
  }
  loaded = loaded.concat(await loadImages(state, rule, names));
  if (loaded.length > 0 || rule.certainty === 'listed') await loadImages(state, rule, state.optionalNames);
  while (loaded.length > 0) {
    const nextFrames = loaded.flatMap((name) => state.found.get(name)?.wal?.nextFrame || []);
    loaded = await loadImages(state, rule, nextFrames);
  }
}

/** Loads those of the textures that are still missing and that the rule finds a file for. Returns their names. */
async function loadImages(state: SearchState, rule: FileRule, names: string[]): Promise<string[]> {
  const { loader, found, spellings } = state;
  const load = async (name: string): Promise<void> => {
    const spelled = spellings?.get(name) ?? name;
    for (const path of rule.pathsOf(spelled)) {
      const bytes = await loader.read(path);
      if (!bytes) continue;
      if (rule.equalMatchesOf?.(spelled).length) loader.warnings.add(SEVERAL_MATCHES, name, path);
      found.set(name, await loader.loadImage(name, path, bytes, rule.replacedWalOf(spelled, path)));
      return;
    }
  };
  const missing = missingOf(state, names);
  for (let i = 0; i < missing.length; i += BATCH_SIZE) await Promise.all(missing.slice(i, i + BATCH_SIZE).map(load));
  return missing.filter((name): boolean => found.has(name));
}

/** Searches a WAD from the map's `wad` key. Its path is often one on the author's machine, so others are tried too. */
async function searchNamedWad(state: SearchState, written: string): Promise<void> {
  const name = baseNameOf(written);
  const { problems } = state.loader;
  const earlier = problems.length;
  for (const path of new Set([written, name, name.toLowerCase(), `wads/${name}`, `../${written}`])) {
    const unreadable = problems.length - earlier;
    if (isDone(state)) return;
    if (!(await searchWad(state, resolvePathFrom(state.map, path)))) continue;
    // A copy was found, so it does not matter that the paths before it could not be read.
    problems.splice(earlier, unreadable);
    return;
  }
}

/** Loads the textures that are still needed from a WAD. Returns false if the file cannot be read. */
async function searchWad(state: SearchState, path: string): Promise<boolean> {
  const { loader, openedWads } = state;
  if (openedWads.has(path)) return true;
  const bytes = await loader.read(path);
  if (!bytes) return false;
  openedWads.add(path);
  const wad = await loader.attempt(path, (): Wad => readWad(bytes));
  if (!wad) return true;
  const lumps = new Map([...wad.lumps.keys()].map((lump): [string, string] => [lookupName(lump), lump]));
  const names = missingOf(state, [...state.names, ...state.optionalNames]).filter((it) => lumps.has(lookupName(it)));
  const own = loader.userPalette === undefined ? wad.palette : null;
  const found = names.length === 0 || wad.hasPalettes ? null : (own ?? (await loader.paletteFor(WAD_PALETTE, path)));
  if (typeof found === 'string') loader.report(path, found, 'warning');
  const palette = typeof found === 'string' ? null : found;
  for (const name of names) {
    const lump = wad.lumps.has(name) ? name : (lumps.get(lookupName(name)) ?? name);
    state.found.set(name, await loader.attempt(path, (): MapTexture => decodeLump(wad, lump, palette)));
  }
  return true;
}
