// Tests the generated JSON Schema and TrenchBroom files. If one is out of date, run `npm run schema`.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { checkEntities } from '../../engine/ecs/entity-types.ts';
import { jsonSchemaOf, schemaTextOf } from '../../engine/edit/json-schema.ts';
import { trenchBroomFilesOf } from '../../engine/edit/trenchbroom.ts';
import { rules } from '../../game/rules.ts';
import { box, entity, flat, open, room } from '../import/maps.ts';

const read = (path: string) => readFileSync(path, 'utf8').replaceAll('\r', '');
const files = trenchBroomFilesOf(rules, 'Gloam');

test('the committed files are what `npm run schema` writes', () => {
  expect(read('levels/level.schema.json')).toBe(schemaTextOf(rules));
  for (const [name, text] of Object.entries(files)) expect(read(`trenchbroom/${name}`)).toBe(text);
});

test("every field has a description, the game's included", () => {
  const [described, bare] = [[], []];
  const visit = (schema, path: string) => {
    if (typeof schema !== 'object' || schema === null || path.endsWith('/if')) return;
    // A level has a field that is itself named `properties`.
    for (const [key, field] of Object.entries(path === '/properties' ? {} : (schema.properties ?? {}))) {
      (field.description ? described : bare).push(`${path}/${key}`);
    }
    for (const [key, child] of Object.entries(schema)) visit(child, `${path}/${key}`);
  };
  visit(jsonSchemaOf(rules), '');
  expect(bare).toEqual([]);
  expect(described.filter((path) => path.endsWith('/route'))).toHaveLength(1);
});

test('every level links to the schema', () => {
  for (const name of readdirSync('levels').filter((name) => /(?<!schema)\.json$/.test(name))) {
    expect(parse(read(`levels/${name}`)).$schema, name).toBe('level.schema.json');
  }
});

test("the FGD's defaults are read back as the types' own", async () => {
  const classes = [...files['Gloam.fgd'].matchAll(/^@PointClass.* = gloam_(\w+) :.*\n\[\n((?: .*\n)*)\]/gm)];
  const types = classes.filter(([, type]) => rules.entities.some(({ name }) => name === type));
  expect(types.length).toBeGreaterThan(10);
  for (const [, type, body] of types) {
    const keys = [...body.matchAll(/^ {2}(\w+)\(\w+\) : "\w+" : "?([^":]+)"? :/gm)].map(([, key, value]) => [
      key,
      value,
    ]);
    const placed = entity({ classname: `gloam_${type}`, origin: '0 0 32', ...Object.fromEntries(keys) });
    const { fields } = (await open(room({ entities: [placed] }))).world.entities.find((each) => each.type === type);
    const { shape } = rules.entities.find(({ name }) => name === type).fields;
    for (const key of Object.keys(fields)) expect(fields[key], `${type}.${key}`).toEqual(shape[key].parse(undefined));
  }
});

test('entities placed with the FGD open as their types, with typed fields', async () => {
  const entities = [
    entity({ classname: 'info_null', targetname: 'corner', origin: '64 64 0' }),
    entity({
      classname: 'gloam_guard',
      origin: '32 0 0',
      angle: 90,
      id: '7',
      name: "'12'",
      lantern: 'true',
      difficulty: 1,
      key: '',
      route: '[@corner, { at: 1 -2 0, wait: 2.5 }]',
    }),
    entity({ classname: 'gloam_book', origin: '0 32 32', title: 'Hours, and days', pages: "['One, two', it\\s]" }),
    entity(
      { classname: 'gloam_door', origin: '0 -64 0', slide: '0 0 2', twoWay: 'true' },
      box([0, -64, 0], [4, -32, 64]),
    ),
    entity({ classname: 'gloam_light', origin: '0 0 96', id: 'lamp', color: '#ff0000', radius: 5, on: 'false' }),
  ];
  const start = entity({ classname: 'gloam_player', origin: '-64 -64 0', pitch: 10 });
  const { world, problems } = await open(room({ entities, start }), { '../assets/textures/wall.png': flat(8, 8) });
  expect(problems).toEqual([]);
  checkEntities(world, (_severity, _source, message) => expect.fail(message), rules);
  const find = (type: string) => world.entities.find((each) => each.type === type);
  expect(find('player')).toMatchObject({ at: [-2, -2, 0], fields: { pitch: 10 } });
  expect(find('guard')).toMatchObject({ id: '7', at: [1, 0, 0], yaw: 90 });
  const route = [[2, 2, 0], { at: [1, -2, 0], wait: 2.5 }];
  expect(find('guard').fields).toEqual({ name: '12', lantern: true, difficulty: 1, route });
  expect(find('book').fields).toEqual({ title: 'Hours, and days', pages: ['One, two', 'it\\s'] });
  expect(find('door')).toMatchObject({ at: [0, -2, 0], fields: { slide: [0, 0, 2], twoWay: true } });
  expect(world.bodies).toHaveLength(1);
  expect(world.lights).toMatchObject([{ id: 'lamp', at: [0, 0, 3], color: [1, 0, 0], radius: 5, on: false }]);
});
