// The save format: its schema, checksum and migrations. The same JSON text is used in the browser's storage and in
// exported files. Every release must be able to open the saves of all earlier releases.
import { decodeText, z } from 'gloam';

const FORMAT = 'gloam-save';
/** `MIGRATIONS[n]` converts a save from version n + 1 to n + 2. Adding a field to a component needs no migration. */
const MIGRATIONS: ((save: Record<string, unknown>) => Record<string, unknown>)[] = [];
const SAVE_VERSION = MIGRATIONS.length + 1;
export const SAVE_EXTENSION = '.gloamsave';
/** The size limit on an imported file. It is many times the size of a save of the manor, even in UTF-16. */
export const MAX_SAVE_BYTES = 16_000_000;
export const MAX_SAVE_NAME_LENGTH = 60;

const saveSchema = z.object({
  kind: z.enum(['quick', 'auto', 'named']),
  name: z.string(),
  savedAt: z.iso.datetime(),
  /** A line of text for the list of saves. */
  summary: z.string(),
  /** The thumbnail: a small JPEG in base64. */
  picture: z.base64().optional(),
  level: z.object({
    path: z.string(),
    /** Checksums of the level's geometry, and of each actor's entity by id. They reveal later edits to the level. */
    shape: z.string(),
    actors: z.record(z.string(), z.string()),
  }),
  /** The simulation's snapshot. The engine validates it when it is restored. */
  state: z.looseObject({
    actors: z.array(z.object({ id: z.string(), components: z.record(z.string(), z.looseObject({})) })),
  }),
});

export type Save = z.infer<typeof saveSchema>;

/** An error whose message is written for the player. */
export class SaveError extends Error {}

/**
 * Returns the 32-bit FNV-1a hash of a value's JSON text (its UTF-16 code units), as eight hexadecimal digits. Keys are
 * sorted first, so the layout and key order of a file do not matter. This checksum is part of the released save format:
 * any change to it would make existing saves fail to load.
 */
export function jsonChecksumOf(value: unknown): string {
  const sorted = (_: string, each: unknown): unknown =>
    isRecord(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each;
  const text = JSON.stringify(value, sorted);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** Returns a save's text. Non-ASCII characters are escaped, so that a text editor's encoding cannot corrupt them. */
export function encodeSave(save: Save): string {
  const text = JSON.stringify({ format: FORMAT, version: SAVE_VERSION, checksum: jsonChecksumOf(save), ...save });
  return `${text.replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

/** Parses a save of this or any earlier version. Throws a `SaveError` that names the cause if it is invalid. */
export function decodeSave(content: string | Uint8Array): Save {
  const { format, version, checksum, ...body } = parse(typeof content === 'string' ? content : decodeText(content));
  if (format !== FORMAT) throw new SaveError('This is not a saved game.');
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw damagedSaveError('it has no version');
  if (version > SAVE_VERSION) {
    throw new SaveError(
      `This save is from a later version of the game (format ${version}). Update the game to open it.`,
    );
  }
  if (checksum !== jsonChecksumOf(body)) throw damagedSaveError('its contents do not match its checksum');
  const current = MIGRATIONS.slice(version - 1).reduce((save, migrate) => migrate(save), body);
  const issue = saveSchema.safeParse(current).error?.issues[0];
  if (issue) throw damagedSaveError(`“${issue.path.join('.')}” is missing or wrong`);
  // Return the input, not zod's output. Zod would reorder the state's keys, and a simulation's hash depends on their
  // order.
  return current as Save;
}

export function damagedSaveError(cause: string): SaveError {
  return new SaveError(`This save is damaged: ${cause}.`);
}

function parse(text: string): Record<string, unknown> {
  if (text.trim() === '') throw damagedSaveError('it is empty');
  try {
    // The reviver makes parsing recursive, so JSON that is nested too deeply for the checksum is rejected here.
    const json: unknown = JSON.parse(text, (_, value) => value);
    return isRecord(json) ? json : {};
  } catch {
    if (text.includes(FORMAT)) throw damagedSaveError('it is cut short, or is no longer JSON');
    return {};
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
