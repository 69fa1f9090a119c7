// The player's settings, stored in `localStorage`. The game still runs if the storage is damaged, full or blocked.
import { clamp } from '../math/scalar.ts';

/** The preferences that a player can change. They are stored in the browser, separately for each game. */
export interface Settings {
  /** The keys of each action that the player has rebound, by action name. Other actions have their default keys. */
  keys: Record<string, string[]>;
  /** A factor on the speed of looking with the mouse or a gamepad, from 0.1 to 4. */
  sensitivity: number;
  /** Whether looking up and down is inverted, for the mouse and the gamepad. */
  invert: boolean;
  /** The horizontal field of view, from 60 to 120 degrees. */
  fov: number;
  /** The brightness of the picture, from 0.5 to 2. The default is 1. */
  brightness: number;
  /** The master volume, from 0 to 1. The game must apply it, for example with `GameAudio.setVolume`. */
  volume: number;
  /** The height of the frame in pixels, or 0 to choose it automatically so as to keep up with the refresh rate. */
  resolution: number;
  /** Whether to show subtitles. The game must apply it. */
  subtitles: boolean;
  /** Whether to reduce motion effects. The default comes from the system's `prefers-reduced-motion`. */
  reducedMotion: boolean;
}

export const AUTOMATIC_RESOLUTION = 0;
export const RESOLUTIONS = [AUTOMATIC_RESOLUTION, 200, 240, 360, 480, 540, 720, 1080, 1440, 2160];

export const SETTING_RANGES = {
  sensitivity: { min: 0.1, max: 4, step: 0.05 },
  fov: { min: 60, max: 120, step: 1 },
  brightness: { min: 0.5, max: 2, step: 0.05 },
  volume: { min: 0, max: 1, step: 0.05 },
};

/** The version is part of the storage key, so that a release never overwrites settings that it cannot read. */
const VERSION = 1;

export function defaultSettings(reducedMotion = false): Settings {
  return {
    keys: {},
    sensitivity: 1,
    invert: false,
    fov: 90,
    brightness: 1,
    volume: 0.8,
    resolution: AUTOMATIC_RESOLUTION,
    subtitles: true,
    reducedMotion,
  };
}

/** Returns `base` with the valid values of `changes` applied. Numbers are clamped, and invalid values are ignored. */
export function mergeSettings(base: Settings, changes: unknown): Settings {
  const given = recordOf(changes);
  const merged = { ...base };
  for (const name of ['sensitivity', 'fov', 'brightness', 'volume'] as const) {
    if (Number.isFinite(given[name]))
      merged[name] = clamp(given[name] as number, SETTING_RANGES[name].min, SETTING_RANGES[name].max);
  }
  for (const name of ['invert', 'subtitles', 'reducedMotion'] as const) {
    if (typeof given[name] === 'boolean') merged[name] = given[name];
  }
  merged.resolution = RESOLUTIONS.find((height) => height === given.resolution) ?? base.resolution;
  if (given.keys) merged.keys = Object.fromEntries(Object.entries(recordOf(given.keys)).filter(isBinding));
  return merged;
}

/**
 * Returns a game's stored settings, or `defaults`. `getStorage` is a function because even reading the `localStorage`
 * property throws where storage is blocked.
 */
export function readSettings(getStorage: () => Storage, gameName: string, defaults: Settings): Settings {
  try {
    return mergeSettings(defaults, JSON.parse(getStorage().getItem(storageKeyOf(gameName)) ?? '{}'));
  } catch {
    return defaults;
  }
}

/** Stores a game's settings, and returns whether that succeeded. */
export function writeSettings(getStorage: () => Storage, gameName: string, settings: Settings): boolean {
  try {
    getStorage().setItem(storageKeyOf(gameName), JSON.stringify(settings));
    return true;
  } catch {
    return false;
  }
}

function storageKeyOf(gameName: string): string {
  return `${gameName}.settings.v${VERSION}`;
}

function recordOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

function isBinding(entry: [string, unknown]): entry is [string, string[]] {
  return Array.isArray(entry[1]) && entry[1].every((key) => typeof key === 'string');
}
