// What the texts on a desk place in the world, read afresh after each edit and well before the compiler answers.
import { survey, type Thing } from '../../../edit/survey.ts';
import type { Problem } from '../../../io/problems.ts';
import type { LevelDocument } from '../../../level/document.ts';
import { gatherLibrary, type Library } from '../../../level/library.ts';
import { readJsonLevel } from '../../../level/read-level.ts';
import type { LevelJson } from '../../../level/schema.ts';
import type { DocumentStore } from './document-store.ts';
import type { OpenFile } from './open-file.ts';

export interface Outline {
  level: LevelJson;
  library: Library;
  things: Thing[];
  /** The text of each file that it was read from. A thing may be edited only while its file still has that text. */
  texts: Map<OpenFile, string>;
}

const readings = new WeakMap<OpenFile, { text: string; document: LevelDocument | null; problems: Problem[] }>();

/** Opens the level and all that it includes. Null while any of them has an error of form. */
export async function readOutline(desk: DocumentStore): Promise<Outline | null> {
  const texts = new Map<OpenFile, string>();
  let isSound = true;
  const open = async (path: string): Promise<LevelDocument | null> => {
    const file = await desk.open(path);
    if (!file) return null;
    const { text } = file;
    const known = readings.get(file);
    const reading = known?.text === text ? known : { text, ...readJsonLevel(file.path, text) };
    readings.set(file, reading);
    texts.set(file, text);
    isSound &&= reading.problems.every(({ severity }) => severity !== 'error');
    return reading.document;
  };
  const document = await open(desk.level);
  if (!document) return null;
  const library = await gatherLibrary(document, open, (): void => {});
  if (!isSound) return null;
  const things = survey({ json: document.json, source: { file: document.file, path: [] } }, library);
  return { level: document.json, library, things, texts };
}
