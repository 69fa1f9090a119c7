// Detects the encoding of a text file and decodes it, so that a file can be read however an editor saved it.

/** The number of bytes that are examined to detect UTF-16 that has no byte-order mark. */
const SAMPLE_BYTES = 512;

/**
 * The characters 0x80 to 0x9F of Windows-1252, which is otherwise the same as Latin-1. They are mapped by hand because
 * some versions of Node decode Windows-1252 as plain Latin-1.
 */
export const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/**
 * Decodes a text file in UTF-8, UTF-16 or Latin-1, and detects which. Any byte-order mark is removed, and all line
 * endings become `\n`.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeVerbatim(bytes).replace(/^\ufeff+/, '');
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}

/** Decodes like `decodeText`, but keeps the byte-order mark and the original line endings. */
export function decodeVerbatim(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(unshared(bytes));
  if (encoding !== 'latin1') return text;
  return text.replace(/[\x80-\x9f]/g, (letter): string => WINDOWS_1252_EXTRAS[letter.charCodeAt(0) - 0x80]);
}

/** Detects a file's encoding. A file that is neither UTF-16 nor valid UTF-8 is taken to be Latin-1. */
export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1' {
  const utf16 = utf16EncodingOf(bytes);
  if (utf16) return utf16;
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(unshared(bytes));
    return 'utf-8';
  } catch {
    return 'latin1';
  }
}

/** Copies bytes that are in a `SharedArrayBuffer`, because a browser's `TextDecoder` rejects shared memory. */
function unshared(bytes: Uint8Array): Uint8Array {
  return bytes.buffer instanceof ArrayBuffer ? bytes : new Uint8Array(bytes);
}

function utf16EncodingOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Levels are mostly ASCII, which in UTF-16 has a zero in every other byte.
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let littleEndianCount = 0;
  let bigEndianCount = 0;
  for (let i = 0; i < pairs * 2; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) littleEndianCount++;
    else if (bytes[i] === 0 && bytes[i + 1] !== 0) bigEndianCount++;
  }
  if (littleEndianCount * 2 > pairs) return 'utf-16le';
  return bigEndianCount * 2 > pairs ? 'utf-16be' : null;
}
