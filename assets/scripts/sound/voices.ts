// The guards' speech, humming and whistling, and the thief's cry of pain.

import { synthesizeSpeech } from './formant-synthesis.ts';
import { noteFrequency } from './physical-models.ts';
import {
  applyEnvelope,
  applyFilter,
  type Curve,
  linearCurve,
  mixLayers,
  type Random,
  renderSignal,
  SAMPLE_RATE,
  type Signal,
  type SoundRecipe,
  TWO_PI,
  whiteNoise,
} from './signal.ts';

/** A script and a pitch curve for `synthesizeSpeech`. */
type Utterance = [script: string, melody: Curve];

/** Returns a recipe with one take for each utterance. */
function speechRecipe(peakDb: number, effort: number, ...utterances: Utterance[]): SoundRecipe {
  return {
    peakDb,
    sampleRate: 11025,
    takes: utterances.length,
    make: (random, take) => synthesizeSpeech(random, ...utterances[take], effort),
  };
}

/** Returns a pitch curve in hertz that slides from note to note. Each note lasts `beat` seconds. */
function melodyCurve(notes: string, beat: number): Curve {
  return linearCurve(
    ...notes
      .split(' ')
      .flatMap((note, i) => [(i + 0.15) * beat, noteFrequency(note), (i + 0.9) * beat, noteFrequency(note)]),
  );
}

/** Returns a whistled tune: a nearly pure tone with a little breath noise. The volume dips between notes. */
function whistle(random: Random, notes: string, beat: number): Signal {
  const seconds = notes.split(' ').length * beat;
  const melody = melodyCurve(notes, beat);
  let phase = 0;
  const note = renderSignal(seconds, (time) => {
    phase += (TWO_PI * melody(time) * (1 + 0.008 * Math.sin(TWO_PI * 5.5 * time))) / SAMPLE_RATE;
    return Math.sin(phase) + 0.03 * Math.sin(2 * phase);
  });
  const breathy = mixLayers([0, 1, note], [0, 0.4, applyFilter(whiteNoise(random, seconds), 'band', melody, 18)]);
  const envelope = linearCurve(0, 0, 0.06, 1, seconds - 0.3, 0.8, seconds, 0);
  return applyEnvelope(breathy, (time) => envelope(time) * (0.25 + Math.abs(Math.sin((Math.PI * time) / beat)) ** 0.6));
}

/** The voice sounds, by file name. */
export const VOICES: Record<string, SoundRecipe> = {
  'guard-idle': {
    peakDb: -13,
    sampleRate: 8000,
    takes: 2,
    make: (random, take) =>
      take === 0
        ? synthesizeSpeech(
            random,
            'hm:50 m:240 hm:50 m:250 hm:50 m:250 hm:50 m:250 hm:50 m:520',
            melodyCurve('A2 D3 E3 F3 D3 D3', 0.3),
            0.15,
          )
        : whistle(random, 'D6 F6 E6 D6 A5 C6 D6 D6', 0.23),
  },
  'guard-suspicious': speechRecipe(
    -7,
    0.35,
    ['hm:70 m:330', linearCurve(0.1, 102, 0.22, 112, 0.42, 185)],
    ['h:80 ah:230 n:50', linearCurve(0.1, 108, 0.2, 120, 0.38, 190)],
  ),
  'guard-search': speechRecipe(
    -6,
    0.45,
    // "Who's there?"
    ['h:70 uw:170 z:80 dh:50 eh:230 ax:170', linearCurve(0.08, 128, 0.22, 142, 0.36, 118, 0.48, 152, 0.78, 92)],
    // "Where are you?"
    ['w:110 eh:150 r:80 aa:290 iy:90 uw:280', linearCurve(0, 105, 0.25, 122, 0.36, 116, 0.5, 150, 0.7, 112, 1, 84)],
  ),
  'guard-shout': speechRecipe(
    -2,
    1,
    // "Halt!"
    ['h:80 ao:270 l:100 _:60 t:60', linearCurve(0.08, 185, 0.18, 245, 0.32, 232, 0.47, 160)],
    // "Hey! Thief!"
    [
      'h:60 eh:190 iy:110 _:130 th:90 iy:330 f:130',
      linearCurve(0.06, 190, 0.16, 240, 0.37, 175, 0.58, 215, 0.7, 262, 0.92, 170),
    ],
  ),
  'guard-give-up': speechRecipe(
    -8,
    0.25,
    // "Hmph. Rats."
    [
      'hm:50 m:170 f:90 _:200 r:100 ae:250 _:55 t:30 s:170',
      linearCurve(0.05, 125, 0.23, 90, 0.52, 104, 0.66, 120, 0.88, 78),
    ],
    // "Ah, the wind."
    [
      'aa:260 h:140 _:110 dh:50 ax:70 w:110 ih:150 n:140 d:60',
      linearCurve(0, 128, 0.3, 88, 0.55, 98, 0.78, 122, 1.08, 76),
    ],
  ),
  'guard-knocked-out': speechRecipe(-5, 0.6, [
    'ah:110 ax:130 uw:110 h:160',
    linearCurve(0, 175, 0.08, 150, 0.25, 85, 0.36, 52),
  ]),
  hurt: speechRecipe(
    -5,
    0.75,
    ['ah:130 ax:70 h:90', linearCurve(0, 165, 0.05, 190, 0.22, 110)],
    ['ae:170 h:110', linearCurve(0, 200, 0.19, 125)],
  ),
};
