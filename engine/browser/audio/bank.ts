// Loads a game's sound files in the background, and looks them up by name.
import { Howl } from 'howler';

/** The sounds of a game. */
export interface SoundBank {
  /**
   * Returns a random loaded variant of a sound, avoiding the variant returned last. Returns null if none has loaded.
   */
  pick(name: string): Howl | null;
  /** When loading has ended, resolves to the paths of the files that could not be loaded. */
  loaded: Promise<string[]>;
  unload(): void;
}

/** This is low, to leave bandwidth for the level's own downloads. */
const MAX_PARALLEL_LOADS = 3;

/**
 * Starts loading `files`, which maps paths to URLs, and calls `onLoad` after each file that loads. The file
 * `dir/step-2.wav` is a variant of the sound `step`.
 */
export function loadSoundBank(files: Record<string, string>, onLoad: () => void): SoundBank {
  const variants = new Map<string, Howl[]>();
  const lastPicked = new Map<string, Howl>();
  const failed: string[] = [];
  const waiting = Object.entries(files).map(([path, url]): [string, Howl] => {
    const [, name, extension] = /([^/\\]*?)(?:-\d+)?(?:\.(\w+))?$/.exec(path) ?? [];
    // Howler cannot tell the format of a blob or data URL.
    const howl = new Howl({ src: [url], format: [extension?.toLowerCase() ?? 'wav'], preload: false });
    variants.set(name, [...(variants.get(name) ?? []), howl]);
    return [path, howl];
  });

  const loadWaitingFiles = async (): Promise<void> => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [path, howl] = next;
      const isLoaded = await new Promise<boolean>((resolve): void => {
        howl.once('load', (): void => resolve(true));
        howl.once('loaderror', (): void => resolve(false));
        howl.load();
      });
      if (isLoaded) onLoad();
      else failed.push(path);
    }
  };

  return {
    loaded: Promise.all(Array.from({ length: MAX_PARALLEL_LOADS }, loadWaitingFiles)).then((): string[] => failed),
    pick(name): Howl | null {
      if (!variants.has(name)) {
        console.warn(`There is no sound named "${name}". The sounds are: ${[...variants.keys()].join(', ')}.`);
        variants.set(name, []);
      }
      const ready = variants.get(name)?.filter((howl): boolean => howl.state() === 'loaded') ?? [];
      const candidates = ready.length > 1 ? ready.filter((howl): boolean => howl !== lastPicked.get(name)) : ready;
      if (candidates.length === 0) return null;
      const howl = candidates[Math.floor(Math.random() * candidates.length)];
      lastPicked.set(name, howl);
      return howl;
    },
    unload(): void {
      waiting.length = 0;
      for (const howl of [...variants.values()].flat()) howl.unload();
    },
  };
}
