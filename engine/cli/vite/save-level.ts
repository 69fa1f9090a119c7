// Writes a level that was edited in the page: whole or not at all, and never over anything but the text it came from.
import { accessSync, constants, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { parse } from 'jsonc-parser';
import { encodeLike } from '../../edit/encoding.ts';
import type { WriteRequest, WriteResult } from '../../edit/live-protocol.ts';
import { isMap } from '../../io/paths.ts';
import { decodeText } from '../../io/text-encoding.ts';
import { levelSchema } from '../../level/schema.ts';
import { causeOf } from '../disk.ts';
import { replaceFile } from '../outputs.ts';

/** Names that mean something to other tools, whatever the file holds. */
const NEVER_A_LEVEL = /^(package(-lock)?|npm-shrinkwrap|[tj]sconfig.*|biome|deno|.*\.schema)\.json$/i;
const NOT_THE_PROJECTS = /^(\.|node_modules$)/i;

/** `root` is the project's folder. It never throws. */
export function saveLevel(root: string, { path, text, base }: WriteRequest): WriteResult {
  try {
    const target = targetOf(root, path);
    const old = lstatSync(target, { throwIfNoEntry: false }) ? readFileSync(target) : null;
    const onDisk = old ? decodeText(old) : '';
    // A level that is blank or half written cannot be told by what it says, so in levels/ the new text may vouch for it.
    const isInLevels = partsWithin(root, target)[0] === 'levels';
    const isMendable = isInLevels && !isOtherJson(onDisk) && (old ? true : isLevel(target, text));
    if (!isLevel(target, onDisk) && !isMendable) throw new Error('it is not a level');
    // A file that is gone has nothing to lose, and the text in the page may be the only copy.
    if (old && onDisk !== base && onDisk !== text) return { kind: 'conflict', onDisk };
    // A rename would get round a file's being read-only.
    if (old) accessSync(target, constants.W_OK);
    replaceFile(target, old ? encodeLike(old, text) : text);
    return { kind: 'written' };
  } catch (thrown) {
    return { kind: 'failed', message: `${path} was not saved: ${causeOf(thrown)}.` };
  }
}

/** Where a path truly leads, with links followed. It throws unless that is a place for a level. */
function targetOf(root: string, path: string): string {
  if (isAbsolute(path) || /[:\0]/.test(path) || path.split(/[\\/]/).includes('..')) {
    throw new Error('it is outside the project');
  }
  const written = join(root, path);
  const isThere = lstatSync(written, { throwIfNoEntry: false });
  const target = isThere ? realpathSync(written) : join(realpathSync(dirname(written)), basename(written));
  if (partsWithin(root, target).some((part) => NOT_THE_PROJECTS.test(part) || part.includes(':'))) {
    throw new Error('it is outside the project');
  }
  const isLevelName = /\.(json|map)$/i.test(target) && !NEVER_A_LEVEL.test(basename(target));
  if (!isLevelName || (isThere && !statSync(target).isFile())) throw new Error('it is not a level');
  return target;
}

function partsWithin(root: string, target: string): string[] {
  return relative(realpathSync(root), target).split(/[\\/]/);
}

/** Whether a text, however broken, reads as a level or a kit. */
function isLevel(path: string, text: string): boolean {
  if (isMap(path)) return /^\s*"classname"\s+"worldspawn"/m.test(text);
  const value = parse(text);
  const contents = ['brushes', 'cells', 'materials', 'prefabs', 'include'];
  return typeof value?.version === 'number' && contents.some((key) => key in value) && !isOtherJson(text);
}

/** Whether a text is sound JSON that is mostly not in a level's words. */
function isOtherJson(text: string): boolean {
  const errors: never[] = [];
  const value = parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) return false;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return true;
  const keys = Object.keys(value);
  return keys.filter((key) => Object.hasOwn(levelSchema.shape, key)).length * 2 < keys.length;
}
