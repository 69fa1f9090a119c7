import { expect, test } from 'vitest';
import { defaultSettings, readSettings, writeSettings } from '../../engine/browser/settings.ts';

function storeWith(entries: Record<string, string> = {}) {
  const store = {
    getItem: (key) => entries[key] ?? null,
    setItem: (key, value) => {
      entries[key] = value;
    },
  };
  return () => store as Storage;
}

test('settings come back as they were stored, for that game alone', () => {
  const store = storeWith();
  const chosen = { ...defaultSettings(), fov: 105, invert: true, resolution: 480, keys: { jump: ['KeyJ'] } };
  expect(writeSettings(store, 'heist', chosen)).toBe(true);
  expect(readSettings(store, 'heist', defaultSettings())).toEqual(chosen);
  expect(readSettings(store, 'other', defaultSettings())).toEqual(defaultSettings());
});

test.each(['', '{"fov": 1', 'null', '7', '[]', '"text"', '{"keys": 3, "fov": null, "resolution": 1e9}'])(
  'a damaged store (%s) gives the defaults',
  (text) => {
    expect(readSettings(storeWith({ 'g.settings.v1': text }), 'g', defaultSettings())).toEqual(defaultSettings());
  },
);

test('good values survive beside bad ones, and extremes are brought into range', () => {
  const text = JSON.stringify({ fov: 5000, volume: '1', invert: true, keys: { jump: ['KeyJ'], run: 'x', use: [1] } });
  expect(readSettings(storeWith({ 'g.settings.v1': text }), 'g', defaultSettings())).toEqual({
    ...defaultSettings(),
    fov: 120,
    invert: true,
    keys: { jump: ['KeyJ'] },
  });
});

test("a later version's settings are left alone", () => {
  const entries = { 'g.settings.v2': '{"fov": "wide"}' };
  writeSettings(storeWith(entries), 'g', defaultSettings());
  expect(entries['g.settings.v2']).toBe('{"fov": "wide"}');
});

test('a forbidden store does no harm', () => {
  const forbidden = () => {
    throw new Error('SecurityError');
  };
  expect(readSettings(forbidden, 'g', defaultSettings())).toEqual(defaultSettings());
  expect(writeSettings(forbidden, 'g', defaultSettings())).toBe(false);
});
