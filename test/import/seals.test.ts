// Tests brushes that are not drawn: which of them seal a map, and which block the player.
import { expect, test } from 'vitest';
import { mediumAt } from '../../engine/physics/open-space.ts';
import { hitOf, lightOn, TEXTURES, worldOfMap } from './looks.ts';
import { box, entity, open, room, WALLS } from './maps.ts';

/** The room with a hole in its east wall, and another room beyond a gap. `plug` fills the hole. */
function plugged(texture, flags = '') {
  const east = [box([128, -144, 0], [144, -32, 128]), box([128, 32, 0], [144, 144, 128])];
  const plug = box([128, -32, 0], [144, 32, 128], texture, `0 0 0 1 1 ${flags}`);
  const beyond = WALLS.map((wall) => wall.replace(/\( (\S+)/g, (_, x) => `( ${Number(x) + 336}`));
  return room({ walls: [...WALLS.toSpliced(3, 1), ...east, plug, ...beyond] });
}

test.each([
  ['common/caulk', '', true],
  ['COMMON\\Caulk', '', true],
  ['skip', '', true],
  ['e1u1/skip', '0 512 0', true],
  ['null', '', true],
  ['common/nodraw', '', true],
  ['wall', '0 128 0', true],
  ['common/caulk', '134217728 0 0', false],
  ['common/clip', '', false],
  ['common/weapclip', '', false],
  ['common/hint', '', false],
  ['wall', '0 16 0', false],
])('a plug of %s with the flags "%s" seals: %s', async (texture, flags, seals) => {
  const world = await worldOfMap(plugged(texture, flags));
  expect(world.leak === null).toBe(seals);
  expect(mediumAt(world, [5.2, 0, 2])).toBe(seals ? 'solid' : 'air');
  if (seals) expect(hitOf(world, [0, 0, 2], [1, 0, 0], 'movement').distance).toBeCloseTo(4, 2);
});

test.each([
  ['common/caulk', 1],
  ['common/slick', 1],
  ['common/playerclip', 1],
  ['common/nodraw', 4],
  ['common/botclip', 4],
  ['common/monsterclip', 4],
  ['common/donotenter', 4],
  ['common/areaportal', 4],
  ['common/watercaulk', 4],
])('a brush of %s in a room is not seen, and stops the player at %i m', async (texture, distance) => {
  const { world, problems } = await open(room({ brushes: [box([32, -32, 0], [96, 32, 128], texture)] }), TEXTURES);
  expect(['sight', 'movement'].map((filter) => hitOf(world, [0, 0, 2], [1, 0, 0], filter).distance)).toEqual([
    4,
    distance,
  ]);
  expect(problems.filter(({ message }) => /missing/.test(message))).toEqual([]);
});

test('a hull of caulk seals a room of detail, and keeps the sun out', async () => {
  const hull = WALLS.map((wall, i) => wall.replaceAll('wall', i === 2 ? 'sky1' : 'common/caulk'));
  const floor = entity({ classname: 'func_detail' }, box([-128, -128, 0], [128, 128, 8]));
  const world = await worldOfMap(room({ keys: { _sunlight: 300 }, walls: hull, entities: [floor] }));
  expect(world.leak).toBeNull();
  expect(lightOn(world, [3, 0, 0.25])[0]).toBeLessThan(0.25);
});

test('a leak is traced to the real gap, and not through nearer caulk', async () => {
  const walls = [...WALLS.slice(0, 5)].with(2, WALLS[2].replaceAll('wall', 'caulk'));
  const { leak } = await worldOfMap(room({ walls }));
  expect(leak.every(([x]) => x > -4)).toBe(true);
  expect(leak.at(-1)[1]).toBeGreaterThanOrEqual(4);
});
