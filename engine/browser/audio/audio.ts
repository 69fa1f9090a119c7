// Positional audio, played through howler. Each sound is mixed according to its path through the level to the listener.
import { Howler } from 'howler';
import { clamp } from '../../math/scalar.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { View } from '../../scene/scene.ts';
import { type DoorState, hearFrom, type SoundPath, type SoundQuery } from '../../sound/propagation.ts';
import { cellAt } from '../../world/find-cell.ts';
import type { World } from '../../world/world.ts';
import { loadSoundBank } from './bank.ts';
import { INAUDIBLE_MIX, type Mix, mixAlongPath, nonPositionalMix } from './mix.ts';
import { startVoice, type Voice } from './voice.ts';

/** The options for playing a sound. */
export interface SoundOptions {
  /** The position of the sound in the level. A sound without one, such as a menu click, is not attenuated or panned. */
  at?: Vec3;
  /** How far the sound carries in open space, in metres. The default is 20. */
  range?: number;
  /** A factor on the sound's amplitude. The default is 1. */
  volume?: number;
  /** The playback rate, which changes both speed and pitch. At 1, the sound plays as it was recorded. */
  rate?: number;
}

/** A looping sound. It plays for as long as every call to `GameAudio.update` lists its key. */
export interface SoundLoop extends SoundOptions {
  /** Identifies the loop from one update to the next, for example by the id of the actor that makes it. */
  key: string | number;
  /** The name of the sound, as for `GameAudio.play`. */
  name: string;
}

/** The listener and its surroundings, which `GameAudio.update` needs to mix the sounds. */
export interface AudioScene {
  world: World;
  /** The position of the listener, and the direction that it faces. */
  view: Pick<View, 'eye' | 'yaw'>;
  /** How far each door is closed. Pass `Simulation.doorState`. */
  doors: DoorState;
  /** All of the loops that should be playing. A loop that is no longer listed fades out. */
  loops?: readonly SoundLoop[];
}

/** Plays a game's sounds and music. Create it with `createAudio`. */
export interface GameAudio {
  /**
   * Plays a sound once. The sound is skipped if it has not loaded yet, or if the browser does not allow audio yet. A
   * sound with a position is also skipped while paused, and before the first `update`.
   */
  play(name: string, options?: SoundOptions): void;
  /** Updates the listener and the loops. Call it in each frame. */
  update(scene: AudioScene): void;
  /** Cross-fades to the named sound as looping music. With null, the music fades out. */
  music(name: string | null, volume?: number): void;
  /** Sets the master volume, from 0 to 1. */
  setVolume(volume: number): void;
  /** Pauses or resumes the loops and positioned sounds. Music and other sounds continue, so that menus have sound. */
  setPaused(paused: boolean): void;
  /** Stops the loops and positioned sounds, for example when the player leaves a level. Music continues. */
  stopAll(): void;
  /** When loading has ended, resolves to the paths of the files that could not be loaded. */
  loaded: Promise<string[]>;
  /** Stops all sound, unloads the files and removes the event listeners. */
  dispose(): void;
}

/** The key of one of the game's loops, or `MUSIC`. */
type LoopKey = SoundLoop['key'] | symbol;
type LoopOptions = Omit<SoundLoop, 'key'>;

interface PlayingSound {
  name: string;
  options: SoundOptions;
  voice: Voice;
}

const DEFAULT_RANGE = 20;
/** The interval between updates of each sound's mix. The mix ramps smoothly from one update to the next. */
export const REMIX_MILLISECONDS = 40;
/** The interval between searches for the sounds' paths. It is longer, because a search costs more than a mix. */
export const REPATH_MILLISECONDS = 150;
const RAMP_SECONDS = 0.12;
/** The fade time of loops that have no position, such as music and ambience. */
const CROSSFADE_SECONDS = 2;
const MUSIC = Symbol('music');
/** The events during which a browser allows audio to start. */
const GESTURE_EVENTS = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

/**
 * Creates a game's audio, and starts loading its sounds. `files` maps each file's path to its URL, as vite's
 * `import.meta.glob` does. A sound is named after its file, without the folder and extension. Numbered files such as
 * `step-1.wav` and `step-2.wav` are variants of the sound `step`, and one is picked at random each time.
 *
 * @example
 * ```ts
 * const audio = createAudio({ 'sounds/coin.wav': coinUrl });
 * game.on('frame', ({ view }, { simulation: sim }) => {
 *   if (sim) audio.update({ world: sim.world, view, doors: sim.doorState });
 * });
 * audio.play('coin', { at: [2, 3, 1] });
 * ```
 */
