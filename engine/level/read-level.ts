// Reads the bytes of a JSON level into a validated `LevelDocument`.

import { parseJson } from '../formats/jsonc.ts';
import type { Problem } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import { unboxVectors } from '../util/unbox.ts';
import type { LevelDocument } from './document.ts';
import { validateLevel } from './validate.ts';

/**
 * Parses and validates a level. After schema errors it still returns a document, without the invalid parts. The
 * document is null if the text is not JSON, is not an object, or has a newer format version.
 */
export function readJsonLevel(
  file: string,
  content: Uint8Array | string,
): { document: LevelDocument | null; problems: Problem[] } {
  const { value, problems, locate } = parseJson(typeof content === 'string' ? content : decodeText(content), file);
  if (value === undefined) return { document: null, problems };
  const { json, errors, partial } = validateLevel(value);
  for (const { path, message } of errors) problems.push({ ...locate(path), severity: 'error', message });
  return { document: json && { file, json: unboxVectors(json), locate, partial }, problems };
}
