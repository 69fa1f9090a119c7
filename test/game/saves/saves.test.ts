import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { disk } from '../../../engine/cli/disk.ts';
import { idleInput, Transform } from '../../../engine/index.ts';
import { loadLevel } from '../../../engine/load/load-level.ts';
import { hudStateOf } from '../../../game/mission/hud-state.ts';
import { statisticsOf } from '../../../game/mission/statistics.ts';
import { createMission } from '../../../game/rules.ts';
import { decodeSave, encodeSave, jsonChecksumOf, type Save, SaveError } from '../../../game/saves/format.ts';
import { SaveStore } from '../../../game/saves/save-store.ts';
import { captureState, isLevelChanged, restoreState } from '../../../game/saves/state.ts';

const LODGE = 'test/game/saves/fixtures/lodge.json';
const bytesOf = (text) => new TextEncoder().encode(text);

async function lodge(edit = (text) => text) {
  const read = async (path) => (path === LODGE ? bytesOf(edit(readFileSync(path, 'utf8'))) : disk.read(path));
  return (await loadLevel(LODGE, { read })).world;
}

const world = await lodge();

function run(sim, count, input = {}) {
  for (let i = 0; i < count; i++) sim.tick({ ...idleInput(), ...input });
  return sim;
}

/** A game in which the goblet has been taken. */
function played() {
  const sim = run(createMission(world, { difficulty: 2 }), 10);
  return run(run(sim, 2, { buttons: ['use'] }), 20, { forward: 1 });
}

let minutes = 0;
function saveOf(kind: Save['kind'] = 'named', name = 'Zoë’s “try” 🗝', sim = played()): Save {
  const savedAt = new Date(Date.UTC(2026, 0, 1, 0, minutes++)).toISOString();
  return { kind, name, savedAt, summary: '', ...captureState(sim, LODGE) };
}

/** Returns a fake `Storage` that holds `room` characters. As in a browser, a rejected write changes nothing. */
function storeOf(room = Infinity) {
  const entries = new Map<string, string>();
  const storage = {
    entries,
    room,
    get length() {
      return entries.size;
    },
    key: (index) => [...entries.keys()][index],
    getItem: (key) => entries.get(key) ?? null,
    removeItem: (key) => entries.delete(key),
    setItem(key, text) {
      if ([...new Map(entries).set(key, text).values()].join('').length > storage.room) {
        throw new DOMException('Full', 'QuotaExceededError');
      }
      entries.set(key, text);
    },
  };
  return { storage, store: new SaveStore(() => storage) };
}

test('a loaded game goes on exactly as the one that was saved', () => {
  const sim = played();
  const loaded = restoreState(decodeSave(encodeSave(saveOf('quick', '', sim))), world);
  expect(hudStateOf(loaded).loot).toBe(40);
  expect(run(loaded, 300, { forward: 1, turn: 1 }).hash()).toBe(run(sim, 300, { forward: 1, turn: 1 }).hash());
});

// The game exported this fixture. Never regenerate it: if the test fails, add a migration in game/saves/format.ts.
test('a save of version 1 still opens and plays', () => {
  const save = decodeSave(readFileSync('test/game/saves/fixtures/version-1.gloamsave'));
  const sim = restoreState(save, world);
  expect(statisticsOf(sim)).toMatchObject({ difficulty: 1, loot: 40, outcome: 'playing' });
  expect(sim.find('goblet')).toBeUndefined();
  const [thief, porter] = [sim.player, sim.find('porter')].map((actor) => [...actor.need(Transform).at]);
  run(sim, 240, { right: 1 });
  expect(sim.player.need(Transform).at[1]).toBeLessThan(thief[1] - 1);
  expect(sim.find('porter').need(Transform).at).not.toEqual(porter);
});

describe('an exported save, after an editor has saved it again', () => {
  const save = saveOf();
  const text = encodeSave(save);
  const laidOut = JSON.stringify(JSON.parse(text), null, '\t');
  const reversed = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  test.each(
    Object.entries({
      'a byte-order mark': Buffer.from(`\ufeff${text}`),
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'big-endian UTF-16': Buffer.from(`\ufeff${laidOut}`, 'utf16le').swap16(),
      'UTF-16 with no mark': Buffer.from(text, 'utf16le'),
      'Latin-1': Buffer.from(text, 'latin1'),
      'indents and CRLF': Buffer.from(laidOut.replaceAll('\n', '\r\n')),
      'its keys in another order': Buffer.from(JSON.stringify(JSON.parse(text), reversed)),
    }),
  )('opens with %s', (_, bytes) => {
    expect(decodeSave(bytes)).toEqual(save);
  });
});

describe('a bad file is refused with its cause, and the saves stay as they were', () => {
  const text = encodeSave(saveOf());
  const { level, ...partial } = saveOf();
  test.each([
    ['cut short', text.slice(0, -200), /damaged: it is cut short/],
    ['empty', '', /damaged: it is empty/],
    ['altered', text.replace('"ticks":32', '"ticks":33'), /damaged: .*checksum/],
    ['of a later version', text.replace('"version":1', '"version":2'), /later version .*format 2/],
    ['without a version', text.replace('"version":1,', ''), /damaged: it has no version/],
    ['without a level', encodeSave(partial), /damaged: “level” is missing/],
    ['a level', readFileSync('levels/two-rooms.json', 'utf8'), /not a saved game/],
    ['a list', '[1]', /not a saved game/],
    ['nested without end', text.replace('"summary":""', `"summary":${'['.repeat(1e5)}${']'.repeat(1e5)}`), /damaged/],
  ])('%s', (_, content, message) => {
    const { storage, store } = storeOf();
    store.put(saveOf());
    const before = [...storage.entries];
    expect(() => store.import(bytesOf(content))).toThrow(message);
    expect([...storage.entries]).toEqual(before);
  });
});

