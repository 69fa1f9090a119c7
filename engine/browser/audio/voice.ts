// One playing sound: a howler voice, routed through its own Web Audio low-pass filter, gain and stereo panner.
import { type Howl, Howler } from 'howler';
import type { Mix } from './mix.ts';

/** A sound that has started. */
export interface Voice {
  /** Moves smoothly to a new mix. The change is 95% complete after `seconds`. */
  rampTo(mix: Mix, seconds: number): void;
  setPaused(paused: boolean): void;
  /** Fades out, then stops. */
  stop(seconds: number): void;
  ended: boolean;
}

/**
 * Howler has no filters, so its private API is used to reach a voice's gain node. Howler's version is pinned for this.
 */
interface HowlInternals {
  _soundById(id: number): { _node: unknown } | null;
}

/** An exponential ramp is 95% complete after this many time constants. */
const TIME_CONSTANTS = 3;

/** Starts to play a loaded sound. Returns null if Web Audio is not available. */
export function startVoice(howl: Howl, mix: Mix, rate: number, loops: boolean): Voice | null {
  // Without the name of the default audio sprite, howler would resume a paused voice instead of starting a new one.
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
  // Howler reuses nodes, so this one may still be connected to the filter of an earlier voice.
  source.disconnect();
  source.connect(filter).connect(gain).connect(panner).connect(Howler.masterGain);

  const ramp = (parameter: AudioParam, value: number, seconds: number): void => {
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
    rampTo(next, seconds): void {
      ramp(gain.gain, next.gain, seconds);
      ramp(panner.pan, next.pan, seconds);
      ramp(filter.frequency, cutoffOf(next), seconds);
    },
    setPaused(paused): void {
      if (voice.ended || paused === isPaused) return;
      isPaused = paused;
      if (paused) howl.pause(id);
      else howl.play(id);
    },
    stop(seconds): void {
      voice.ended = true;
      ramp(gain.gain, 0, seconds / 2);
      setTimeout((): void => {
        howl.stop(id);
        release();
      }, seconds * 1000);
    },
  };
  // Howler fires `end` at every repetition of a loop, so only `stop` releases a loop.
  if (!loops) howl.on('end', release, id);
  return voice;
}
