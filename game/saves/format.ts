// A saved game as text, which is the same in the browser's store and in an exported file.
import { decodeText, z } from 'gloam';

const FORMAT = 'gloam-save';
/** `MIGRATIONS[n]` turns a save of version n + 1 into one of the next. A field added to a component needs none. */
const MIGRATIONS: ((save: Record<string, unknown>) => Record<string, unknown>)[] = [];
const SAVE_VERSION = MIGRATIONS.length + 1;
export const SAVE_ENDING = '.gloamsave';
/** Many times what the manor needs, even as UTF-16. */
export const MOST_SAVE_BYTES = 16_000_000;
export const LONGEST_NAME = 60;

const saveSchema = z.object({
  kind: z.enum(['quick', 'auto', 'named']),
  name: z.string(),
  savedAt: z.iso.datetime(),
  /** What the list of saves says of it. */
  summary: z.string(),
  /** A small JPEG, in base 64. */
  picture: z.base64().optional(),
  level: z.object({
    path: z.string(),
    /** Checksums of the level's shape, and of each actor's entity by id: they tell what has been edited since. */
    shape: z.string(),
    actors: z.record(z.string(), z.string()),
  }),
  /** The simulation's snapshot, which the engine checks as it restores it. */
  state: z.looseObject({
    actors: z.array(z.object({ id: z.string(), components: z.record(z.string(), z.looseObject({})) })),
  }),
});

export type Save = z.infer<typeof saveSchema>;

/** A failure whose message is for the player. */
export class SaveError extends Error {}

/** Eight hexadecimal digits that depend on a value's content, and not on its layout or the order of its keys. */
export function checksumOf(value: unknown): string {
  const sorted = (_: string, each: unknown): unknown =>
    isRecord(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each;
  const text = JSON.stringify(value, sorted);
  let bits = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) bits = Math.imul(bits ^ text.charCodeAt(i), 0x01000193);
  return (bits >>> 0).toString(16).padStart(8, '0');
}

/** The text is ASCII, so that no editor's code page can change it. */
export function encodeSave(save: Save): string {
  const text = JSON.stringify({ format: FORMAT, version: SAVE_VERSION, checksum: checksumOf(save), ...save });
  return `${text.replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

/** Reads a save of this or any earlier version. It throws a `SaveError` that names the cause. */
export function decodeSave(content: string | Uint8Array): Save {
  const { format, version, checksum, ...body } = parse(typeof content === 'string' ? content : decodeText(content));
  if (format !== FORMAT) throw new SaveError('This is not a saved game.');
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) throw damaged('it has no version');
  if (version > SAVE_VERSION) {
    throw new SaveError(
      `This save is from a later version of the game (format ${version}). Update the game to open it.`,
    );
  }
  if (checksum !== checksumOf(body)) throw damaged('its contents do not match its checksum');
  const current = MIGRATIONS.slice(version - 1).reduce((save, migrate) => migrate(save), body);
  const issue = saveSchema.safeParse(current).error?.issues[0];
  if (issue) throw damaged(`“${issue.path.join('.')}” is missing or wrong`);
  // Parsing would reorder the state's keys, which a simulation's hash depends on.
  return current as Save;
}

export function damaged(cause: string): SaveError {
  return new SaveError(`This save is damaged: ${cause}.`);
}

function parse(text: string): Record<string, unknown> {
  if (text.trim() === '') throw damaged('it is empty');
  try {
    // With a reviver, nesting too deep for the checksum is refused here.
    const json: unknown = JSON.parse(text, (_, value) => value);
    return isRecord(json) ? json : {};
  } catch {
    if (text.includes(FORMAT)) throw damaged('it is cut short, or is no longer JSON');
    return {};
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
