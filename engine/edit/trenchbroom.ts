// Generates the files that the TrenchBroom editor needs for a game: its game configuration, and its entity definitions
// in FGD format. They come from the same definitions as the JSON Schema.
import type { EntityType, Rules } from '../ecs/core/simulation.ts';
import { formatJson } from '../formats/format-json.ts';
import { IMAGE_ENDINGS } from '../formats/image-format.ts';
import { UNITS_PER_METRE } from '../import/map-file.ts';
import {
  EDITOR_KEYS,
  FIELD_PREFIX,
  NATIVE_BODY_CLASS,
  NATIVE_LIGHT_CLASS,
  NATIVE_PREFIX,
} from '../import/native-entities.ts';
import { fieldsSchemaOf, type JsonSchema, jsonSchemaOf, mergedTypesOf } from './json-schema.ts';
import { TOOL_COLORS } from './tool-textures.ts';

type FieldSchemas = Record<string, JsonSchema>;

/** The entity types that get a brush entity class. Any other type can have brushes through `NATIVE_BODY_CLASS`. */
const BRUSH_ENTITY_TYPES = ['door', 'lift'];
/** The bounding boxes of point entities in map units, with the origin at the bottom. */
const SIZE_BY_TYPE: Record<string, string> = { player: '-10 -10 0, 10 10 56' };
const DEFAULT_SIZE = '-8 -8 0, 8 8 16';
/** An FGD file has no way to quote the name of a class or of a key. */
const FGD_NAME = /^[a-z_][\w-]*$/i;

/** Returns the text of each file, by file name. The files belong in one subfolder of TrenchBroom's `games` folder. */
export function trenchBroomFilesOf(rules: Rules, name: string): Record<string, string> {
  const definitions = `${name.replace(/[^\w-]/g, '') || 'Game'}.fgd`;
  const toolTags = Object.keys(TOOL_COLORS).map((tool) => ({
    name: tool[0].toUpperCase() + tool.slice(1),
    attribs: tool === 'sky' ? [] : ['transparent'],
    match: 'material',
    pattern: tool,
  }));
  const config = {
    version: 9,
    name,
    fileformats: [{ format: 'Valve' }, { format: 'Standard' }],
    filesystem: { searchpath: 'assets', packageformat: { extension: '.zip', format: 'zip' } },
    // TrenchBroom shows a WAL only with a palette, which a game need not have.
    materials: { root: 'textures', extensions: IMAGE_ENDINGS.flatMap((it) => (it === 'wal' ? [] : `.${it}`)) },
    entities: { definitions: [definitions], defaultcolor: '0.6 0.6 0.6 1.0', scale: UNITS_PER_METRE },
    tags: {
      brush: [{ name: 'Detail', attribs: [], match: 'classname', pattern: 'func_detail*' }],
      brushface: toolTags,
    },
    // At this scale, a texture 128 texels wide repeats every 2 m, as it does in a JSON level.
    faceattribs: { defaults: { scale: [0.5, 0.5] }, surfaceflags: [], contentflags: [] },
  };
  return { 'GameConfig.cfg': formatJson(config), [definitions]: fgdOf(rules) };
}

/** Returns the names of the entity types and fields that an FGD file cannot hold. */
export function namesLeftOutOfFgd(rules: Rules): string[] {
  const names = [...mergedTypesOf(rules).values()].flatMap(({ name, fields }) => [name, ...Object.keys(fields.shape)]);
  return [...new Set(names)].filter((name): boolean => !FGD_NAME.test(name));
}

