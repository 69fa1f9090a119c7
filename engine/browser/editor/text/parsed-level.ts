// Parses the open files into a list of the objects that they place in the world. This runs after each edit, and is much
// faster than compiling, so the selection and its handles do not wait for the compiler.
import { type LevelObject, listLevelObjects } from '../../../edit/level-objects.ts';
import type { Problem } from '../../../io/problems.ts';
import type { LevelDocument } from '../../../level/document.ts';
import { gatherLibrary, type Library } from '../../../level/library.ts';
import { readJsonLevel } from '../../../level/read-level.ts';
import type { LevelJson } from '../../../level/schema.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';

export interface ParsedLevel {
  level: LevelJson;
  library: Library;
  objects: LevelObject[];
  /** The text of each file when it was parsed. An object may be edited only while its file still has that text. */
  texts: Map<OpenFile, string>;
}

const parseCache = new WeakMap<OpenFile, { text: string; document: LevelDocument | null; problems: Problem[] }>();

/**
 * Opens and parses the level and every file that it includes. Returns null if the level cannot be read, or if any of
 * the files has a syntax or schema error.
 */
export async function parseOpenLevel(documents: DocumentStore): Promise<ParsedLevel | null> {
  const texts = new Map<OpenFile, string>();
  let isValid = true;
  const open = async (path: string): Promise<LevelDocument | null> => {
    const file = await documents.open(path);
    if (!file) return null;
    const { text } = file;
    const cached = parseCache.get(file);
    const parsed = cached?.text === text ? cached : { text, ...readJsonLevel(file.path, text) };
    parseCache.set(file, parsed);
    texts.set(file, text);
    isValid &&= parsed.problems.every(({ severity }) => severity !== 'error');
    return parsed.document;
  };
  const document = await open(documents.level);
  if (!document) return null;
  const library = await gatherLibrary(document, open, (): void => {});
  if (!isValid) return null;
  const objects = listLevelObjects({ json: document.json, source: { file: document.file, path: [] } }, library);
  return { level: document.json, library, objects, texts };
}
