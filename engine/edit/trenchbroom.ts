// What TrenchBroom needs to edit a game's maps, made from the same definitions as the JSON Schema.
import type { Rules } from '../ecs/core/simulation.ts';
import { formatJson } from '../formats/format-json.ts';
import { OWN_BODY, OWN_LIGHT, OWN_PREFIX } from '../import/own-entities.ts';
import { fieldsSchemaOf, type JsonSchema, jsonSchemaOf, mergedTypesOf } from './json-schema.ts';

type Fields = Record<string, JsonSchema>;

/** The types that are made of brushes. Any other can be too, as an `OWN_BODY`. */
const SOLID_TYPES = ['door', 'lift'];
/** In map units, with the origin at the foot. */
const SIZES: Record<string, string> = { player: '-10 -10 0, 10 10 56' };
const USUAL_SIZE = '-8 -8 0, 8 8 16';

/** The files of a folder for TrenchBroom's `games` folder, by name. */
export function trenchBroomFilesOf(game: Rules, name: string): Record<string, string> {
  const definitions = `${name}.fgd`;
  const config = {
    version: 9,
    name,
    fileformats: [{ format: 'Valve' }, { format: 'Standard' }],
    filesystem: { searchpath: 'assets', packageformat: { extension: '.zip', format: 'zip' } },
    materials: { root: 'textures', extensions: ['.png'] },
    entities: { definitions: [definitions], defaultcolor: '0.6 0.6 0.6 1.0' },
    tags: { brush: [{ name: 'Detail', attribs: [], match: 'classname', pattern: 'func_detail*' }], brushface: [] },
    // An image 128 texels wide then repeats every 2 m, as it does in a JSON level.
    faceattribs: { defaults: { scale: [0.5, 0.5] }, surfaceflags: [], contentflags: [] },
  };
  return { 'GameConfig.cfg': formatJson(config), [definitions]: fgdOf(game) };
}

function fgdOf(game: Rules): string {
  const { light, entity } = jsonSchemaOf(game).definitions as Record<string, { properties: Fields }>;
  const { id, model, type } = entity.properties;
  const { at: _at, repeat: _repeat, ...lamp } = light.properties;
  const origin = { description: 'Where it stands or is hinged, in map units. The default is its middle.' };
  const angle = { ...entity.properties.yaw, default: 0 };
  const classes = [
    classOf('@SolidClass', 'worldspawn', 'The level.', {
      message: { description: "The level's title." },
      _minlight: { type: 'integer', description: 'The light that reaches everywhere, from 0 to 255.' },
    }),
    classOf('@SolidClass', 'func_detail', 'Brushes that stand in a room, and do not seal it.', {}),
    classOf('@SolidClass', 'func_water', 'Water.', {}),
    classOf('@SolidClass', OWN_BODY, 'An entity of any type that is made of brushes.', {
      type: { description: type.description },
      id,
      origin,
    }),
    classOf(`@PointClass size(${USUAL_SIZE})`, 'info_null', 'A place, which other entities call @name.', {
      targetname: { description: 'Its name.' },
    }),
    classOf('@PointClass size(-4 -4 -4, 4 4 4) color(255 220 120)', OWN_LIGHT, 'A lamp.', lamp),
    ...[...mergedTypesOf(game).values()].map((each): string => {
      const { properties } = fieldsSchemaOf(each);
      const [name, about] = [OWN_PREFIX + each.name, each.description];
      if (SOLID_TYPES.includes(each.name)) return classOf('@SolidClass', name, about, { id, origin, ...properties });
      const kind = `@PointClass size(${SIZES[each.name] ?? USUAL_SIZE}) color(120 200 255)`;
      return classOf(kind, name, about, { id, angle, model, ...properties });
    }),
  ];
  return `// Made from the game's entity types. Lengths are in metres, of 32 units each.\n\n${classes.join('\n')}`;
}

function classOf(kind: string, name: string, about: string, fields: Fields): string {
  const lines = Object.entries(fields).map(([key, field]) => `  ${propertyOf(key, field)}\n`);
  return `${kind} = ${name} : ${quoted(about)}\n[\n${lines.join('')}]\n`;
}

function propertyOf(key: string, field: JsonSchema): string {
  const choices = field.type === 'boolean' ? [false, true] : field.enum;
  const kind = choices
    ? 'choices'
    : field.type === 'integer'
      ? 'integer'
      : field.type === 'number'
        ? 'float'
        : 'string';
  const usual = field.default === undefined ? '' : kind === 'integer' ? field.default : quoted(spell(field.default));
  const help = quoted(`${field.description ?? ''}${hintFor(field)}`);
  const options = choices?.map((choice) => `    ${quoted(spell(choice))} : ${quoted(String(choice))}\n`).join('');
  return `${key}(${kind}) : ${quoted(key)} : ${usual} : ${help}${options ? ` =\n  [\n${options}  ]` : ''}`;
}

function hintFor({ type, items }: JsonSchema): string {
  if (type !== 'array') return '';
  if (Array.isArray(items)) return ' Part the numbers with spaces.';
  return " Write a list as [one, 'two, in quotes', { name: three }]. @name is the place of an info_null.";
}

/** A value as own-entities.ts reads it. */
function spell(value: unknown): string {
  if (typeof value === 'string') return value;
  const isVector = Array.isArray(value) && value.length > 1 && value.every((each) => typeof each === 'number');
  return isVector ? value.join(' ') : JSON.stringify(value);
}

/** An FGD is plain ASCII, and has no way to escape a double quote. */
function quoted(text: string): string {
  return `"${text
    .replaceAll('"', "'")
    .replaceAll('×', 'x')
    .replaceAll('−', '-')
    .replace(/[^ -~]/g, ' ')}"`;
}
