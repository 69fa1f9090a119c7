// Plays a game's sounds through howler, each as it reaches the listener through the level.
import { Howler } from 'howler';
import { clamp } from '../../math/scalar.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { View } from '../../scene/scene.ts';
import { type DoorState, hearFrom, type SoundPath, type SoundQuery } from '../../sound/propagation.ts';
import { cellAt } from '../../world/find-cell.ts';
import type { World } from '../../world/world.ts';
import { loadBank } from './bank.ts';
import { type Mix, mixAlong, OUT_OF_EARSHOT, plainMix } from './mix.ts';
import { startVoice, type Voice } from './voice.ts';

/** How to play a sound. */
export interface SoundOptions {
  /** Where it is in the level. Without a place it is a cue, heard as it is. */
  at?: Vec3;
  /** How many metres it carries in the open. The default is 20. */
  range?: number;
  volume?: number;
  /** Speed and pitch, where 1 is as recorded. */
  rate?: number;
}

/** A sound that repeats for as long as each update lists its key. */
export interface SoundLoop extends SoundOptions {
  key: string | number;
  name: string;
}

/** What the listener is in the midst of. */
export interface AudioScene {
  world: World;
  view: Pick<View, 'eye' | 'yaw'>;
  doors: DoorState;
  loops?: readonly SoundLoop[];
}

/** A game's sound. */
export interface GameAudio {
  /** Plays a sound once. It is skipped if it has not loaded, if the browser holds sound back, or if it has a place before any `update`. */
  play(name: string, options?: SoundOptions): void;
  /** Call it each frame. */
  update(soundscape: AudioScene): void;
  /** Fades to another piece, which repeats, or to none. */
  music(name: string | null, volume?: number): void;
  /** From 0 to 1. */
  setVolume(volume: number): void;
  /** Holds the level's sounds. Cues and music carry on, for the menus. */
  setPaused(paused: boolean): void;
  /** Ends the level's sounds, as when leaving it. */
  stopAll(): void;
  /** Gives the files that could not be loaded, once all have been tried. */
  loaded: Promise<string[]>;
  dispose(): void;
}

/** A game's own key, or `MUSIC`. */
type LoopKey = SoundLoop['key'] | symbol;
type Loop = Omit<SoundLoop, 'key'>;

interface Playing {
  name: string;
  options: SoundOptions;
  voice: Voice;
}

const DEFAULT_RANGE = 20;
/** Mixes follow the listener's head this often, and glide between. Paths cost more, and are found less often. */
export const REMIX_MILLISECONDS = 40;
export const REPATH_MILLISECONDS = 150;
const GLIDE_SECONDS = 0.12;
/** Loops that have no place, such as music and ambience, come and go this slowly. */
const CROSSFADE_SECONDS = 2;
const MUSIC = Symbol('music');
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

