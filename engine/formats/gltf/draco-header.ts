// Reads the size of a Draco mesh from the start of its stream, without decoding it. The format is the Draco Bitstream
// Specification, version 2.2, which is the one that glTF uses.
import { textAt } from '../bytes.ts';

const TRIANGULAR_MESH = 1;
const EDGEBREAKER = 1;
const METADATA_FLAG = 0x80;
const HEADER_SIZE = 11;

/** Returns how many indices and attribute values a stream decodes to. It throws if the header is damaged. */
export function dracoElementsOf(stream: Uint8Array, attributeCount: number): number {
  const [major, minor, geometry, method, , flags] = stream.subarray(5, HEADER_SIZE);
  if (textAt(stream, 0, 5) !== 'DRACO' || geometry !== TRIANGULAR_MESH) throw new Error('its Draco data is damaged');
  if (major !== 2 || minor < 2) throw new Error(`its Draco data is of version ${major}.${minor}, not 2.2`);
  const reader = new StreamReader(stream);
  if (flags & METADATA_FLAG) skipMetadata(reader);
  if (method === EDGEBREAKER) reader.skip(1);
  const [first, second] = [reader.varint(), reader.varint()];
  const [vertices, faces] = method === EDGEBREAKER ? [first, second] : [second, first];
  return faces * 3 + vertices * Math.max(1, attributeCount);
}

/** Skips the metadata of each attribute, and then that of the file. */
function skipMetadata(reader: StreamReader): void {
  for (let attributes = reader.varint(); attributes > 0; attributes--) {
    reader.varint();
    skipMetadataTree(reader);
  }
  skipMetadataTree(reader);
}

function skipMetadataTree(reader: StreamReader): void {
  for (let pending = 1, isRoot = true; pending > 0; pending--, isRoot = false) {
    if (!isRoot) reader.skip(reader.byte());
    for (let entries = reader.varint(); entries > 0; entries--) {
      reader.skip(reader.byte());
      reader.skip(reader.varint());
    }
    pending += reader.varint();
  }
}

class StreamReader {
  private at = HEADER_SIZE;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  byte(): number {
    if (!(this.at < this.bytes.length)) throw new Error('its Draco data is cut short');
    return this.bytes[this.at++];
  }

  /** Reads an unsigned LEB128 number. */
  varint(): number {
    let value = 0;
    for (let factor = 1, byte = 0x80; byte & 0x80; factor *= 128) {
      byte = this.byte();
      value += (byte & 0x7f) * factor;
    }
    return value;
  }

  skip(count: number): void {
    this.at += count;
  }
}
