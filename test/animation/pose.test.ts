import { expect, test } from 'vitest';
import { jointMatrix } from '../../engine/animation/pose.ts';
import { placementMatrix } from '../../engine/math/mat4.ts';
import { jointOf } from '../support/objects.ts';

const track = (joint, property, times, values, stepped = false) => ({
  joint,
  property,
  stepped,
  times: Float32Array.from(times),
  values: Float32Array.from(values.flat()),
});
const yaw = (degrees) => [0, 0, Math.sin((degrees * Math.PI) / 360), Math.cos((degrees * Math.PI) / 360)];
const mesh = {
  name: 'arm',
  joints: [jointOf('shoulder', -1, [0, 0, 1]), jointOf('hand', 0, [2, 0, 0])],
  parts: [],
  animations: {
    swing: { duration: 2, tracks: [track(0, 'rotation', [0, 2], [yaw(0), yaw(120)])] },
    negated: { duration: 1, tracks: [track(0, 'rotation', [0, 1], [yaw(0), yaw(90).map((part) => -part)])] },
    reach: {
      duration: 4,
      tracks: [
        track(
          1,
          'translation',
          [1, 2, 4],
          [
            [2, 0, 0],
            [4, 0, 0],
            [4, 0, 2],
          ],
        ),
      ],
    },
    grow: {
      duration: 1,
      tracks: [
        track(
          0,
          'scale',
          [0, 1],
          [
            [1, 1, 1],
            [3, 1, 1],
          ],
          true,
        ),
      ],
    },
  },
};
const clip = (name, seconds, loops = false) => ({ name, seconds, loops });

test.each([
  ['at rest', {}, [2, 0, 1]],
  ['turning at an even rate', { clip: clip('swing', 0.5) }, [Math.sqrt(3), 1, 1]],
  ['looping', { clip: clip('swing', 5, true) }, [1, Math.sqrt(3), 1]],
  ['looping before time 0', { clip: clip('swing', -0.5, true) }, [0, 2, 1]],
  ['holding the last pose', { clip: clip('swing', 5) }, [-1, Math.sqrt(3), 1]],
  ['turning the short way round', { clip: clip('negated', 0.5) }, [Math.SQRT2, Math.SQRT2, 1]],
  ['before the first key', { clip: clip('reach', 0.5) }, [2, 0, 1]],
  ['between uneven keys', { clip: clip('reach', 2.5) }, [4, 0, 1.5]],
  ['before a step', { clip: clip('grow', 0.9) }, [2, 0, 1]],
  ['after a step', { clip: clip('grow', 1) }, [6, 0, 1]],
  ['in a clip that is not there', { clip: clip('constructor', 1) }, [2, 0, 1]],
  ['in a cross-fade', { clip: clip('swing', 2), fading: { clip: clip('reach', 2), share: 0.25 } }, [0, 2.5, 1]],
  ['fading to rest', { fading: { clip: clip('swing', 2), share: 0.5 } }, [1, Math.sqrt(3), 1]],
  ['placed in the world', { matrix: placementMatrix([10, 0, 0], 90) }, [10, 2, 1]],
])('the hand is where a hand calculation puts it, %s', (_, state, expected) => {
  const hand = jointMatrix({ mesh, matrix: placementMatrix([0, 0, 0], 0), ...state }, 'hand');
  expect([...hand.subarray(12, 15)]).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});

test('a joint that is not there has no matrix', () => {
  expect(jointMatrix({ mesh, matrix: placementMatrix([0, 0, 0], 0) }, 'foot')).toBeNull();
});
