import { afterEach, expect, test, vi } from 'vitest';
import { readPad } from '../../engine/browser/input/gamepad.ts';

const AT_REST = { buttons: [], move: [0, 0], look: [0, 0] };
const HAT_AT_REST = 9 / 7;

let pads = [];
function plugIn(axes: number[], buttonCount = 12, mapping = '') {
  const buttons = Array.from({ length: buttonCount }, () => ({ pressed: false }));
  const pad = { connected: true, index: pads.length, id: 'Pad', mapping, axes: [...axes], buttons };
  pads.push(pad);
  vi.stubGlobal('navigator', { getGamepads: () => structuredClone([null, ...pads]) });
  readPad();
  return pad;
}
/** Returns the state after some time, with -0 as 0. */
function after(seconds = 0.1) {
  for (let frame = 0; frame < seconds * 60; frame++) readPad(1 / 60);
  return JSON.parse(JSON.stringify(readPad()));
}
afterEach(() => {
  pads = [];
  readPad();
  vi.unstubAllGlobals();
});

test('any connected pad plays, and one that is unplugged lets go', () => {
  const [first, second] = [0, 1].map(() => plugIn([0.1, 0, 0, 0], 16, 'standard'));
  second.axes = [0, -1, 0, 0];
  first.axes[2] = 1;
  first.buttons[0].pressed = second.buttons[0].pressed = second.buttons[9].pressed = true;
  expect(after()).toEqual({ buttons: ['Pad0', 'Pad9'], move: [0, 1], look: [1, 0] });
  second.connected = false;
  expect(after()).toEqual({ buttons: ['Pad0'], move: [0, 0], look: [1, 0] });
});

test.each([
  ['two sticks', [0, 0, 0, 0], 2, 3],
  ['two sticks and a hat', [0, 0, 0, 0, 0, 0], 2, 3],
  ['triggers after the sticks', [0, 0, 0, 0, -1, -1, 0, 0], 2, 3],
  ['triggers around the right stick', [0, 0, -1, 0, 0, -1], 3, 4],
  ['triggers that are 0 until touched', [0, 0, 0, 0, 0, 0, 0, 0], 3, 4],
  ['DirectInput', [0, 0, 0, 0, 0, 0, 0, 0, 0, HAT_AT_REST], 2, 5],
  ['DirectInput with triggers', [0, 0, 0, -1, -1, 0, 0, 0, 0, 23 / 7], 2, 5],
])('a pad with %s rests, walks and looks', (_, rest, x, y) => {
  const pad = plugIn(rest);
  expect(after(10)).toEqual(AT_REST);
  Object.assign(pad.axes, { 1: -1, [x]: 1 });
  expect(after(10)).toEqual({ buttons: [], move: [0, 1], look: [1, 0] });
  Object.assign(pad.axes, { 0: -1, 1: 0, [x]: 0, [y]: 1 });
  expect(after()).toEqual({ buttons: [], move: [-1, 0], look: [0, -1] });
});

test.each([[[0, 0, -1, 0, 0, -1]], [[0, 0, 0, 0, 0, 0]], [[0, 0, 0, 0, 0, 0, 0, 0]]])(
  'squeezing a trigger of %j presses its button, and never turns the view',
  (rest) => {
    const pad = plugIn(rest);
    for (const value of [-0.9, -0.5, 0, 0.5, 1, 0, -1]) {
      pad.axes[2] = value;
      expect(after(0.3), `${value}`).toEqual({ ...AT_REST, buttons: value > 0 ? ['Pad6'] : [] });
    }
  },
);

test('a device whose axes all rest at their ends does nothing', () => {
  plugIn([-1, -1, 1, -1, 0.6, 1]);
  expect(after(10)).toEqual(AT_REST);
});

test('sticks that are held when the pad appears work once they are let go', () => {
  const pad = plugIn([0, -1, 1, 0]);
  expect(after()).toEqual(AT_REST);
  pad.axes = [0, 0, 0, 0];
  after(1.1);
  pad.axes = [0, -1, 1, 0];
  expect(after()).toEqual({ buttons: [], move: [0, 1], look: [1, 0] });
});

test('a lone stick walks and turns', () => {
  plugIn([0, 0]).axes = [1, -1];
  expect(after()).toEqual({ buttons: [], move: [0, 1], look: [1, 0] });
});

test('a hat on one axis or on two is the D-pad', () => {
  const single = plugIn([0, 0, 0, 0, 0, 0, 0, 0, 0, HAT_AT_REST]);
  const buttonsAt = (value: number) => Object.assign(single.axes, { 9: value }) && after().buttons.join();
  expect([-1, -3 / 7, 1 / 7, 1, HAT_AT_REST].map(buttonsAt)).toEqual(['Pad12', 'Pad15', 'Pad13', 'Pad12,Pad14', '']);
  plugIn([0, 0, -1, 0, 0, -1, 0, 0]).axes.splice(6, 2, -1, 1);
  expect(after()).toEqual({ ...AT_REST, buttons: ['Pad13', 'Pad14'] });
});

test('the Start button of an Xbox pad under Linux is Start', () => {
  plugIn([0, 0, -1, 0, 0, -1, 0, 0], 11).buttons[7].pressed = true;
  expect(after().buttons).toEqual(['Pad9']);
});

test('the player is told once about each pad that has no standard mapping', () => {
  const [standard, other] = [plugIn([0, 0, 0, 0], 16, 'standard'), plugIn([0, 0])];
  [standard.id, other.id] = ['Known', 'Clone'];
  const notices = [];
  for (let frame = 0; frame < 3; frame++) readPad(1 / 60, (text) => notices.push(text));
  expect(notices).toEqual([expect.stringMatching(/“Clone” has no standard mapping/)]);
});
