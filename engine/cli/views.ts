// Reads the `--views` file of `gloam probe`: a list of views, each with the pixels to probe.
import * as z from 'zod';
import { parseJson } from '../formats/jsonc.ts';
import { MAX_COORDINATE, MAX_FRAME_SIZE } from '../io/limits.ts';
import { messageOf } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import { schemaErrorsOf } from '../level/schema-errors.ts';
import { EXIT_BAD_INPUT, ExitError } from './command.ts';
import { disk } from './disk.ts';
import { printProblems } from './terminal.ts';

const coordinate = z.number().min(-MAX_COORDINATE).max(MAX_COORDINATE);
const extent = z.int().min(1).max(MAX_FRAME_SIZE);
const viewsSchema = z.array(
  z.object({
    eye: z.tuple([coordinate, coordinate, coordinate]),
    yaw: z.number().default(0),
    pitch: z.number().default(0),
    fov: z.number().gt(0).lt(180).default(90),
    size: z.tuple([extent, extent]),
    pixels: z.array(z.tuple([z.int(), z.int()])),
  }),
);

/** Reads and validates the file, and prints its problems. If it has errors, this throws an `ExitError`. */
export async function readViews(file: string): Promise<z.infer<typeof viewsSchema>> {
  const bytes = await disk.read(file).catch(messageOf);
  if (!(bytes instanceof Uint8Array)) {
    const message = bytes ?? 'there is no such file; check its name and folder';
    printProblems([{ file, line: 1, column: 1, severity: 'error', message }]);
    throw new ExitError(EXIT_BAD_INPUT);
  }
  const { value, problems, locate } = parseJson(decodeText(bytes), file);
  for (const { path, message } of value === undefined ? [] : schemaErrorsOf(viewsSchema, value)) {
    problems.push({ ...locate(path), severity: 'error', message });
  }
  const views = viewsSchema.safeParse(value).data;
  views?.forEach(({ size: [width, height], pixels }, view) => {
    const outside = pixels.findIndex(([x, y]) => x < 0 || y < 0 || x >= width || y >= height);
    const message = `this pixel is outside the ${width}×${height} frame, so its answer is null; pixels count from 0`;
    if (outside >= 0) problems.push({ ...locate([view, 'pixels', outside]), severity: 'warning', message });
  });
  printProblems(problems);
  if (!views) throw new ExitError(EXIT_BAD_INPUT);
  return views;
}
