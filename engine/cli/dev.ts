// `gloam dev`: serves the game in the working folder, with live editing.
import { existsSync, readFileSync } from 'node:fs';
import { schemaTextOf } from '../edit/json-schema.ts';
import { badValueError, EXIT_OK, parseCommand } from './command.ts';
import { writeOutputs } from './outputs.ts';
import { projectConfig } from './project.ts';
import { loadGameRules } from './vite/rules.ts';

const SCHEMA_FILE = 'levels/level.schema.json';
const MAX_PORT = 65_535;

const FLAGS = {
  port: { value: 'N', about: 'The port to listen on; by default 5173, or the next that is free' },
  host: { value: 'ADDRESS', about: 'The address to listen on; by default this machine alone can connect' },
} as const;

export async function run(args: string[]): Promise<number> {
  const about = 'Serves the game in this folder. Saving a level, texture or model changes it as it runs.';
  const { flags } = parseCommand({ name: 'dev', about, flags: FLAGS }, args);
  const port = flags.port === undefined ? undefined : Number(flags.port);
  if (port !== undefined && !(Number.isInteger(port) && port >= 1 && port <= MAX_PORT)) {
    throw badValueError('port', String(flags.port), `a whole number from 1 to ${MAX_PORT}`);
  }
  const config = await projectConfig('serve');
  await refreshSchema();
  const { createServer } = await import('vite');
  const listen = { ...(port && { port, strictPort: true }), ...(flags.host && { host: flags.host }) };
  const server = await createServer({ ...config, clearScreen: false, server: listen });
  try {
    await server.listen();
  } catch (error) {
    await server.close();
    throw error;
  }
  server.printUrls();
  // The server keeps the process alive.
  return EXIT_OK;
}

/**
 * Updates the JSON schema that text editors read from the game's entity types, if Gloam generated the existing file.
 */
async function refreshSchema(): Promise<void> {
  const old = existsSync(SCHEMA_FILE) ? readFileSync(SCHEMA_FILE, 'utf8') : '';
  const rules = old.includes('"Gloam level"') ? await loadGameRules(process.cwd()) : null;
  const content = rules && schemaTextOf(rules);
  if (content && content !== old) writeOutputs([{ path: SCHEMA_FILE, content }], []);
}
