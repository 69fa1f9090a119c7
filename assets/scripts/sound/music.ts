// The title theme, the tension loop and the stings: lute, viols, drum and bell, in D minor.
import { bell, body, burst, chime, pitch, pluck, ring, strike } from './physical.ts';
import {
  between,
  drift,
  filtered,
  inRoom,
  type Layer,
  line,
  mixed,
  noise,
  RATE,
  type Random,
  type Recipe,
  render,
  type Signal,
  several,
  shaped,
  TURN,
} from './signal.ts';

const TITLE_BEAT = 0.4;
/** Eight bars of six beats. A dot is a rest. */
const TITLE_MELODY = `A4 . . D5 . E5   F5 . E5 D5 . .   D5 . . F5 . D5   C#5 . . A4 . .
  Bb4 . . D5 . G5   F5 . E5 D5 . A4   Bb4 . A4 G4 . Bb4   A4 . . E4 . .`;
const TITLE_CHORDS = `D3 A3 F4 . A3 .   D3 A3 F4 . A3 .   Bb2 F3 D4 . F3 .   A2 E3 A3 . E3 .
  G2 D3 Bb3 . D3 .   D3 A3 F4 . A3 .   Eb3 Bb3 Eb4 . Bb3 .   A2 E3 C#4 . A3 .`;
const TITLE_BASS = 'D2 D2 Bb1 A1 G1 D2 Eb2 A1';
const TENSION_BEAT = 0.2;
const TENSION_FIGURE = 'D2 . D3 D2 . D2 Eb3 . D2 . D3 D2 . D2 Ab2 A2';

/** Plays notes one each `beat`, a little unevenly. */
function play(random: Random, notes: string, beat: number, instrument: (hertz: number) => Signal): Signal {
  const layers = notes.split(/\s+/).flatMap((note, index): Layer[] => {
    return note === '.' ? [] : [[index * beat + 0.012 * random(), between(random, 0.75, 1), instrument(pitch(note))]];
  });
  return mixed(...layers);
}

/** A course of two strings, never quite in tune, over a wooden belly. */
function lute(random: Random, decay: number, place: number): (hertz: number) => Signal {
  const belly = strike(body(random, 110, 900, 8, 0.09), 0.001);
  return (hertz) =>
    mixed(
      [0, 1, pluck(hertz, decay, place)],
      [0.004, 0.55, pluck(hertz * 1.002, decay, place * 1.3)],
      [0, 0.15, belly],
    );
}

/** A bowed string moves as a sawtooth; the instrument's body colours it. */
function viol(random: Random, hertz: number, seconds: number): Signal {
  const waver = drift(random, seconds, Math.ceil(seconds * 5));
  const rosin = noise(random, seconds);
  let phase = 0;
  const string = render(seconds, (time, index) => {
    phase = (phase + (hertz * (0.997 + 0.006 * waver(time) + 0.003 * Math.sin(TURN * 5 * time))) / RATE) % 1;
    return 2 * phase - 1 + 0.15 * rosin[index];
  });
  const bowed = shaped(
    filtered(string, 'low', Math.min(hertz * 7, 2600)),
    line(0, 0, seconds * 0.3, 1, seconds * 0.7, 0.8, seconds, 0),
  );
  return mixed([0, 1, bowed], [0, 0.6, ring(bowed, body(random, 180, 2400, 12, 0.05))]);
}

/** The modes of a round skin. */
function drum(random: Random, hertz: number): Signal {
  const skin = strike(
    [1, 1.59, 2.14, 2.3, 2.65, 2.92, 3.5].map((ratio) => [hertz * ratio, 0.7 / ratio, 1 / ratio]),
    0.002,
  );
  return mixed([0, 1, skin], [0, 0.2, burst(random, 500, 0.06)]);
}

export const MUSIC: Record<string, Recipe> = {
  title: {
    level: -6,
    rate: 11025,
    loop: 48 * TITLE_BEAT,
    make: (random) =>
      inRoom(
        mixed(
          [0, 1, play(random, TITLE_MELODY, TITLE_BEAT, lute(random, 2.6, 0.13))],
          [0, 0.7, play(random, TITLE_CHORDS, TITLE_BEAT, lute(random, 2.4, 0.23))],
          [0, 0.3, play(random, TITLE_BASS, 6 * TITLE_BEAT, (hertz) => viol(random, hertz, 7.5 * TITLE_BEAT))],
          [0, 0.25, bell(pitch('D4'), 6)],
          [0, 0.3, several(4, (index) => [index * 12 * TITLE_BEAT, 1, drum(random, pitch('D2'))])],
        ),
        2.4,
        0.45,
      ),
  },
  tension: {
    level: -6,
    rate: 8000,
    loop: 32 * TENSION_BEAT,
    make: (random) =>
      inRoom(
        mixed(
          [0, 0.8, play(random, `${TENSION_FIGURE} ${TENSION_FIGURE}`, TENSION_BEAT, lute(random, 0.6, 0.14))],
          [
            0,
            1,
            several(16, (index) => [
              ((index >> 1) * 4 + (index % 2)) * TENSION_BEAT,
              index % 2 ? 0.55 : 1,
              drum(random, 66),
            ]),
          ],
          [0, 0.22, play(random, 'A4 Bb4', 16 * TENSION_BEAT, (hertz) => viol(random, hertz, 4.6))],
          [1.6, 0.18, play(random, 'D4 Eb4', 16 * TENSION_BEAT, (hertz) => viol(random, hertz, 4.6))],
        ),
        1.5,
        0.35,
      ),
  },
  win: {
    level: -5,
    rate: 11025,
    make: (random) =>
      inRoom(
        mixed(
          [0, 0.8, play(random, 'A3 D4 E4 G4 A4 C#5', 0.13, lute(random, 1, 0.15))],
          [0.85, 1, play(random, 'D3 A3 D4 F#4 A4 D5', 0.028, lute(random, 2.4, 0.15))],
          [0.85, 0.5, drum(random, pitch('D2'))],
          [1, 0.25, chime(pitch('D6'), 1.8)],
          [0.6, 0.25, viol(random, pitch('D3'), 2)],
        ),
        1.4,
        0.35,
      ),
  },
  lose: {
    level: -5,
    rate: 8000,
    make: (random) =>
      inRoom(
        mixed(
          [0, 1, bell(pitch('D3'), 3.6)],
          [0, 0.8, drum(random, 55)],
          [0.3, 0.6, play(random, 'A3 Ab3 F3 D3', 0.36, lute(random, 1.8, 0.2))],
          [0, 0.4, play(random, 'D2 Eb2', 0.2, (hertz) => viol(random, hertz, 2.8))],
        ),
        1.6,
        0.4,
      ),
  },
};
