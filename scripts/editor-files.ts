// `npm run schema`: writes the files that describe the game's levels to external editors: the JSON Schema and the
// TrenchBroom configuration.
import { join, relative } from 'node:path';
import { writeOutputs } from '../engine/cli/outputs.ts';
import { trenchBroomOutputsOf } from '../engine/cli/trenchbroom.ts';
import { schemaTextOf } from '../engine/edit/json-schema.ts';
import { rules } from '../game/rules.ts';

const root = join(import.meta.dirname, '..');
const outputs = [
  { path: join(root, 'levels/level.schema.json'), content: schemaTextOf(rules) },
  ...trenchBroomOutputsOf(rules, 'Gloam', join(root, 'trenchbroom')),
];
writeOutputs(outputs, []);
for (const { path } of outputs) console.log(relative(root, path));
