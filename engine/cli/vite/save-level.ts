// Saves a level that was edited in the page. The write is atomic, touches only level files inside the project, and
// reports a conflict if the file has changed since the page read it.
import { accessSync, constants, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { parse } from 'jsonc-parser';
import { encodeLikeOriginal } from '../../edit/encoding.ts';
import type { WriteRequest, WriteResult } from '../../edit/live-protocol.ts';
import { isMapFile } from '../../io/paths.ts';
import { decodeText } from '../../io/text-encoding.ts';
import { levelSchema } from '../../level/schema.ts';
import { describeDiskError } from '../disk.ts';
import { replaceFile } from '../outputs.ts';

/** The configuration files of other tools. They are never written, whatever they contain. */
const NEVER_A_LEVEL = /^(package(-lock)?|npm-shrinkwrap|[tj]sconfig.*|biome|deno|.*\.schema)\.json$/i;
/** Matches `..`, hidden files and folders, and node_modules. */
const EXCLUDED_PATH_PART = /^(\.|node_modules$)/i;

/** Saves a level under the project folder `root`. It never throws: a failure is reported in the result. */
export function saveLevel(root: string, { path, text, base }: WriteRequest): WriteResult {
  try {
    const target = resolveLevelPath(root, path);
    const old = lstatSync(target, { throwIfNoEntry: false }) ? readFileSync(target) : null;
    const onDisk = old ? decodeText(old) : '';
    // An empty or half-written level cannot be recognised by its content. So in levels/, any file that is not clearly
    // other JSON may be replaced, and a new file may be created if its text is a level.
    const isInLevels = partsWithin(root, target)[0] === 'levels';
    const isBrokenOrNewLevel = isInLevels && !isOtherJson(onDisk) && (old ? true : isLevel(target, text));
    if (!isLevel(target, onDisk) && !isBrokenOrNewLevel) throw new Error('it is not a level');
    // A deleted file is no conflict: nothing is overwritten, and the page may have the only copy of the text.
    if (old && onDisk !== base && onDisk !== text) return { kind: 'conflict', onDisk };
    // Check the permission first, because a rename would replace even a read-only file.
    if (old) accessSync(target, constants.W_OK);
    replaceFile(target, old ? encodeLikeOriginal(old, text) : text);
    return { kind: 'written' };
  } catch (error) {
    return { kind: 'failed', message: `${path} was not saved: ${describeDiskError(error)}.` };
  }
}

/** Returns the real path of a file, following links. It throws unless a level may be saved there. */
function resolveLevelPath(root: string, path: string): string {
  if (isAbsolute(path) || /[:\0]/.test(path) || path.split(/[\\/]/).includes('..')) {
    throw new Error('it is outside the project');
  }
  const joined = join(root, path);
  const exists = lstatSync(joined, { throwIfNoEntry: false });
  const target = exists ? realpathSync(joined) : join(realpathSync(dirname(joined)), basename(joined));
  if (partsWithin(root, target).some((part) => EXCLUDED_PATH_PART.test(part) || part.includes(':'))) {
    throw new Error('it is outside the project');
  }
  const isLevelName = /\.(json|map)$/i.test(target) && !NEVER_A_LEVEL.test(basename(target));
  if (!isLevelName || (exists && !statSync(target).isFile())) throw new Error('it is not a level');
  return target;
}

function partsWithin(root: string, target: string): string[] {
  return relative(realpathSync(root), target).split(/[\\/]/);
}

/** Returns whether a text looks like a level or an included kit, even if it has syntax errors. */
function isLevel(path: string, text: string): boolean {
  if (isMapFile(path)) return /^\s*"classname"\s+"worldspawn"/m.test(text);
  const value = parse(text);
  const contents = ['brushes', 'cells', 'materials', 'prefabs', 'include'];
  return typeof value?.version === 'number' && contents.some((key) => key in value) && !isOtherJson(text);
}

/** Returns whether a text is valid JSON of another kind: not an object, or one whose keys are mostly not a level's. */
function isOtherJson(text: string): boolean {
  const errors: never[] = [];
  const value = parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) return false;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return true;
  const keys = Object.keys(value);
  return keys.filter((key) => Object.hasOwn(levelSchema.shape, key)).length * 2 < keys.length;
}
