// The player's settings, kept in the browser's storage. A store that is damaged, full or forbidden does no harm.
import { clamp } from '../math/scalar.ts';

/** What a player can choose. */
export interface Settings {
  /** The keys of each action that has been rebound. */
  keys: Record<string, string[]>;
  /** Multiplies the speed of looking. */
  sensitivity: number;
  invert: boolean;
  /** Horizontal, in degrees. */
  fov: number;
  brightness: number;
  volume: number;
  /** The height of the frame in pixels, or 0 to have it chosen so as to hold the display's rate. */
  resolution: number;
  subtitles: boolean;
  reducedMotion: boolean;
}

export const AUTOMATIC = 0;
export const RESOLUTIONS = [AUTOMATIC, 200, 240, 360, 480, 540, 720, 1080, 1440, 2160];

export const RANGES = {
  sensitivity: { min: 0.1, max: 4, step: 0.05 },
  fov: { min: 60, max: 120, step: 1 },
  brightness: { min: 0.5, max: 2, step: 0.05 },
  volume: { min: 0, max: 1, step: 0.05 },
};

/** Each version has its own entry in the store, so that no release overwrites what it cannot read. */
const VERSION = 1;

export function defaultSettings(reducedMotion = false): Settings {
  return {
    keys: {},
    sensitivity: 1,
    invert: false,
    fov: 90,
    brightness: 1,
    volume: 0.8,
    resolution: AUTOMATIC,
    subtitles: true,
    reducedMotion,
  };
}

/** `base`, with every value of `changes` that makes sense. */
export function mergeSettings(base: Settings, changes: unknown): Settings {
  const given = recordOf(changes);
  const merged = { ...base };
  for (const name of ['sensitivity', 'fov', 'brightness', 'volume'] as const) {
    if (Number.isFinite(given[name])) merged[name] = clamp(given[name] as number, RANGES[name].min, RANGES[name].max);
  }
  for (const name of ['invert', 'subtitles', 'reducedMotion'] as const) {
    if (typeof given[name] === 'boolean') merged[name] = given[name];
  }
  merged.resolution = RESOLUTIONS.find((height) => height === given.resolution) ?? base.resolution;
  if (given.keys) merged.keys = Object.fromEntries(Object.entries(recordOf(given.keys)).filter(isBinding));
  return merged;
}

/** `store` is a function because merely naming `localStorage` throws where it is forbidden. */
export function readSettings(store: () => Storage, game: string, defaults: Settings): Settings {
  try {
    return mergeSettings(defaults, JSON.parse(store().getItem(entryOf(game)) ?? '{}'));
  } catch {
    return defaults;
  }
}

/** Returns whether they were stored. If not, they last as long as the page. */
export function writeSettings(store: () => Storage, game: string, settings: Settings): boolean {
  try {
    store().setItem(entryOf(game), JSON.stringify(settings));
    return true;
  } catch {
    return false;
  }
}

function entryOf(game: string): string {
  return `${game}.settings.v${VERSION}`;
}

function recordOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

function isBinding(entry: [string, unknown]): entry is [string, string[]] {
  return Array.isArray(entry[1]) && entry[1].every((key) => typeof key === 'string');
}
