// Decodes JPEG images with jpeg-js. The file's segments are read here first, for what the library does not check.
import jpeg from 'jpeg-js';
import { messageOf } from '../io/problems.ts';
import { textAt, viewOf } from './bytes.ts';
import { checkImageSize, type DecodedImage, damagedImageError } from './decoded-image.ts';
import { orientationWarningsOf } from './exif.ts';

const MARKER = { exif: 0xe1, adobe: 0xee, scan: 0xda, end: 0xd9 };
/** The markers that start a baseline, an extended and a progressive frame. */
const SUPPORTED_FRAMES = [0xc0, 0xc1, 0xc2];
/** The markers from C0 to CF that do not start a frame. */
const TABLE_MARKERS = [0xc4, 0xc8, 0xcc];
/** A progressive file has about ten scans. Each visits every block, so thousands of small ones would take minutes. */
const MAX_SCANS = 100;

interface JpegHeader {
  width: number;
  height: number;
  /** Whether the file's three channels are red, green and blue instead of luma and chroma. */
  isRgb: boolean;
  warnings: string[];
}

/** Decodes a baseline or progressive JPEG in grey, colour or CMYK. It throws if the file is damaged or too large. */
export function decodeJpeg(bytes: Uint8Array): DecodedImage {
  const { width, height, isRgb, warnings } = readHeader(bytes);
  try {
    const { data } = jpeg.decode(bytes, {
      useTArray: true,
      maxResolutionInMP: (width * height + 1) / 1e6,
      ...(isRgb && { colorTransform: false }),
    });
    const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
    return { width, height, pixels, ...(warnings.length > 0 && { warnings }) };
  } catch (thrown) {
    // A `TypeError` comes from a missing table or channel, and its message would mean nothing to the reader.
    throw damagedImageError('JPEG', thrown instanceof TypeError ? 'its pixels cannot be unpacked' : messageOf(thrown));
  }
}

function readHeader(bytes: Uint8Array): JpegHeader {
  let frame: Uint8Array | undefined;
  let adobeTransform: number | undefined;
  let scans = 0;
  const warnings = new Set<string>();
  for (const [marker, data] of segmentsOf(bytes)) {
    if (marker === MARKER.scan) scans++;
    else if (marker === MARKER.adobe && textAt(data, 0, 5) === 'Adobe') adobeTransform = data[11];
    else if (marker === MARKER.exif && textAt(data, 0, 4) === 'Exif') {
      for (const warning of orientationWarningsOf(data)) warnings.add(warning);
    } else if (marker >> 4 === 0xc && !TABLE_MARKERS.includes(marker)) {
      if (frame || data.length < 9) throw damagedImageError('JPEG', 'its header makes no sense');
      if (!SUPPORTED_FRAMES.includes(marker) || data[0] !== 8) {
        throw new Error('the JPEG is lossless, arithmetic-coded or 12-bit; save it as a baseline JPEG or as a PNG');
      }
      frame = data;
      checkImageSize(viewOf(frame).getUint16(3), viewOf(frame).getUint16(1));
    }
  }
  if (!frame || scans === 0) throw damagedImageError('JPEG', 'it has no pixels');
  if (scans > MAX_SCANS) throw damagedImageError('JPEG', `it has more than ${MAX_SCANS} scans`);
  const [width, height, channels] = [viewOf(frame).getUint16(3), viewOf(frame).getUint16(1), frame[5]];
  if (!width || !height || channels > 4) throw damagedImageError('JPEG', 'its header makes no sense');
  const isRgb =
    channels === 3 && (adobeTransform === 0 || String.fromCharCode(frame[6], frame[9], frame[12]) === 'RGB');
  return { width, height, isRgb, warnings: [...warnings] };
}

/** Yields the marker and the data of each segment, and skips the compressed pixels between them. */
function* segmentsOf(bytes: Uint8Array): Generator<[marker: number, data: Uint8Array]> {
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at];
    if (marker === MARKER.end) return;
    // These have no data: an FF among the pixels, padding, and the restart markers.
    if (marker === 0 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd7)) continue;
    const end = at + 1 + ((bytes[at + 1] << 8) | bytes[at + 2]);
    yield [marker, bytes.subarray(at + 3, end)];
    at = end;
  }
  throw damagedImageError('JPEG', 'it is cut off');
}