export function createAudio(files: Record<string, string>): GameAudio {
  const loops = new Map<LoopKey, PlayingSound>();
  let oneShots: PlayingSound[] = [];
  let currentScene: AudioScene | null = null;
  let findSoundPath: SoundQuery | null = null;
  let music: LoopOptions | null = null;
  let isPaused = false;
  let lastMixMs = -Infinity;
  let lastPathSearchMs = -Infinity;

  const isRunning = (): boolean => Howler.ctx?.state === 'running';

  const mixOf = ({ at, range = DEFAULT_RANGE, volume = 1 }: SoundOptions, isInLevel: boolean): Mix => {
    const isSubmerged =
      isInLevel && currentScene?.world.cells[cellAt(currentScene.world, currentScene.view.eye)]?.medium === 'water';
    const base = nonPositionalMix(volume, isSubmerged);
    if (!at) return base;
    const path = findSoundPath?.(at, range);
    return path && currentScene ? mixAlongPath(path, currentScene.view, base) : INAUDIBLE_MIX;
  };

  const remixLoops = (): void => {
    if (!isRunning()) return;
    const wanted = new Map<LoopKey, LoopOptions>(music ? [[MUSIC, music]] : []);
    for (const loop of currentScene?.loops ?? []) wanted.set(loop.key, loop);
    for (const [key, { name, options, voice }] of loops) {
      if (wanted.get(key)?.name === name) continue;
      voice.stop(fadeSecondsOf(options));
      loops.delete(key);
    }
    for (const [key, loop] of wanted) if (key === MUSIC || !isPaused) remixLoop(key, loop);
  };

  /** A loop has a voice only while it is audible, so a level may have any number of loops. */
  const remixLoop = (key: LoopKey, loop: LoopOptions): void => {
    const mix = mixOf(loop, key !== MUSIC);
    let voice = loops.get(key)?.voice;
    if (mix.gain === 0) {
      voice?.stop(fadeSecondsOf(loop));
      loops.delete(key);
      return;
    }
    const howl = voice ? null : bank.pick(loop.name);
    // The rate varies at random, because two copies of a loop at the same rate would interfere audibly.
    const rate = loop.rate ?? (loop.at ? 0.94 + 0.12 * Math.random() : 1);
    if (howl) voice = startVoice(howl, { ...mix, gain: 0 }, rate, true) ?? undefined;
    if (!voice) return;
    voice.rampTo(mix, fadeSecondsOf(loop));
    loops.set(key, { name: loop.name, options: loop, voice });
  };

  // Howler unlocks audio only once, but a phone call or a sleeping tab can suspend it again at any time.
  const resume = (): void => {
    if (Howler.ctx && !isRunning()) Howler.ctx.resume().catch((): void => {});
  };
  for (const type of GESTURE_EVENTS) window.addEventListener(type, resume, true);
  Howler.autoSuspend = false;
  const bank = loadSoundBank(files, remixLoops);
  // Creating the first Howl may replace the audio context, so this must come after `loadSoundBank`.
  Howler.ctx?.addEventListener('statechange', remixLoops);

  const audio: GameAudio = {
    loaded: bank.loaded,
    play(name, options = {}): void {
      if (!isRunning() || (options.at && isPaused)) return;
      const mix = mixOf(options, options.at !== undefined);
      const howl = mix.gain > 0 ? bank.pick(name) : null;
      const voice = howl && startVoice(howl, mix, options.rate ?? 1, false);
      if (voice && options.at) oneShots.push({ name, options: { ...options, at: [...options.at] }, voice });
    },
    update(scene): void {
      const isSameWorld = scene.world === currentScene?.world;
      currentScene = scene;
      if (isSameWorld && performance.now() - lastMixMs < REMIX_MILLISECONDS) return;
      lastMixMs = performance.now();
      if (!isSameWorld || lastMixMs - lastPathSearchMs >= REPATH_MILLISECONDS) {
        lastPathSearchMs = lastMixMs;
        findSoundPath = memoizeQuery(hearFrom(currentScene.world, [...currentScene.view.eye], currentScene.doors));
      }
      oneShots = oneShots.filter(({ voice }): boolean => !voice.ended);
      if (!isPaused) for (const { options, voice } of oneShots) voice.rampTo(mixOf(options, true), RAMP_SECONDS);
      remixLoops();
    },
    music(name, volume = 1): void {
      if ((music?.name ?? null) === name && (!music || music.volume === volume)) return;
      music = name === null ? null : { name, volume };
      remixLoops();
    },
    setVolume(volume): void {
      // The volume is squared, so that equal steps of a slider sound about equal.
      Howler.volume(clamp(volume, 0, 1) ** 2);
    },
    setPaused(paused): void {
      isPaused = paused;
      for (const { voice } of oneShots) voice.setPaused(paused);
      for (const [key, { voice }] of loops) if (key !== MUSIC) voice.setPaused(paused);
    },
    stopAll(): void {
      for (const { voice } of oneShots) voice.stop(RAMP_SECONDS);
      oneShots = [];
      currentScene = findSoundPath = null;
      remixLoops();
    },
    dispose(): void {
      music = null;
      audio.stopAll();
      for (const type of GESTURE_EVENTS) window.removeEventListener(type, resume, true);
      Howler.ctx?.removeEventListener('statechange', remixLoops);
      bank.unload();
    },
  };
  return audio;
}

function memoizeQuery(query: SoundQuery): SoundQuery {
  const paths = new Map<string, SoundPath | null>();
  return (at, range): SoundPath | null => {
    const key = `${at} ${range}`;
    if (!paths.has(key)) paths.set(key, query(at, range));
    return paths.get(key) ?? null;
  };
}

function fadeSecondsOf({ at }: SoundOptions): number {
  return at ? RAMP_SECONDS : CROSSFADE_SECONDS;
}
