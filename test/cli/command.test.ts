// Tests each usual syntax for giving a value to a command-line option.
import { expect, test } from 'vitest';
import { parseCommand } from '../../engine/cli/command.ts';

const command = { name: 'draw', about: '', flags: { output: { short: 'o', value: 'OUT', about: '' } } };

test.each(['-o a.png', '-oa.png', '-o=a.png', '--output a.png', '--output=a.png'])('%s', (line) => {
  expect(parseCommand(command, line.split(' ')).flags.output).toBe('a.png');
});

test('an equals sign alone is no value', () => {
  expect(() => parseCommand(command, ['-o='])).toThrow('-o needs a value');
});
