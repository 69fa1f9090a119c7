// The guard's texture: a face, a tabard with the house's key, mail, steel and leather.
import { type Colour, mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Painter, Texel } from '../paint/develop.ts';
import { draped, leather, picture } from '../paint/garments.ts';
import { centred, fractal, noise, type Spot } from '../paint/noise.ts';

const CRIMSON = rgb(0x9c2226);
const GOLD = rgb(0xe0b04a);
const STEEL = rgb(0xa4acb8);
const HIDE = rgb(0x6b4528);

/** The left half of the face, from under the helmet to the chin. A space is mail. */
const FACE = [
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
const FACE_COLOURS: Record<string, number> = {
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

function mail(spot: Spot): Texel {
  const isLink = (Math.floor(spot.x) + Math.floor(spot.y / 2)) % 2 === 0;
  const sheen = 1 + 0.22 * noise(spot, 7, 12, 1);
  return {
    colour: shade(rgb(0x8a919c), sheen * (isLink ? 1 : 0.62) * (Math.floor(spot.y) % 2 ? 0.8 : 1.05)),
    height: 0,
  };
}

/** Cloth, with gold where `isGold` says. Its x is measured from the middle. */
function livery(isGold: (x: number, y: number) => boolean): Painter {
  return (spot) => draped(isGold(spot.x - spot.width / 2, spot.y) ? GOLD : CRIMSON)(spot);
}

function isKey(x: number, y: number): boolean {
  const fromBow = Math.hypot(x, y - 15);
  const isWard = x > 0 && x < 6 && ((y > 28 && y < 30) || (y > 32 && y < 34));
  return (fromBow > 2.4 && fromBow < 5) || (Math.abs(x) < 1 && y > 19 && y < 35) || isWard;
}

function steel(spot: Spot, gleam: number): Colour {
  return shade(mix(STEEL, rgb(0x6b5440), ramp(0.35, 1, fractal(spot, 8, 5))), gleam);
}

/** A painter with a strap across it, between two rows. */
function strapped(under: Painter, top: number, bottom: number, colour: Colour): Painter {
  return (spot) => (spot.y > top && spot.y < bottom ? { colour, height: 1.2 } : under(spot));
}

export const GUARD_PICTURES = {
  tabard: picture(44, 44, (spot) => {
    const side = Math.abs(spot.x - 22);
    if (side > 15.5) return mail(spot);
    return livery((x, y) => side > 13.5 || isKey(x, y))(spot);
  }),
  flap: picture(
    32,
    36,
    livery((x, y) => Math.abs(x) > 13.5 || y > 33 || Math.abs(y - 27 - Math.abs(centred(x, 9)) / 1.5) < 1),
  ),
  face: {
    ...picture(32, 32, (spot) => {
      const letter = FACE[Math.floor(spot.y)][Math.floor(Math.min(spot.x, 32 - spot.x))];
      return letter === ' ' ? mail(spot) : { colour: rgb(FACE_COLOURS[letter]), height: 0 };
    }),
    grain: 0.03,
    age: 0.15,
  },
  mail: picture(48, 24, mail),
  helmet: picture(40, 24, (spot) => {
    // From the top: the dome with its ribs, a riveted band, the brim, and the brim's shaded underside.
    if (spot.y > 18) return { colour: steel(spot, 0.35), height: 0 };
    const isBand = spot.y > 10 && spot.y < 13;
    if (isBand) return { colour: shade(GOLD, Math.abs(centred(spot.x, 5)) < 0.6 ? 1.1 : 0.6), height: 0.6 };
    const isRib = spot.y < 10 && Math.abs(centred(spot.x + 5, 10)) < 1;
    return {
      colour: steel(spot, isRib ? 0.7 : 1.2 - 0.05 * Math.abs(spot.y - 5) + (spot.y > 16 ? 0.5 : 0)),
      height: isRib ? 0.6 : 0,
    };
  }),
  boot: picture(
    24,
    24,
    strapped(strapped(leather(shade(HIDE, 0.75)), 0, 6, shade(HIDE, 1.25)), 18, 20, shade(HIDE, 0.4)),
  ),
  sleeve: picture(28, 24, (spot) => {
    if (spot.y > 13) return mail(spot);
    return { colour: steel(spot, 1.15 - 0.08 * (spot.y % 4.4)), height: (spot.y % 4.4) * 0.3 };
  }),
  bracer: picture(24, 24, (spot) =>
    spot.y < 10 ? mail(spot) : strapped(leather(HIDE), 10, 12, shade(GOLD, 0.6))(spot),
  ),
  hose: picture(20, 16, draped(rgb(0x3c4250))),
  hide: picture(16, 16, leather(shade(HIDE, 0.85))),
  blade: picture(8, 16, (spot) => ({ colour: shade(STEEL, Math.floor(spot.x / 2) % 2 ? 1.4 : 1.05), height: 0 })),
  brass: picture(8, 8, leather(shade(GOLD, 0.85))),
  belt: picture(64, 5, (spot) => {
    const side = Math.abs(spot.x - 32);
    const isBuckle = side < 3 && (side > 2 || Math.abs(spot.y - 2.5) > 1.5);
    const isStud = Math.abs(centred(spot.x + 4, 8)) < 0.6 && spot.x % 2 < 1 && spot.y === 2.5;
    return { colour: isBuckle || isStud ? GOLD : shade(HIDE, 0.5), height: 0 };
  }),
};
