// `npm run schema`: writes the files that describe the game's levels to external editors: the JSON Schema and the
// TrenchBroom configuration.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { schemaTextOf } from '../engine/edit/json-schema.ts';
import { trenchBroomFilesOf } from '../engine/edit/trenchbroom.ts';
import { rules } from '../game/rules.ts';

const files = [
  ['levels/level.schema.json', schemaTextOf(rules)],
  ...Object.entries(trenchBroomFilesOf(rules, 'Gloam')).map(([name, text]) => [`trenchbroom/${name}`, text]),
];
for (const [path, text] of files) {
  const file = join(import.meta.dirname, '..', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  console.log(path);
}
