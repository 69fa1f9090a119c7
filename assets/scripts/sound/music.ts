// The title theme, the tension loop, and short pieces for winning and losing: lute, viols, drum and bell, in D minor.
import {
  bell,
  chime,
  noiseBurst,
  noteFrequency,
  pluck,
  randomModes,
  resonate,
  strikeModes,
} from './physical-models.ts';
import {
  addReverb,
  applyEnvelope,
  applyFilter,
  linearCurve,
  type MixLayer,
  mixLayers,
  mixRepeated,
  type Random,
  randomBetween,
  randomCurve,
  renderSignal,
  SAMPLE_RATE,
  type Signal,
  type SoundRecipe,
  TWO_PI,
  whiteNoise,
} from './signal.ts';

/** The length of a beat, in seconds. */
const TITLE_BEAT = 0.4;
/** Eight bars of six beats. A dot is a rest. */
const TITLE_MELODY = `A4 . . D5 . E5   F5 . E5 D5 . .   D5 . . F5 . D5   C#5 . . A4 . .
  Bb4 . . D5 . G5   F5 . E5 D5 . A4   Bb4 . A4 G4 . Bb4   A4 . . E4 . .`;
const TITLE_CHORDS = `D3 A3 F4 . A3 .   D3 A3 F4 . A3 .   Bb2 F3 D4 . F3 .   A2 E3 A3 . E3 .
  G2 D3 Bb3 . D3 .   D3 A3 F4 . A3 .   Eb3 Bb3 Eb4 . Bb3 .   A2 E3 C#4 . A3 .`;
const TITLE_BASS = 'D2 D2 Bb1 A1 G1 D2 Eb2 A1';
const TENSION_BEAT = 0.2;
const TENSION_RIFF = 'D2 . D3 D2 . D2 Eb3 . D2 . D3 D2 . D2 Ab2 A2';

/** Plays one note every `beat` seconds, with slightly random timing and volume. A dot is a rest. */
function playNotes(random: Random, notes: string, beat: number, instrument: (hertz: number) => Signal): Signal {
  const layers = notes.split(/\s+/).flatMap((note, index): MixLayer[] => {
    return note === '.'
      ? []
      : [[index * beat + 0.012 * random(), randomBetween(random, 0.75, 1), instrument(noteFrequency(note))]];
  });
  return mixLayers(...layers);
}

/** Returns a lute for `playNotes`. Each note is two strings that are slightly out of tune, and a knock of the body. */
function lute(random: Random, decay: number, pluckPosition: number): (hertz: number) => Signal {
  const bodyKnock = strikeModes(randomModes(random, 110, 900, 8, 0.09), 0.001);
  return (hertz) =>
    mixLayers(
      [0, 1, pluck(hertz, decay, pluckPosition)],
      [0.004, 0.55, pluck(hertz * 1.002, decay, pluckPosition * 1.3)],
      [0, 0.15, bodyKnock],
    );
}

/** Returns a bowed note: a sawtooth wave with vibrato and bow noise, coloured by the resonances of the body. */
function viol(random: Random, hertz: number, seconds: number): Signal {
  const pitchDrift = randomCurve(random, seconds, Math.ceil(seconds * 5));
  const bowNoise = whiteNoise(random, seconds);
  let phase = 0;
  const string = renderSignal(seconds, (time, index) => {
    phase =
      (phase + (hertz * (0.997 + 0.006 * pitchDrift(time) + 0.003 * Math.sin(TWO_PI * 5 * time))) / SAMPLE_RATE) % 1;
    return 2 * phase - 1 + 0.15 * bowNoise[index];
  });
  const bowed = applyEnvelope(
    applyFilter(string, 'low', Math.min(hertz * 7, 2600)),
    linearCurve(0, 0, seconds * 0.3, 1, seconds * 0.7, 0.8, seconds, 0),
  );
  return mixLayers([0, 1, bowed], [0, 0.6, resonate(bowed, randomModes(random, 180, 2400, 12, 0.05))]);
}

/** Returns a drum beat, made from the modes of a circular membrane. */
function drum(random: Random, hertz: number): Signal {
  const membrane = strikeModes(
    [1, 1.59, 2.14, 2.3, 2.65, 2.92, 3.5].map((ratio) => [hertz * ratio, 0.7 / ratio, 1 / ratio]),
    0.002,
  );
  return mixLayers([0, 1, membrane], [0, 0.2, noiseBurst(random, 500, 0.06)]);
}

/** The music, by file name. */
export const MUSIC: Record<string, SoundRecipe> = {
  title: {
    peakDb: -6,
    sampleRate: 11025,
    loopSeconds: 48 * TITLE_BEAT,
    make: (random) =>
      addReverb(
        mixLayers(
          [0, 1, playNotes(random, TITLE_MELODY, TITLE_BEAT, lute(random, 2.6, 0.13))],
          [0, 0.7, playNotes(random, TITLE_CHORDS, TITLE_BEAT, lute(random, 2.4, 0.23))],
          [0, 0.3, playNotes(random, TITLE_BASS, 6 * TITLE_BEAT, (hertz) => viol(random, hertz, 7.5 * TITLE_BEAT))],
          [0, 0.25, bell(noteFrequency('D4'), 6)],
          [0, 0.3, mixRepeated(4, (index) => [index * 12 * TITLE_BEAT, 1, drum(random, noteFrequency('D2'))])],
        ),
        2.4,
        0.45,
      ),
  },
  tension: {
    peakDb: -6,
    sampleRate: 8000,
    loopSeconds: 32 * TENSION_BEAT,
    make: (random) =>
      addReverb(
        mixLayers(
          [0, 0.8, playNotes(random, `${TENSION_RIFF} ${TENSION_RIFF}`, TENSION_BEAT, lute(random, 0.6, 0.14))],
          [
            0,
            1,
            mixRepeated(16, (index) => [
              ((index >> 1) * 4 + (index % 2)) * TENSION_BEAT,
              index % 2 ? 0.55 : 1,
              drum(random, 66),
            ]),
          ],
          [0, 0.22, playNotes(random, 'A4 Bb4', 16 * TENSION_BEAT, (hertz) => viol(random, hertz, 4.6))],
          [1.6, 0.18, playNotes(random, 'D4 Eb4', 16 * TENSION_BEAT, (hertz) => viol(random, hertz, 4.6))],
        ),
        1.5,
        0.35,
      ),
  },
  win: {
    peakDb: -5,
    sampleRate: 11025,
    make: (random) =>
      addReverb(
        mixLayers(
          [0, 0.8, playNotes(random, 'A3 D4 E4 G4 A4 C#5', 0.13, lute(random, 1, 0.15))],
          [0.85, 1, playNotes(random, 'D3 A3 D4 F#4 A4 D5', 0.028, lute(random, 2.4, 0.15))],
          [0.85, 0.5, drum(random, noteFrequency('D2'))],
          [1, 0.25, chime(noteFrequency('D6'), 1.8)],
          [0.6, 0.25, viol(random, noteFrequency('D3'), 2)],
        ),
        1.4,
        0.35,
      ),
  },
  lose: {
    peakDb: -5,
    sampleRate: 8000,
    make: (random) =>
      addReverb(
        mixLayers(
          [0, 1, bell(noteFrequency('D3'), 3.6)],
          [0, 0.8, drum(random, 55)],
          [0.3, 0.6, playNotes(random, 'A3 Ab3 F3 D3', 0.36, lute(random, 1.8, 0.2))],
          [0, 0.4, playNotes(random, 'D2 Eb2', 0.2, (hertz) => viol(random, hertz, 2.8))],
        ),
        1.6,
        0.4,
      ),
  },
};
