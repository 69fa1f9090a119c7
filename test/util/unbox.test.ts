import { expect, test } from 'vitest';
import { unboxVectors } from '../../engine/util/unbox.ts';

test('unboxing changes no value, and keeps what is shared', () => {
  const texture = { pixels: Uint32Array.of(1, 2, 3) };
  const holey = [1, 'gone', 3];
  delete holey[1];
  const data = {
    at: [1, -0, 2.5],
    mixed: [1, 'two', 3],
    pair: [1, 2],
    holey,
    nothing: [null],
    frames: [texture, texture],
  };
  const copy = structuredClone(data);
  const { at } = data;
  expect(unboxVectors(data)).toStrictEqual(copy);
  expect(data.at).not.toBe(at);
  expect(data.frames[0]).toBe(texture);
  expect(data.frames[1].pixels).toBe(texture.pixels);
});

test("what a game's schema has frozen, or made an instance of, is left alone", () => {
  const at = [1, 2, 3];
  const loop = new (class Loop {
    at = at;
    self = this;
  })();
  const { frozen } = unboxVectors({ frozen: Object.freeze({ at }), loop });
  expect(frozen.at).toBe(at);
  expect(loop.at).toBe(at);
});
