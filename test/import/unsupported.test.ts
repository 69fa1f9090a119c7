// Tests the one warning that sums up what a map asks for and does not get.
import { expect, test } from 'vitest';
import * as z from 'zod';
import { loadGameContent } from '../../engine/cli/vite/content.ts';
import { defineEntity } from '../../engine/ecs/core/simulation.ts';
import { TEXTURES } from './looks.ts';
import { box, entity, open, room } from './maps.ts';
import { MAP, writeProject } from './sources.ts';

const BLOCK = box([0, 0, 0], [8, 8, 8]);
const point = (classname, keys = {}) => entity({ classname, origin: '0 0 64', ...keys });
const messagesOf = async (parts, options = {}) =>
  (await open(room(parts), TEXTURES, options)).problems.map(({ message }) => message);

test('classes, keys and flags are named in one warning, with their counts', async () => {
  const messages = await messagesOf({
    keys: { fog: '0.05 1 1 1', sky: 'dusk', gravity: 100, _sunlight: 50 },
    brushes: [box([32, 0, 0], [40, 8, 8], 'wall', '0 0 0 1 1 536870912 2 0')],
    entities: [
      point('monster_dog', { target: 'a' }),
      point('Monster_Dog'),
      point('light', { _sun: 1 }),
      point('light', { _anglescale: 1, targetname: 'lamp' }),
      entity({ classname: 'func_button' }, BLOCK),
      entity({ classname: 'func_detail', _phong: 1 }, BLOCK),
      entity({ classname: 'func_door', spawnflags: 16, rendermode: 5, renderamt: 99 }, BLOCK),
    ],
  });
  expect(messages).toHaveLength(1);
  const named = [...messages[0].matchAll(/(?:classes|keys|with|[,;])(?! the | faces ) ([^():;]+ \(\d+\))/g)].map(
    ([, name]) => name,
  );
  expect(named.sort()).toEqual([
    '_anglescale (1)',
    '_phong (1)',
    'every sun but the brightest (1)',
    'fog (1)',
    'func_button (1)',
    'gravity (1)',
    'ladder (6)',
    'monster_dog (2)',
    'rendermode 5, drawn as translucent (1)',
    'sky (1)',
    'slick (6)',
    'spawnflags on func_door (1)',
    'targetname on light (1)',
  ]);
});

test('notes for editors and compilers, defaults, markers and all that is honoured get no warning', async () => {
  const keys = { mapversion: 220, _tb_mod: 'id1', author: 'me', message: 'Hall', _lightmap_scale: 8, _dirt: 1 };
  const entities = [
    point('info_null', { targetname: 'aim' }),
    point('info_player_deathmatch'),
    point('info_intermission', { mangle: '10 0 0' }),
    point('light', { target: 'aim', _falloff: 99, style: 1, _deviance: 4, _phong: 0 }),
    point('gloam_anything', { health: 3 }),
    entity({ classname: 'func_wall', alpha: 0.5, _shadow: 1, _minlight: 20, angles: '0 0 0', targetname: 'w' }, BLOCK),
    entity({ classname: 'func_door', angle: 90, lip: 2, sounds: 0, spawnflags: 2052, message: '' }, BLOCK),
    entity({ classname: 'func_group', _tb_name: 'Group', _shadow: -1 }, BLOCK),
  ];
  expect(await messagesOf({ keys: { ...keys, fog: '0 0 0 0', sounds: 0 }, entities })).toEqual([]);
});

test("a class that the game defines is not named, in a load or in the game's build", async () => {
  const entities = [point('monster_dog', { health: 9 }), point('item_shells')];
  const onlyShells = expect.stringContaining('the classes item_shells (1), which');
  expect(await messagesOf({ entities }, { entityTypes: ['monster_dog'] })).toEqual([onlyShells]);
  const root = await writeProject({ [MAP]: room({ entities }), 'levels/wall.png': TEXTURES['textures/wall.png'] });
  const dog = defineEntity({ name: 'monster_dog', description: '', fields: z.object({}), spawn() {} });
  expect((await loadGameContent(root, { entities: [dog] })).problems).toMatchObject([{ message: onlyShells }]);
});