function fgdOf(rules: Rules): string {
  const { light, entity } = jsonSchemaOf(rules).definitions as Record<string, { properties: FieldSchemas }>;
  const { id, type } = entity.properties;
  const { at: _at, repeat: _repeat, direction: _direction, angle: _angle, ...lightFields } = light.properties;
  // TrenchBroom rewrites `angles`, or else `angle`, when an entity is turned or flipped, and it never moves the `origin`
  // of a brush entity. So a cone's width has a key of its own, and a hinge is a brush.
  const spotFields: FieldSchemas = {
    cone: { type: 'number', description: 'Makes it a spot light, with a cone of this full width in degrees.' },
    angles: { default: '0 0 0', description: 'Where a spot light points: pitch (90 is down), yaw and roll.' },
  };
  const angle = { ...entity.properties.yaw, default: 0 };
  const model = { description: 'A glTF file, as a path from assets/, such as models/crate.glb, or from the map.' };
  const pivotHint = ' Add a brush with the texture tools/origin to mark its position or hinge.';
  const types = [...mergedTypesOf(rules).values()].filter(({ name }): boolean => FGD_NAME.test(name));
  const classes = [
    fgdClassOf('@SolidClass', 'worldspawn', 'The level.', {
      message: { description: "The level's title." },
      _minlight: { type: 'integer', description: 'The light that reaches everywhere, from 0 to 255.' },
    }),
    fgdClassOf('@SolidClass', 'func_detail', 'Detail brushes, which do not split or seal the map.', {}),
    fgdClassOf('@SolidClass', 'func_wall', 'Brushes that do not move, and may be translucent.', {
      alpha: { type: 'number', description: 'Its opacity, from 0 to 1.' },
    }),
    fgdClassOf('@SolidClass', 'func_illusionary', 'Brushes that characters can walk through.', {}),
    fgdClassOf('@SolidClass', 'func_water', 'Water.', {}),
    fgdClassOf('@SolidClass', NATIVE_BODY_CLASS, `An entity of any type that is made of brushes.${pivotHint}`, {
      type: { description: type.description },
      id,
      angle,
    }),
    fgdClassOf(`@PointClass size(${DEFAULT_SIZE})`, 'info_null', 'A position that other entities refer to as @name.', {
      targetname: { description: 'Its name.' },
    }),
    fgdClassOf(
      '@PointClass size(-4 -4 -4, 4 4 4) color(255 220 120)',
      NATIVE_LIGHT_CLASS,
      'A point light or spotlight.',
      { ...lightFields, ...spotFields },
    ),
    ...types.map((entityType): string => {
      const fields = keysOf(entityType);
      const [name, description] = [NATIVE_PREFIX + entityType.name, entityType.description];
      if (BRUSH_ENTITY_TYPES.includes(entityType.name))
        return fgdClassOf('@SolidClass', name, description + pivotHint, { id, angle, ...fields });
      const size = SIZE_BY_TYPE[entityType.name] ?? DEFAULT_SIZE;
      const kind = `@PointClass size(${size}) color(120 200 255) ${modelClauseOf(fields)}`;
      return fgdClassOf(kind, name, description, { id, angle, model, ...fields });
    }),
  ];
  return `// Made from the game's entity types. Lengths are in metres, of 32 units each.\n\n${classes.join('\n')}`;
}

/** Returns the schemas of a type's fields, by the keys that they have in a .map. */
function keysOf(entityType: EntityType): FieldSchemas {
  const { properties, required = [] } = fieldsSchemaOf(entityType);
  const fields = Object.entries(properties).filter(([name]): boolean => FGD_NAME.test(name));
  return Object.fromEntries(
    fields.map(([name, field]) => [
      EDITOR_KEYS.includes(name) ? FIELD_PREFIX + name : name,
      required.includes(name) ? { ...field, description: `${field.description ?? ''} Required.`.trim() } : field,
    ]),
  );
}

/**
 * Returns the clause, in TrenchBroom's expression language, that shows an entity's `model`. TrenchBroom reads paths
 * from assets/ and cannot leave that folder, so the way there is cut off a path that starts elsewhere.
 */
function modelClauseOf({ scale }: FieldSchemas): string {
  const units = UNITS_PER_METRE;
  const unscaled = typeof scale?.default === 'number' ? units * scale.default : units;
  const size = scale?.type === 'number' ? `{{ scale == "" -> ${unscaled}, scale * ${units} }}` : units;
  const shown = (path: string): string => `{ "path": ${path}, "scale": ${size} }`;
  const cases = ['../assets/', 'assets/'].map(
    (start): string => `model[0..${start.length - 1}] == "${start}" -> ${shown(`model[${start.length}..]`)}`,
  );
  return `model({{ ${[...cases, shown('model')].join(', ')} }})`;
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
function quoteForFgd(text = ''): string {
  return `"${text
    .replaceAll('"', "'")
    .replaceAll('\\', '/')
    .replaceAll('×', 'x')
    .replaceAll('−', '-')
    .replace(/[^ -~]/g, ' ')}"`;
}
