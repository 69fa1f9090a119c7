// Matches a map's texture names to image files. Where folders can be listed, the best file is picked from the listing.
// Where they cannot, as on a web server, the likely file names are tried in the same order of preference.
import { IMAGE_ENDINGS } from '../formats/image-format.ts';
import { baseNameOf, normalizePath } from '../io/paths.ts';
import { lookupName } from './texture-names.ts';

const ENDING = /\.([a-z0-9]+)$/i;
const IMAGE_ENDING = new RegExp(`\\.(${IMAGE_ENDINGS.join('|')})$`, 'i');
/** The endings of image formats that Gloam does not read. */
const OTHER_IMAGE = /\.(bmp|gif|dds|ktx2?|pcx|avif|heic|psd|xcf|tiff?|svg|vtf|m8|m32|swl|exr|hdr|qoi|jxl)$/i;

/** One way to get from a texture's name to its file. */
export interface FileRule {
  /**
   * `listed` paths exist. `likely` and `rare` ones are guesses, each of which may cost a request, so a `rare` rule is
   * given up if it finds none of the first few names.
   */
  certainty: 'listed' | 'likely' | 'rare';
  /** Returns the paths to try, in order. `name` is spelled as in the map. */
  pathsOf(name: string): string[];
  /** Returns the path that a WAL would have if the image at `path` replaced it, or undefined if there is none. */
  replacedWalOf(name: string, path: string): string | undefined;
  /** Returns other files that match the name as well as `path` does. */
  equalMatchesOf?(name: string): string[];
}

/** Returns the keys under which a name may be found: as it is, and without an ending that the map has spelled out. */
function keysOf(name: string): string[] {
  return [...new Set([name, name.replace(IMAGE_ENDING, '')])].map(lookupName);
}

function keyOfPath(path: string): string {
  return lookupName(normalizePath(path).replace(ENDING, ''));
}

/** Returns paths by key. A file has a key for its name alone, and one for its name with each number of its folders. */
function indexByKey(paths: string[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const path of paths) {
    const parts = keyOfPath(path).split('/');
    for (let first = 0; first < parts.length; first++) {
      const key = parts.slice(first).join('/');
      const matches = index.get(key);
      if (matches) matches.push(path);
      else index.set(key, [path]);
    }
  }
  return index;
}

/** Returns the number of parts in a path. */
export function depthOf(path: string): number {
  return normalizePath(path).split('/').length;
}

/**
 * Returns the rule for the files listed under a folder. With `exactlyIn`, a name is a path from that folder. Otherwise
 * it may match at any depth: files in the `preferred` folders come first, and then those that are least deep.
 */
export function listedRule(paths: string[], preferred: string[], exactlyIn?: string): FileRule {
  const rankOf = (path: string): number[] => [
    // `>>> 0` turns the -1 of the other files into a large number.
    preferred.findIndex((folder): boolean =>
      normalizePath(path).toLowerCase().startsWith(`${folder}/`.toLowerCase()),
    ) >>> 0,
    depthOf(path),
    IMAGE_ENDINGS.indexOf(ENDING.exec(path)?.[1].toLowerCase() ?? ''),
    path.length,
  ];
  const images = paths.filter((path): boolean => IMAGE_ENDING.test(path)).sort();
  const index = indexByKey(images);
  const matchesOf = (name: string): string[] =>
    keysOf(name)
      .flatMap((key): string[] => {
        const exact = exactlyIn === undefined ? null : normalizePath(`${exactlyIn}/${key}`).toLowerCase();
        return (index.get(key) ?? []).filter((path): boolean => exact === null || depthOf(path) === depthOf(exact));
      })
      .map((path) => ({ path, rank: rankOf(path) }))
      .sort((a, b): number => a.rank.map((value, i): number => value - b.rank[i]).find(Boolean) ?? 0)
      .map(({ path }): string => path);
  return {
    certainty: 'listed',
    pathsOf(name: string): string[] {
      const matches = matchesOf(name);
      // Where letter case tells files apart, the spelling in the map decides.
      const isSpelledAlike = (path: string): boolean =>
        [path, path.replace(ENDING, '')].some((it) => it.endsWith(name));
      const best = matches.filter((path): boolean => keyOfPath(path) === keyOfPath(matches[0]));
      return best.length > 0 ? [best.find(isSpelledAlike) ?? best[0]] : [];
    },
    replacedWalOf: (name, path) =>
      matchesOf(name).find((it) => /\.wal$/i.test(it) && keyOfPath(it) === keyOfPath(path)),
    equalMatchesOf(name: string): string[] {
      const [best, ...others] = matchesOf(name);
      const isTie = (path: string): boolean => String(rankOf(path).slice(0, 2)) === String(rankOf(best).slice(0, 2));
      return others.filter((path): boolean => isTie(path) && keyOfPath(path) !== keyOfPath(best));
    },
  };
}