/** Starts loading sounds. `files` leads from a path to its URL, as vite's `import.meta.glob` gives them. */
export function createAudio(files: Record<string, string>): GameAudio {
  const loops = new Map<LoopKey, Playing>();
  let shots: Playing[] = [];
  let scape: AudioScene | null = null;
  let hear: SoundQuery | null = null;
  let music: Loop | null = null;
  let isPaused = false;
  let remixedAt = -Infinity;
  let repathedAt = -Infinity;

  const isRunning = (): boolean => Howler.ctx?.state === 'running';

  const mixOf = ({ at, range = DEFAULT_RANGE, volume = 1 }: SoundOptions, isInLevel: boolean): Mix => {
    const isSubmerged = isInLevel && scape?.world.cells[cellAt(scape.world, scape.view.eye)]?.medium === 'water';
    const plain = plainMix(volume, isSubmerged);
    if (!at) return plain;
    const path = hear?.(at, range);
    return path && scape ? mixAlong(path, scape.view, plain) : OUT_OF_EARSHOT;
  };

  const remixLoops = (): void => {
    if (!isRunning()) return;
    const wanted = new Map<LoopKey, Loop>(music ? [[MUSIC, music]] : []);
    for (const loop of scape?.loops ?? []) wanted.set(loop.key, loop);
    for (const [key, { name, options, voice }] of loops) {
      if (wanted.get(key)?.name === name) continue;
      voice.stop(fadeOf(options));
      loops.delete(key);
    }
    for (const [key, loop] of wanted) if (key === MUSIC || !isPaused) remixLoop(key, loop);
  };

  /** A loop has a voice only while it is in earshot, so a level may have any number of them. */
  const remixLoop = (key: LoopKey, loop: Loop): void => {
    const mix = mixOf(loop, key !== MUSIC);
    let voice = loops.get(key)?.voice;
    if (mix.gain === 0) {
      voice?.stop(fadeOf(loop));
      loops.delete(key);
      return;
    }
    const howl = voice ? null : bank.pick(loop.name);
    // Two copies of a loop at one speed would ring together.
    const rate = loop.rate ?? (loop.at ? 0.94 + 0.12 * Math.random() : 1);
    if (howl) voice = startVoice(howl, { ...mix, gain: 0 }, rate, true) ?? undefined;
    if (!voice) return;
    voice.glide(mix, fadeOf(loop));
    loops.set(key, { name: loop.name, options: loop, voice });
  };

  // Howler unlocks sound once, but a call or a sleeping tab can interrupt it any number of times.
  const resume = (): void => {
    if (Howler.ctx && !isRunning()) Howler.ctx.resume().catch((): void => {});
  };
  for (const type of GESTURES) window.addEventListener(type, resume, true);
  Howler.autoSuspend = false;
  const bank = loadBank(files, remixLoops);
  // The first Howl may replace the context, so this comes after the bank.
  Howler.ctx?.addEventListener('statechange', remixLoops);

  const audio: GameAudio = {
    loaded: bank.loaded,
    play(name, options = {}): void {
      if (!isRunning() || (options.at && isPaused)) return;
      const mix = mixOf(options, options.at !== undefined);
      const howl = mix.gain > 0 ? bank.pick(name) : null;
      const voice = howl && startVoice(howl, mix, options.rate ?? 1, false);
      if (voice && options.at) shots.push({ name, options: { ...options, at: [...options.at] }, voice });
    },
    update(soundscape): void {
      const isSameWorld = soundscape.world === scape?.world;
      scape = soundscape;
      if (isSameWorld && performance.now() - remixedAt < REMIX_MILLISECONDS) return;
      remixedAt = performance.now();
      if (!isSameWorld || remixedAt - repathedAt >= REPATH_MILLISECONDS) {
        repathedAt = remixedAt;
        hear = remembering(hearFrom(scape.world, [...scape.view.eye], scape.doors));
      }
      shots = shots.filter(({ voice }): boolean => !voice.ended);
      if (!isPaused) for (const { options, voice } of shots) voice.glide(mixOf(options, true), GLIDE_SECONDS);
      remixLoops();
    },
    music(name, volume = 1): void {
      if ((music?.name ?? null) === name && (!music || music.volume === volume)) return;
      music = name === null ? null : { name, volume };
      remixLoops();
    },
    setVolume(volume): void {
      // Squared, so that a slider's steps sound even.
      Howler.volume(clamp(volume, 0, 1) ** 2);
    },
    setPaused(paused): void {
      isPaused = paused;
      for (const { voice } of shots) voice.setPaused(paused);
      for (const [key, { voice }] of loops) if (key !== MUSIC) voice.setPaused(paused);
    },
    stopAll(): void {
      for (const { voice } of shots) voice.stop(GLIDE_SECONDS);
      shots = [];
      scape = hear = null;
      remixLoops();
    },
    dispose(): void {
      music = null;
      audio.stopAll();
      for (const type of GESTURES) window.removeEventListener(type, resume, true);
      Howler.ctx?.removeEventListener('statechange', remixLoops);
      bank.unload();
    },
  };
  return audio;
}

function remembering(query: SoundQuery): SoundQuery {
  const paths = new Map<string, SoundPath | null>();
  return (at, range): SoundPath | null => {
    const key = `${at} ${range}`;
    if (!paths.has(key)) paths.set(key, query(at, range));
    return paths.get(key) ?? null;
  };
}

function fadeOf({ at }: SoundOptions): number {
  return at ? GLIDE_SECONDS : CROSSFADE_SECONDS;
}
