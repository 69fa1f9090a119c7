import { expect, test } from 'vitest';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { hasSameLights } from '../../engine/light/incremental/changes.ts';
import { createLevelLight, LevelLight } from '../../engine/light/runtime/level-light.ts';
import { brightnessAt } from '../../engine/light/runtime/sample-point.ts';
import { air, colorOn, levelOf, range, solid, surfacesAt } from './rooms.ts';

const rooms = [air([-6, -6, 0], [6, 6, 4]), air([7, -6, 0], [12, 6, 4]), solid([-0.5, -0.5, 0], [0.5, 0.5, 4])];
const pointLight = { at: [-3, 0, 2], radius: 9 };
const under = [-3, 0, 0];
const off = new Map([['lamp', false]]);

test('a level with no light is fully bright', async () => {
  const world = await levelOf(rooms);
  expect(createLevelLight(world)).toBeNull();
  expect(brightnessAt(world, [2, 2, 1])).toBe(1);
});

test('a draft is shown until a baked map takes its place', async () => {
  const world = await levelOf(rooms, { lights: [pointLight] });
  const light = new LevelLight(world);
  const [floor] = surfacesAt(world, under);
  const [draft, revision] = [colorOn(world, light, under)[0], light.revisionOf(floor)];
  light.replace(floor, bakeLight(world, 'fine')[floor]);
  expect(light.revisionOf(floor)).not.toBe(revision);
  expect(draft).toBeCloseTo(colorOn(world, light, under)[0], 1);
});

test('baking as surfaces are drawn gives the same light as baking all', async () => {
  const world = await levelOf(rooms, { lights: [pointLight] });
  const whole = new LevelLight(world, bakeLight(world));
  expect(colorOn(world, createLevelLight(world), [2, 1, 0])).toEqual(colorOn(world, whole, [2, 1, 0]));
});

test('a switched light is as a fixed one when on, and gone when off', async () => {
  const fixed = await levelOf(rooms, { ambient: '#404040', lights: [pointLight] });
  const world = await levelOf(rooms, { ambient: '#404040', lights: [{ ...pointLight, id: 'lamp' }] });
  const light = new LevelLight(world, bakeLight(world));
  const floors = [under, [9, 0, 0]].map((point) => surfacesAt(world, point)[0]);
  const before = floors.map((floor) => light.revisionOf(floor));
  expect(colorOn(world, light, under)[0]).toBeCloseTo(colorOn(fixed, createLevelLight(fixed), under)[0], 1);
  light.update(0, off);
  expect(floors.map((floor, i) => light.revisionOf(floor) !== before[i])).toEqual([true, false]);
  expect(colorOn(world, light, under)[0]).toBeCloseTo(0.25, 2);
  expect(light.lightAt([-3, 0, 1], [0, 0, 0])[0]).toBeCloseTo(0.25, 2);
  expect(brightnessAt(world, [-3, 0, 1], off)).toBeCloseTo(0.25, 2);
  expect(brightnessAt(world, [-3, 0, 1])).toBeGreaterThan(1.1);
});

test('a light that starts off can be switched on', async () => {
  const world = await levelOf(rooms, { lights: [{ ...pointLight, id: 'lamp', on: false }] });
  const light = createLevelLight(world);
  expect(colorOn(world, light, under)[0]).toBe(0);
  light.update(0, new Map([['lamp', true]]));
  expect(colorOn(world, light, under)[0]).toBeGreaterThan(0.7);
});

test('flicker depends on time alone, and the revision changes only with the light', async () => {
  const world = await levelOf(rooms, { lights: [{ ...pointLight, flicker: 0.3 }] });
  const light = createLevelLight(world);
  const [floor] = surfacesAt(world, under);
  const full = colorOn(world, light, under)[0];
  const at = (seconds) => {
    light.update(seconds);
    return { revision: light.revisionOf(floor), level: colorOn(world, light, under)[0] };
  };
  const frames = range(0, 4, 1 / 60).map(at);
  const changed = (key) => frames.slice(1).map((frame, i) => frame[key] !== frames[i][key]);
  expect(changed('revision')).toEqual(changed('level'));
  expect(changed('level').filter(Boolean).length).toBeGreaterThan(4 * 6);
  expect(changed('level').filter(Boolean).length).toBeLessThanOrEqual(4 * 12);
  for (const { level } of frames) expect(Math.abs(level / full - 0.85)).toBeLessThan(0.16);
  expect(at(0.5).level).toBe(frames[30].level);
});