test('with any one byte changed, a save is refused or is the same save', () => {
  const save = saveOf();
  const bytes = bytesOf(encodeSave(save));
  const change = fc.property(fc.nat(bytes.length - 1), fc.nat(255), (index, byte) => {
    let read = null;
    try {
      read = decodeSave(bytes.with(index, byte));
    } catch (error) {
      expect(error).toBeInstanceOf(SaveError);
    }
    if (read) expect(read).toEqual(save);
  });
  fc.assert(change, { seed: 6, numRuns: 300 });
});

test('the checksum is FNV-1a of the JSON with its keys sorted', () => {
  const fnv = (text) =>
    [...text].reduce((sum, c) => ((sum ^ BigInt(c.charCodeAt(0))) * 16777619n) % 2n ** 32n, 2166136261n);
  expect(BigInt(`0x${jsonChecksumOf({ b: [1, 'x'], a: null })}`)).toBe(fnv('{"a":null,"b":[1,"x"]}'));
});

test('a state that the rules cannot run is refused', () => {
  const save = saveOf();
  const { components } = save.state.actors.find(({ id }) => id === 'player');
  components.walker.velocity = null;
  expect(() => restoreState(save, world)).toThrow(/damaged: it cannot be played/);
});

test('a field that a component has gained since the save starts as in a game of the usual difficulty', () => {
  const save = saveOf();
  delete save.state.actors.find(({ id }) => id === 'player').components.pack.arrows;
  expect(hudStateOf(restoreState(save, world))).toMatchObject({ arrows: 5, loot: 40 });
});

test('a changed level is noticed, and a save carries over to it', async () => {
  const save = saveOf();
  expect(isLevelChanged(save, await lodge((text) => text.replaceAll('\n', '\n\n')))).toBe(false);
  expect(isLevelChanged(save, await lodge((text) => text.replace('[12, 6, 3]', '[13, 6, 3]')))).toBe(true);
  const edited = await lodge((text) => text.replace('[3, 1, 1.5]', '[4, 1, 1.5]').replace(/.*"hearth".*/, ''));
  expect(isLevelChanged(save, edited)).toBe(true);
  const sim = restoreState(save, edited);
  expect(sim.find('crown').need(Transform).at).toEqual([4, 1, 1.5]);
  expect([sim.find('goblet'), sim.find('hearth'), hudStateOf(sim).loot]).toEqual([undefined, undefined, 40]);
  expect(sim.player.need(Transform).at).toEqual(played().player.need(Transform).at);
});

test('two quick saves and three autosaves are kept, and every named one', () => {
  const { store } = storeOf();
  for (let i = 1; i <= 5; i++) for (const kind of ['named', 'quick', 'auto']) store.put(saveOf(kind, `${kind[0]}${i}`));
  expect(
    store
      .list()
      .map(({ save }) => save.name)
      .join(' '),
  ).toBe('a5 q5 n5 a4 q4 n4 a3 n3 n2 n1');
  expect([store.newest().name, store.newest('quick').name]).toEqual(['a5', 'q5']);
});

test('a save is kept as the newest even after the clock has been put back', () => {
  const { store } = storeOf();
  store.put(saveOf('quick', 'one'));
  store.put(saveOf('quick', 'two'));
  store.put({ ...saveOf('quick', 'three'), savedAt: '2001-01-01T00:00:00.000Z' });
  expect(store.list().map(({ save }) => save.name)).toEqual(['three', 'two']);
});

test('full storage says so, and keeps what it had', () => {
  const { storage, store } = storeOf();
  for (const kind of ['quick', 'quick', 'named']) store.put(saveOf(kind, 'a'));
  const before = [...storage.entries];
  storage.room = [...storage.entries.values()].join('').length;
  for (const kind of ['quick', 'auto', 'named'])
    expect(() => store.put(saveOf(kind, 'longer'))).toThrow(/storage is full/);
  expect([...storage.entries]).toEqual(before);
});

test('forbidden storage has no saves, and says why it takes none', () => {
  const store = new SaveStore(() => {
    throw new DOMException('No', 'SecurityError');
  });
  expect(store.list()).toEqual([]);
  expect(() => store.put(saveOf())).toThrow(/forbids storage/);
});

test('an entry that cannot be read is listed with its error, passed over, and never written over', () => {
  const { storage, store } = storeOf();
  store.put(saveOf('quick', 'older'));
  store.put(saveOf('quick', 'newer'));
  const { key, text } = store.list()[0];
  const later = text.replace('"version":1', '"version":7');
  storage.setItem(key, later);
  expect(store.newest().name).toBe('older');
  expect(store.list()[1].error).toMatch(/later version/);
  for (let i = 0; i < 4; i++) store.put(saveOf('quick'));
  expect(storage.getItem(key)).toBe(later);
});

test('an imported quick save is kept for good, and once', () => {
  const { store } = storeOf();
  const file = bytesOf(encodeSave(saveOf('quick', 'imported')));
  store.import(file);
  store.import(file);
  for (let i = 0; i < 3; i++) store.put(saveOf('quick', 'later'));
  expect(store.list().map(({ save }) => save.name)).toEqual(['later', 'later', 'imported']);
});