/** Returns a function that finds a listed file that has a texture's name, but is in a format that Gloam does not read. */
export function unreadableImageFinder(paths: string[]): (name: string) => string | undefined {
  const index = indexByKey(paths.filter((path): boolean => OTHER_IMAGE.test(path)));
  return (name) => index.get(lookupName(name))?.[0];
}

/** Returns a rule that looks for a name without its folders. */
export function withoutFolders(rule: FileRule): FileRule {
  return {
    certainty: rule.certainty === 'listed' ? 'listed' : 'rare',
    pathsOf: (name) => (baseNameOf(name) === name ? [] : rule.pathsOf(baseNameOf(name))),
    replacedWalOf: (name, path) => rule.replacedWalOf(baseNameOf(name), path),
  };
}

/** Returns the rules that try each ending in a folder, with the name as the map spells it and in lower case. */
export function usualGuesses(folder: string, certainty: 'likely' | 'rare'): FileRule[] {
  return IMAGE_ENDINGS.map((ending) =>
    guessRule(folder, certainty, (stem): string[] => {
      const stems = [stem, lookupName(stem), stem.toLowerCase(), stem.replace(/(^|\/)\*/, '$1#')];
      // No file system that maps are made on allows an asterisk in a name.
      const names = stems.filter((each): boolean => !each.includes('*')).map((each): string => `${each}.${ending}`);
      return ending === 'png' ? [...names, `${lookupName(stem)}_fbr.png`] : names;
    }),
  );
}

/** Returns the rules that try capitals that the map does not have: `stone.PNG`, `Stone.png` and `STONE.PNG`. */
export function capitalGuesses(folder: string): FileRule[] {
  return IMAGE_ENDINGS.map((ending) =>
    guessRule(folder, 'rare', (stem): string[] => {
      const capitalised = stem.toLowerCase().replace(/(?<=^|\/)[a-z]/g, (letter): string => letter.toUpperCase());
      const withCapitalEnding = [stem, capitalised, stem.toUpperCase()].map((it) => `${it}.${ending.toUpperCase()}`);
      return [...withCapitalEnding, `${capitalised}.${ending}`];
    }),
  );
}

function guessRule(folder: string, certainty: 'likely' | 'rare', fileNamesOf: (stem: string) => string[]): FileRule {
  return {
    certainty,
    pathsOf(name: string): string[] {
      const slashed = name.replaceAll('\\', '/');
      const stem = slashed.replace(IMAGE_ENDING, '');
      if (stem.split('/').some((part): boolean => part === '..' || part === '')) return [];
      // Some editors start each name with the folder of textures itself.
      const inside = stem.toLowerCase().startsWith(`${baseNameOf(folder).toLowerCase()}/`);
      const stems = inside ? [stem, stem.slice(stem.indexOf('/') + 1)] : [stem];
      const files = [...(slashed === stem ? [] : [slashed]), ...stems.flatMap(fileNamesOf)];
      return [...new Set(files)].map((file): string => normalizePath(`${folder}/${file}`));
    },
    // Quake 2's textures are always in a folder, so other names are spared the request.
    replacedWalOf: (name, path) => (baseNameOf(name) === name ? undefined : path.replace(ENDING, '.wal')),
  };
}
