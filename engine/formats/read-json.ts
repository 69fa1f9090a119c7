// Reads a game's own JSON files with the tolerance and the located errors that levels get.
import type * as z from 'zod';
import { formatProblem, type JsonPath } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import { parseJson } from './jsonc.ts';

/** A file's value, as a schema reads it. At the first fault it throws `file:line:column: error: cause`. */
export function readJson<Schema extends z.ZodType>(
  content: Uint8Array | string,
  file: string,
  schema: Schema,
): z.output<Schema> {
  const { value, problems, locate } = parseJson(typeof content === 'string' ? content : decodeText(content), file);
  const syntaxError = problems.find(({ severity }) => severity === 'error');
  if (syntaxError) throw new Error(formatProblem(syntaxError));
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new Error(formatProblem({ ...locate(path as JsonPath), severity: 'error', message }));
}
