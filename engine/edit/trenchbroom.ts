// Generates the files that the TrenchBroom editor needs for a game: its game configuration, and its entity definitions
// in FGD format. They come from the same definitions as the JSON Schema.
import type { Rules } from '../ecs/core/simulation.ts';
import { formatJson } from '../formats/format-json.ts';
import { NATIVE_BODY_CLASS, NATIVE_LIGHT_CLASS, NATIVE_PREFIX } from '../import/native-entities.ts';
import { fieldsSchemaOf, type JsonSchema, jsonSchemaOf, mergedTypesOf } from './json-schema.ts';

type FieldSchemas = Record<string, JsonSchema>;

/** The entity types that get a brush entity class. Any other type can have brushes through `NATIVE_BODY_CLASS`. */
const BRUSH_ENTITY_TYPES = ['door', 'lift'];
/** The bounding boxes of point entities in map units, with the origin at the bottom. */
const SIZE_BY_TYPE: Record<string, string> = { player: '-10 -10 0, 10 10 56' };
const DEFAULT_SIZE = '-8 -8 0, 8 8 16';

/** Returns the text of each file, by file name. The files belong in one subfolder of TrenchBroom's `games` folder. */
export function trenchBroomFilesOf(rules: Rules, name: string): Record<string, string> {
  const definitions = `${name}.fgd`;
  const config = {
    version: 9,
    name,
    fileformats: [{ format: 'Valve' }, { format: 'Standard' }],
    filesystem: { searchpath: 'assets', packageformat: { extension: '.zip', format: 'zip' } },
    materials: { root: 'textures', extensions: ['.png'] },
    entities: { definitions: [definitions], defaultcolor: '0.6 0.6 0.6 1.0' },
    tags: { brush: [{ name: 'Detail', attribs: [], match: 'classname', pattern: 'func_detail*' }], brushface: [] },
    // At this scale, a texture 128 texels wide repeats every 2 m, as it does in a JSON level.
    faceattribs: { defaults: { scale: [0.5, 0.5] }, surfaceflags: [], contentflags: [] },
  };
  return { 'GameConfig.cfg': formatJson(config), [definitions]: fgdOf(rules) };
}

function fgdOf(rules: Rules): string {
  const { light, entity } = jsonSchemaOf(rules).definitions as Record<string, { properties: FieldSchemas }>;
  const { id, model, type } = entity.properties;
  const { at: _at, repeat: _repeat, ...lightFields } = light.properties;
  const origin = { description: 'Its position or hinge, in map units. The default is its centre.' };
  const angle = { ...entity.properties.yaw, default: 0 };
  const classes = [
    fgdClassOf('@SolidClass', 'worldspawn', 'The level.', {
      message: { description: "The level's title." },
      _minlight: { type: 'integer', description: 'The light that reaches everywhere, from 0 to 255.' },
    }),
    fgdClassOf('@SolidClass', 'func_detail', 'Detail brushes, which do not split or seal the map.', {}),
    fgdClassOf('@SolidClass', 'func_water', 'Water.', {}),
    fgdClassOf('@SolidClass', NATIVE_BODY_CLASS, 'An entity of any type that is made of brushes.', {
      type: { description: type.description },
      id,
      origin,
    }),
    fgdClassOf(`@PointClass size(${DEFAULT_SIZE})`, 'info_null', 'A position that other entities refer to as @name.', {
      targetname: { description: 'Its name.' },
    }),
    fgdClassOf(
      '@PointClass size(-4 -4 -4, 4 4 4) color(255 220 120)',
      NATIVE_LIGHT_CLASS,
      'A point light or spotlight.',
      lightFields,
    ),
    ...[...mergedTypesOf(rules).values()].map((entityType): string => {
      const { properties } = fieldsSchemaOf(entityType);
      const [name, description] = [NATIVE_PREFIX + entityType.name, entityType.description];
      if (BRUSH_ENTITY_TYPES.includes(entityType.name))
        return fgdClassOf('@SolidClass', name, description, { id, origin, ...properties });
      const kind = `@PointClass size(${SIZE_BY_TYPE[entityType.name] ?? DEFAULT_SIZE}) color(120 200 255)`;
      return fgdClassOf(kind, name, description, { id, angle, model, ...properties });
    }),
  ];
  return `// Made from the game's entity types. Lengths are in metres, of 32 units each.\n\n${classes.join('\n')}`;
}

function fgdClassOf(kind: string, name: string, description: string, fields: FieldSchemas): string {
  const lines = Object.entries(fields).map(([key, field]) => `  ${fgdPropertyOf(key, field)}\n`);
  return `${kind} = ${name} : ${quoteForFgd(description)}\n[\n${lines.join('')}]\n`;
}

function fgdPropertyOf(key: string, field: JsonSchema): string {
  const choices = field.type === 'boolean' ? [false, true] : field.enum;
  const kind = choices
    ? 'choices'
    : field.type === 'integer'
      ? 'integer'
      : field.type === 'number'
        ? 'float'
        : 'string';
  const defaultValue =
    field.default === undefined ? '' : kind === 'integer' ? field.default : quoteForFgd(formatKeyValue(field.default));
  const help = quoteForFgd(`${field.description ?? ''}${syntaxHintFor(field)}`);
  const options = choices
    ?.map((choice) => `    ${quoteForFgd(formatKeyValue(choice))} : ${quoteForFgd(String(choice))}\n`)
    .join('');
  return `${key}(${kind}) : ${quoteForFgd(key)} : ${defaultValue} : ${help}${options ? ` =\n  [\n${options}  ]` : ''}`;
}

function syntaxHintFor({ type, items }: JsonSchema): string {
  if (type !== 'array') return '';
  if (Array.isArray(items)) return ' Separate the numbers with spaces.';
  return " Write a list as [one, 'two, in quotes', { name: three }]. @name is the position of an info_null.";
}

/** Formats a value in the syntax that import/native-entities.ts parses. */
function formatKeyValue(value: unknown): string {
  if (typeof value === 'string') return value;
  const isVector = Array.isArray(value) && value.length > 1 && value.every((each) => typeof each === 'number');
  return isVector ? value.join(' ') : JSON.stringify(value);
}

/** Quotes a string for an FGD file, which must be plain ASCII and has no way to escape a double quote. */
function quoteForFgd(text: string): string {
  return `"${text
    .replaceAll('"', "'")
    .replaceAll('×', 'x')
    .replaceAll('−', '-')
    .replace(/[^ -~]/g, ' ')}"`;
}
