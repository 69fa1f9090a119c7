import { afterEach, describe, expect, test, vi } from 'vitest';
import { bindingsOf, mergeActions, rebindKey } from '../../engine/browser/input/actions.ts';
import { Controls } from '../../engine/browser/input/controls.ts';
import { readPad } from '../../engine/browser/input/gamepad.ts';
import { keyName, loadKeyboardLayout } from '../../engine/browser/input/key-names.ts';
import { mouseSpikeFilter } from '../../engine/browser/input/mouse-spike-filter.ts';
import { defaultSettings } from '../../engine/browser/settings.ts';

const NO_PAD = { buttons: [], move: [0, 0], look: [0, 0] };
const controlsWith = (settings = {}) => new Controls(mergeActions(), { ...defaultSettings(), ...settings });
afterEach(() => vi.unstubAllGlobals());

describe('mouse spikes', () => {
  function passed(moves: number[], gapMs = 8) {
    let sum = 0;
    const feed = mouseSpikeFilter((x) => {
      sum += x;
    });
    for (const [index, x] of moves.entries()) feed(x, 0, 1000 + index * gapMs);
    return sum;
  }

  test('one huge delta is dropped, amid movement or at rest', () => {
    expect(passed([3, 4, 900, 5, 2])).toBe(14);
    expect(passed([30, 40, -700, 50])).toBe(120);
    expect(passed([5000])).toBe(0);
    expect(passed([900, 900], 1000)).toBe(0);
    expect(passed([2, 900, -900, 2])).toBe(4);
    expect(passed([2, Number.NaN, 2])).toBe(4);
  });

  test('a fast turn loses nothing, whether it builds up or starts at once', () => {
    expect(passed([40, 200, 700, 1200, 600, 90])).toBe(2830);
    expect(passed([800, 900, 500], 33)).toBe(2200);
  });
});

describe('controls', () => {
  test('a tap between two frames counts once', () => {
    const controls = controlsWith();
    controls.press('Space');
    controls.release('Space');
    expect(controls.takeInput(0.01, NO_PAD).buttons).toEqual(['jump']);
    expect(controls.takeInput(0.01, NO_PAD).buttons).toEqual([]);
  });

  test('an action with two keys is held until both are up, and opposites cancel', () => {
    const controls = controlsWith();
    for (const key of ['KeyW', 'ArrowUp', 'KeyA', 'KeyD', 'KeyO']) controls.press(key);
    controls.takeInput(0.01, NO_PAD);
    controls.release('KeyW');
    expect(controls.takeInput(0.01, NO_PAD)).toMatchObject({ forward: 1, right: 0, buttons: [] });
  });

  test('the mouse follows sensitivity and inversion', () => {
    const controls = controlsWith({ sensitivity: 2, invert: true });
    controls.moveMouse(100, 50);
    expect(controls.takeInput(0.01, NO_PAD)).toMatchObject({ turn: -24, tilt: 12 });
  });

  test('rebinding takes the key from the action that had it', () => {
    const actions = mergeActions();
    const keys = bindingsOf(actions, rebindKey(actions, {}, 'jump', 'Space', 'KeyW'));
    expect(keys.jump).toEqual(['KeyW', 'Pad0']);
    expect(keys.forward).toEqual(['ArrowUp']);
    expect(rebindKey(actions, {}, 'jump', 'Space', null)).toEqual({ jump: ['Pad0'] });
  });

  test("a game can add actions, take the engine's keys and remove its actions", () => {
    const actions = mergeActions({ lean: { label: 'Lean', keys: ['KeyF'] }, fly: null });
    expect(actions.use.keys).not.toContain('KeyF');
    expect(actions.fly).toBeUndefined();
    const controls = new Controls(actions, defaultSettings());
    controls.press('KeyF');
    expect(controls.takeInput(0.01, NO_PAD).buttons).toEqual(['lean']);
  });

  test('a drifting stick does nothing, and a pushed one moves and turns', () => {
    const pad = { connected: true, mapping: 'standard', buttons: [{ pressed: true }], axes: [0.1, -0.1, 0.05, 0] };
    vi.stubGlobal('navigator', { getGamepads: () => [null, { ...pad, mapping: '', axes: [1, 1, 1, 1] }, pad] });
    expect(readPad()).toEqual({ buttons: ['Pad0'], move: [0, 0], look: [0, 0] });
    pad.axes = [0, -1, 1, 0];
    expect(controlsWith().takeInput(0.5, readPad())).toMatchObject({ forward: 1, right: 0, turn: -100 });
  });

  test('keys are named as they are printed on the keyboard', async () => {
    expect(['KeyW', 'ShiftLeft', 'PageUp', 'Digit1', 'F1', 'Pad0'].map(keyName).join()).toBe(
      'W,Left Shift,Page Up,1,F1,Pad A',
    );
    vi.stubGlobal('navigator', { keyboard: { getLayoutMap: async () => new Map([['KeyW', 'z']]) } });
    await loadKeyboardLayout();
    expect(keyName('KeyW')).toBe('Z');
  });
});
