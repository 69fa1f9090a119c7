// The textures in the guard's atlas: a face, a tabard with the house's emblem (a key), chain mail, steel and leather.

import { figureTexture, foldedCloth, leather } from '../paint/clothing.ts';
import { lerpColor, type RgbColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import { fbm, repeatOffset, type TexturePoint, tilingValueNoise } from '../paint/noise.ts';
import type { Texel, TexelPainter } from '../paint/render-texture.ts';

const CRIMSON = rgb(0x9c2226);
const GOLD = rgb(0xe0b04a);
const STEEL = rgb(0xa4acb8);
const LEATHER_COLOR = rgb(0x6b4528);

/**
 * Pixel art for the left half of the face, from the helmet down to the chin. The right half is its mirror image. Each
 * letter is a key of `FACE_COLORS`, and a space is chain mail.
 */
const FACE_ROWS = [
  '                ',
  '      oooooooooo',
  '     odddddddddd',
  '    oddddddddddd',
  '    oddddddddddd',
  '   oddssssssssss',
  '   odsssssssssss',
  '   odshhhhssslss',
  '   odhhHHHHHhsds',
  '   odsddddHHHHds',
  '   odsdooooodddl',
  '   odsowwiiwodsl',
  '   odssdwiiwddsl',
  '   odsssddddsdsl',
  '   odslllssssdsl',
  '   odslllllssdsl',
  '   odsrrrllsdssl',
  '   odsrrrssdsrll',
  '   oddsrssdddoos',
  '   oddssssdhhhhd',
  '   obddsshhHhHhH',
  '   obbdshHhHHHHH',
  '    obbdHHHooooo',
  '    obbbHhbmmmmm',
  '    obbbHhbbdddd',
  '     obbhbbbbbhh',
  '     obbbbbsssbh',
  '      obbbbsssss',
  '       oobbbbbbb',
  '         ooooooo',
  '                ',
  '                ',
];
const FACE_COLORS: Record<string, number> = {
  l: 0xe8b48e,
  s: 0xd09670,
  r: 0xcc8464,
  d: 0x9c664a,
  b: 0x94705a,
  m: 0xa85c4c,
  h: 0x5a3a22,
  H: 0x33200f,
  o: 0x2a1c18,
  w: 0xe4dccc,
  i: 0x1c2430,
};

function chainMail(point: TexturePoint): Texel {
  const isLink = (Math.floor(point.x) + Math.floor(point.y / 2)) % 2 === 0;
  const sheen = 1 + 0.22 * tilingValueNoise(point, 7, 12, 1);
  return {
    color: scaleColor(rgb(0x8a919c), sheen * (isLink ? 1 : 0.62) * (Math.floor(point.y) % 2 ? 0.8 : 1.05)),
    height: 0,
  };
}

/** Returns a painter of red cloth that is gold where `isGold` is true. Its x is measured from the texture's middle. */
function tabardCloth(isGold: (x: number, y: number) => boolean): TexelPainter {
  return (point) => foldedCloth(isGold(point.x - point.width / 2, point.y) ? GOLD : CRIMSON)(point);
}

function isInKeyEmblem(x: number, y: number): boolean {
  const ringDistance = Math.hypot(x, y - 15);
  const isTooth = x > 0 && x < 6 && ((y > 28 && y < 30) || (y > 32 && y < 34));
  return (ringDistance > 2.4 && ringDistance < 5) || (Math.abs(x) < 1 && y > 19 && y < 35) || isTooth;
}

function steel(point: TexturePoint, brightness: number): RgbColor {
  return scaleColor(lerpColor(STEEL, rgb(0x6b5440), ramp(0.35, 1, fbm(point, 8, 5))), brightness);
}

/** Returns a painter that adds a horizontal strap over `base`, between rows `top` and `bottom`. */
function withStrap(base: TexelPainter, top: number, bottom: number, color: RgbColor): TexelPainter {
  return (point) => (point.y > top && point.y < bottom ? { color, height: 1.2 } : base(point));
}

/** The recipes, by the name of their region in the atlas. */
export const GUARD_TEXTURES = {
  tabard: figureTexture(44, 44, (point) => {
    const side = Math.abs(point.x - 22);
    if (side > 15.5) return chainMail(point);
    return tabardCloth((x, y) => side > 13.5 || isInKeyEmblem(x, y))(point);
  }),
  flap: figureTexture(
    32,
    36,
    tabardCloth((x, y) => Math.abs(x) > 13.5 || y > 33 || Math.abs(y - 27 - Math.abs(repeatOffset(x, 9)) / 1.5) < 1),
  ),
  face: {
    ...figureTexture(32, 32, (point) => {
      const letter = FACE_ROWS[Math.floor(point.y)][Math.floor(Math.min(point.x, 32 - point.x))];
      return letter === ' ' ? chainMail(point) : { color: rgb(FACE_COLORS[letter]), height: 0 };
    }),
    grain: 0.03,
    age: 0.15,
  },
  mail: figureTexture(48, 24, chainMail),
  helmet: figureTexture(40, 24, (point) => {
    // From the top: the dome with its ribs, a riveted band, the brim, and the brim's shaded underside.
    if (point.y > 18) return { color: steel(point, 0.35), height: 0 };
    const isBand = point.y > 10 && point.y < 13;
    if (isBand) return { color: scaleColor(GOLD, Math.abs(repeatOffset(point.x, 5)) < 0.6 ? 1.1 : 0.6), height: 0.6 };
    const isRib = point.y < 10 && Math.abs(repeatOffset(point.x + 5, 10)) < 1;
    return {
      color: steel(point, isRib ? 0.7 : 1.2 - 0.05 * Math.abs(point.y - 5) + (point.y > 16 ? 0.5 : 0)),
      height: isRib ? 0.6 : 0,
    };
  }),
  boot: figureTexture(
    24,
    24,
    withStrap(
      withStrap(leather(scaleColor(LEATHER_COLOR, 0.75)), 0, 6, scaleColor(LEATHER_COLOR, 1.25)),
      18,
      20,
      scaleColor(LEATHER_COLOR, 0.4),
    ),
  ),
  sleeve: figureTexture(28, 24, (point) => {
    if (point.y > 13) return chainMail(point);
    return { color: steel(point, 1.15 - 0.08 * (point.y % 4.4)), height: (point.y % 4.4) * 0.3 };
  }),
  bracer: figureTexture(24, 24, (point) =>
    point.y < 10 ? chainMail(point) : withStrap(leather(LEATHER_COLOR), 10, 12, scaleColor(GOLD, 0.6))(point),
  ),
  hose: figureTexture(20, 16, foldedCloth(rgb(0x3c4250))),
  hide: figureTexture(16, 16, leather(scaleColor(LEATHER_COLOR, 0.85))),
  blade: figureTexture(8, 16, (point) => ({
    color: scaleColor(STEEL, Math.floor(point.x / 2) % 2 ? 1.4 : 1.05),
    height: 0,
  })),
  brass: figureTexture(8, 8, leather(scaleColor(GOLD, 0.85))),
  belt: figureTexture(64, 5, (point) => {
    const side = Math.abs(point.x - 32);
    const isBuckle = side < 3 && (side > 2 || Math.abs(point.y - 2.5) > 1.5);
    const isStud = Math.abs(repeatOffset(point.x + 4, 8)) < 0.6 && point.x % 2 < 1 && point.y === 2.5;
    return { color: isBuckle || isStud ? GOLD : scaleColor(LEATHER_COLOR, 0.5), height: 0 };
  }),
};
