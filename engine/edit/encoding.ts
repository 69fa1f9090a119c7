// Encodes edited text for saving, with the encoding, byte order mark and line endings of the original file.
import { decodeVerbatim, encodingOf, WINDOWS_1252_EXTRAS } from '../io/text-encoding.ts';

const LINE_ENDING = /\r\r\n|\r\n?|\n/g;

/**
 * Encodes `text` in the same way as the file `original`, and so reverses `decodeText`. A Latin-1 file becomes UTF-8 if
 * Latin-1 cannot represent the new text.
 */
export function encodeLikeOriginal(original: Uint8Array, text: string): Uint8Array<ArrayBuffer> {
  const old = decodeVerbatim(original);
  const byteOrderMarks = /^\ufeff*/.exec(old)?.[0] ?? '';
  const fullText = byteOrderMarks + withLineEndingsOf(old.slice(byteOrderMarks.length), text);
  const encoding = encodingOf(original);
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    const view = new DataView(new ArrayBuffer(fullText.length * 2));
    for (let i = 0; i < fullText.length; i++) view.setUint16(i * 2, fullText.charCodeAt(i), encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  if (encoding === 'latin1') {
    const codes = Array.from(fullText, (character): number =>
      WINDOWS_1252_EXTRAS.includes(character) ? 0x80 + WINDOWS_1252_EXTRAS.indexOf(character) : character.charCodeAt(0),
    );
    const bytes = Uint8Array.from(codes);
    // Check the round trip: a character may not fit in a byte, or the bytes may happen to be valid UTF-8.
    if (decodeVerbatim(bytes) === fullText) return bytes;
  }
  return new TextEncoder().encode(fullText);
}

/**
 * Gives `text` the line endings of `old`, which may be mixed. An unchanged line keeps its own ending, and a new line
 * gets the ending of the line before it.
 */
function withLineEndingsOf(old: string, text: string): string {
  if (!old.includes('\r')) return text;
  const endings = old.match(LINE_ENDING) ?? [];
  const endingsByLine = new Map<string, string[]>();
  for (const [index, line] of [...old.split(LINE_ENDING).slice(0, -1).entries()].reverse()) {
    const known = endingsByLine.get(line) ?? [];
    known.push(endings[index]);
    endingsByLine.set(line, known);
  }
  let ending = endings[0] ?? '\n';
  return text.replace(/([^\n]*)\n/gy, (_, line: string): string => {
    ending = endingsByLine.get(line)?.pop() ?? ending;
    return line + ending;
  });
}