test('torches do not all step in one frame', async () => {
  const lights = [pointLight, { at: [9, 0, 2] }].map((light) => ({ ...light, flicker: 0.5 }));
  const world = await levelOf(rooms, { lights });
  const light = createLevelLight(world);
  const floors = [under, [9, 0, 0]].map((point) => surfacesAt(world, point)[0]);
  const frames = range(0.001, 2, 1 / 60).map((seconds) => {
    light.update(seconds);
    return floors.map((floor) => light.revisionOf(floor));
  });
  expect(frames.slice(1).some((now, i) => now[0] !== frames[i][0] && now[1] !== frames[i][1])).toBe(false);
});

test('a moving light brightens surfaces, casts shadows, and leaves none behind', async () => {
  const world = await levelOf(rooms, { ambient: '#404040' });
  const light = createLevelLight(world);
  const [floor] = surfacesAt(world, under);
  const lantern = { at: [5, 0, 1], color: [0, 1, 0], radius: 12, intensity: 1 };
  const dark = colorOn(world, light, [4, 0, 0]);
  light.update(0, undefined, [lantern]);
  expect(colorOn(world, light, [4, 0, 0])[0]).toBe(dark[0]);
  expect(colorOn(world, light, [4, 0, 0])[1]).toBeGreaterThan(0.9);
  for (const shaded of [under, [9, 0, 0]]) expect(colorOn(world, light, shaded)).toEqual(dark);
  expect(light.lightAt([4, 0, 1], [0, 0, 0])[1]).toBeGreaterThan(1);
  expect(brightnessAt(world, [4, 0, 1], undefined, undefined, [lantern])).toBeGreaterThan(0.7);

  const revision = light.revisionOf(floor);
  light.update(1, undefined, [lantern]);
  expect(light.revisionOf(floor)).toBe(revision);
  light.update(2, undefined, [{ ...lantern, at: [4, 2, 1] }]);
  expect(light.revisionOf(floor)).not.toBe(revision);
  light.update(3);
  expect(colorOn(world, light, [4, 0, 0])).toEqual(dark);
});

test.each([
  ['light', { lights: [{ at: [4, 0, 1.5], radius: 12 }] }],
  ['switched light', { lights: [{ id: 'lamp', at: [4, 0, 1.5], radius: 12 }] }],
  ['sun', { sun: { yaw: 180, pitch: 25 } }],
])('a shut door keeps out the light of a %s, and an open one lets it in', async (_, source) => {
  const yard = air([-6, -6, 0], [6, 6, 4], { surfaces: { top: 'sky' } });
  const brushes = [yard, rooms[1], air([6, -1, 0], [7, 1, 2.5])];
  const door = { type: 'door', at: [6.4, -1, 0], brushes: [solid([6.4, -1, 0], [6.5, 1, 2.5])] };
  const doorless = await levelOf(brushes, source);
  const world = await levelOf(brushes, { ...source, entities: [door] });
  const light = createLevelLight(world);
  const [inside, outside] = [9, 5].map((x) => [x, 0, 0]);
  const readings = (level, lit, shutness) => [
    colorOn(level, lit, inside)[0],
    lit.lightAt([9, 0, 0.5], [0, 0, 0])[0],
    brightnessAt(level, [9, 0, 0.5], undefined, shutness),
  ];
  const open = readings(doorless, createLevelLight(doorless));
  expect(Math.min(...open)).toBeGreaterThan(0.25);
  expect(readings(world, light)).toEqual([0, 0, 0]);
  expect(colorOn(world, light, outside)[0]).toBeCloseTo(colorOn(doorless, createLevelLight(doorless), outside)[0], 1);
  expect(colorOn(world, light, [6.4, 0, 1], [-1, 0, 0])[0]).toBeGreaterThan(0.5);
  for (const [shut, share] of [
    [0.65, 0.5],
    [0, 1],
  ]) {
    light.update(0, undefined, [], () => shut);
    expect(readings(world, light, () => shut)).toEqual(open.map((level) => expect.closeTo(level * share, 1)));
  }
  const ajar = await levelOf(brushes, { ...source, entities: [{ ...door, open: true }] });
  expect(readings(ajar, createLevelLight(ajar))).toEqual(open.map((level) => expect.closeTo(level, 1)));
});

