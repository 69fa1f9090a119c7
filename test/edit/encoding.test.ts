import { expect, test } from 'vitest';
import { encodeLikeOriginal } from '../../engine/edit/encoding.ts';
import { decodeText } from '../../engine/io/text-encoding.ts';

const WAYS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark, and CR': (text) => Buffer.from(text.replaceAll('\n', '\r'), 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  'mixed line endings': (text) => Buffer.from(text.replace('{\n', '{\r\n').replace('}\n', '}\r\n')),
};

test.each(Object.entries(WAYS))('%s survives an edit', (_, bytesOf) => {
  const level = (size) => `{\n  // Café, 3 €\n  "size": ${size}\n}\n`;
  const original = bytesOf(level(1));
  expect(Buffer.from(encodeLikeOriginal(original, decodeText(original)))).toEqual(original);
  expect(Buffer.from(encodeLikeOriginal(original, level(22)))).toEqual(bytesOf(level(22)));
});

test('a letter that Latin-1 lacks is not lost', () => {
  expect(decodeText(encodeLikeOriginal(Buffer.from('"é"', 'latin1'), '"é → 灯"'))).toBe('"é → 灯"');
});

test('Latin-1 letters whose bytes would pass for UTF-8 are not changed into others', () => {
  expect(decodeText(encodeLikeOriginal(Buffer.from('"é"', 'latin1'), '"Ã©"'))).toBe('"Ã©"');
});
