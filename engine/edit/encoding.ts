// Turns edited text back into bytes, in the encoding and with the line endings that its file had.
import { decodeKeepingMarks, encodingOf, WINDOWS_EXTRAS } from '../io/text-encoding.ts';

const LINE_ENDING = /\r\r\n|\r\n?|\n/g;

/** The inverse of `decodeText`, for a changed text. A Latin-1 file that can no longer hold its letters becomes UTF-8. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array<ArrayBuffer> {
  const old = decodeKeepingMarks(original);
  const marks = /^\ufeff*/.exec(old)?.[0] ?? '';
  const whole = marks + withEndingsOf(old.slice(marks.length), text);
  const encoding = encodingOf(original);
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    const view = new DataView(new ArrayBuffer(whole.length * 2));
    for (let i = 0; i < whole.length; i++) view.setUint16(i * 2, whole.charCodeAt(i), encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  if (encoding === 'latin1') {
    const codes = Array.from(whole, (letter): number =>
      WINDOWS_EXTRAS.includes(letter) ? 0x80 + WINDOWS_EXTRAS.indexOf(letter) : letter.charCodeAt(0),
    );
    const bytes = Uint8Array.from(codes);
    // A letter may not fit in a byte, and the bytes may happen to be sound UTF-8.
    if (decodeKeepingMarks(bytes) === whole) return bytes;
  }
  return new TextEncoder().encode(whole);
}

/** Endings may be mixed, so a line that is still there keeps its own, and a new line ends as the one before it. */
function withEndingsOf(old: string, text: string): string {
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
