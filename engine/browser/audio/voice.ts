// One playing sound: a howler voice, led through a low-pass filter, a gain and a panner of its own.
import { type Howl, Howler } from 'howler';
import type { Mix } from './mix.ts';

/** A sound that has started. */
export interface Voice {
  /** Glides to a new mix, most of the way in `seconds`. */
  glide(mix: Mix, seconds: number): void;
  setPaused(paused: boolean): void;
  /** Fades out, then stops. */
  stop(seconds: number): void;
  ended: boolean;
}

/** Howler has no filter, so its gain node for a voice is taken from its private API. Its version is pinned. */
interface HowlInternals {
  _soundById(id: number): { _node: unknown } | null;
}

/** A glide is 95% done after this many time constants. */
const TIME_CONSTANTS = 3;

/** Plays a loaded sound. Gives null where there is no Web Audio to play it through. */
export function startVoice(howl: Howl, mix: Mix, rate: number, loops: boolean): Voice | null {
  // Without the sprite's name, howler would resume a paused voice instead of starting another.
  const id = howl.play('__default');
  const source = (howl as unknown as HowlInternals)._soundById(id)?._node;
  if (!(source instanceof GainNode)) {
    howl.stop(id);
    return null;
  }
  if (rate !== 1) howl.rate(rate, id);
  if (loops) howl.loop(true, id);

  const context = Howler.ctx;
  const cutoffOf = ({ cutoff }: Mix): number => Math.min(cutoff, context.sampleRate / 2);
  const filter = new BiquadFilterNode(context, { type: 'lowpass', frequency: cutoffOf(mix), Q: -3 });
  const gain = new GainNode(context, { gain: mix.gain });
  const panner = new StereoPannerNode(context, { pan: mix.pan });
  // A recycled voice is still joined to the filter of its last play.
  source.disconnect();
  source.connect(filter).connect(gain).connect(panner).connect(Howler.masterGain);

  const approach = (parameter: AudioParam, value: number, seconds: number): void => {
    parameter.setTargetAtTime(value, context.currentTime, seconds / TIME_CONSTANTS);
  };
  const release = (): void => {
    voice.ended = true;
    howl.off('end', release, id);
    panner.disconnect();
  };
  let isPaused = false;
  const voice: Voice = {
    ended: false,
    glide(next, seconds): void {
      approach(gain.gain, next.gain, seconds);
      approach(panner.pan, next.pan, seconds);
      approach(filter.frequency, cutoffOf(next), seconds);
    },
    setPaused(paused): void {
      if (voice.ended || paused === isPaused) return;
      isPaused = paused;
      if (paused) howl.pause(id);
      else howl.play(id);
    },
    stop(seconds): void {
      voice.ended = true;
      approach(gain.gain, 0, seconds / 2);
      setTimeout((): void => {
        howl.stop(id);
        release();
      }, seconds * 1000);
    },
  };
  // Howler reports an end at every lap of a loop.
  if (!loops) howl.on('end', release, id);
  return voice;
}
