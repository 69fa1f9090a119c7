// Tests how the game's screens format numbers for the player.
import { expect, test } from 'vitest';
import { formatDuration } from '../../../game/format-duration.ts';
import { healthShieldsOf } from '../../../game/ui/shields.ts';

const row = (health) =>
  healthShieldsOf(health)
    .map((shield) => shield[0])
    .join('');

test('times read as on a clock', () => {
  expect([0, 9.9, 75, 3675].map(formatDuration)).toEqual(['0:00', '0:09', '1:15', '1:01:15']);
});

test('each shield is a tenth of health, whatever the rounding of the blows', () => {
  expect(row(1)).toBe('wwwwwwwwww');
  expect(row(0.75)).toBe('wwwwwwwhll');
  expect(row(1 - 0.2 - 0.2)).toBe('wwwwwwllll');
  expect(row(0.01)).toBe('hlllllllll');
  expect(row(0)).toBe('llllllllll');
});
