import { expect, test } from 'vitest';
import { decodeText } from '../../engine/io/text-encoding.ts';

const TEXT = '{ "name": "Café" }\n\nend\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(TEXT, 'utf16le').swap16()],
  ['big-endian UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('%s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test("Windows' quotes and euro sign", () => expect(decodeText(Uint8Array.of(0x93, 0x80, 0x94))).toBe('“€”'));

test('an empty file', () => expect(decodeText(new Uint8Array())).toBe(''));
