// Reads a game's own JSON files in the same way as levels: comments and any text encoding are accepted, and errors have
// a line and column.
import type * as z from 'zod';
import { formatProblem, type JsonPath } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import { parseJson } from './jsonc.ts';

/**
 * Parses a JSON file and validates it against a zod schema. Comments and trailing commas are allowed. At the first
 * problem it throws an `Error` whose message is `file:line:column: error: cause`. `file` is used only in that message.
 *
 * @example
 * ```ts
 * const schema = z.object({ lives: z.int().min(1) });
 * const { lives } = readJson(bytes, 'difficulty.json', schema);
 * ```
 */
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