test('an object takes the colour of its place, from the side of the light', async () => {
  const world = await levelOf(rooms, { lights: [{ ...pointLight, color: '#ff8000' }] });
  const light = createLevelLight(world);
  const toward = [0, 0, 0];
  const [red, green, blue] = light.lightAt([-3, 3, 2], [0, 0, 0], toward);
  expect(red).toBeGreaterThan(0.6);
  expect([green / red, blue]).toEqual([expect.closeTo(0.5, 1), 0]);
  expect(toward).toEqual([expect.closeTo(0, 1), expect.closeTo(-1, 1), expect.closeTo(0, 1)]);
  expect(light.lightAt([2, 0, 1], [0, 0, 0], toward)).toEqual([0, 0, 0]);
  expect(toward).toEqual([0, 0, 0]);
});

test('the point sampler agrees with the floor and with objects, under lights, sun and sky', async () => {
  const yard = air([-6, -6, 4], [0, 6, 5], { surfaces: { top: 'sky' } });
  const world = await levelOf([...rooms, yard], {
    ambient: '#101010',
    sun: { yaw: 90, pitch: 70, intensity: 0.3, skyLight: '#303030' },
    lights: [{ at: [3, 2, 3.5], radius: 9 }],
  });
  const light = new LevelLight(world, bakeLight(world, 'fine'));
  const errors = [];
  for (const x of range(-5, 5, 0.7)) {
    for (const y of range(-5, 5, 0.7)) {
      if (Math.max(Math.abs(x), Math.abs(y)) < 1) continue;
      const meter = brightnessAt(world, [x, y, 0]);
      expect(brightnessAt(world, [x, y, 0])).toBe(meter);
      errors.push(Math.abs(meter - colorOn(world, light, [x, y, 0])[0]));
      errors.push(Math.abs(brightnessAt(world, [x, y, 1]) - light.lightAt([x, y, 1], [0, 0, 0])[0]));
    }
  }
  errors.sort((a, b) => a - b);
  expect(errors[errors.length >> 1]).toBeLessThan(0.03);
  expect(errors[Math.floor(errors.length * 0.95)]).toBeLessThan(0.12);
});

test('after an edit, shadows that are not baked are borrowed from the level before, and then are its own', async () => {
  const before = await levelOf(rooms, { lights: [pointLight] });
  const after = await levelOf(rooms.slice(0, 2), { lights: [pointLight] });
  expect(hasSameLights(before, after)).toBe(true);
  expect(hasSameLights(before, await levelOf(rooms, { lights: [{ ...pointLight, radius: 8 }] }))).toBe(false);
  const light = new LevelLight(after, [], 'quick');
  const [floor] = surfacesAt(after, under);
  const behindPillar = () => [light.lightAt([1.5, 0, 1], [0, 0, 0])[0], colorOn(after, light, [1.5, 0, 0])[0]];
  light.borrowShadows(new LevelLight(before));
  expect(behindPillar()).toEqual([0, 0]);
  const revision = light.revisionOf(floor);
  light.castOwnShadows();
  expect(Math.min(...behindPillar())).toBeGreaterThan(0.2);
  expect(light.revisionOf(floor)).not.toBe(revision);
});
