// Sound files by name, loaded in the background.
import { Howl } from 'howler';

/** The sounds of a game. */
export interface Bank {
  /** A loaded take of the sound, and not the last one given if there are others. Null while none has loaded. */
  pick(name: string): Howl | null;
  /** Gives the files that could not be loaded, once all have been tried. */
  loaded: Promise<string[]>;
  unload(): void;
}

/** Few enough to leave the level's own downloads their share of the connection. */
const LOADS_AT_ONCE = 3;

/** `files` leads from a path to its URL. `dir/step-2.wav` is a take of the sound `step`. */
export function loadBank(files: Record<string, string>, onLoad: () => void): Bank {
  const takes = new Map<string, Howl[]>();
  const lastPicked = new Map<string, Howl>();
  const failed: string[] = [];
  const waiting = Object.entries(files).map(([path, url]): [string, Howl] => {
    const [, name, ending] = /([^/\\]*?)(?:-\d+)?(?:\.(\w+))?$/.exec(path) ?? [];
    // Howler cannot tell the format of a blob or data URL.
    const howl = new Howl({ src: [url], format: [ending?.toLowerCase() ?? 'wav'], preload: false });
    takes.set(name, [...(takes.get(name) ?? []), howl]);
    return [path, howl];
  });

  const loadInTurn = async (): Promise<void> => {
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
    loaded: Promise.all(Array.from({ length: LOADS_AT_ONCE }, loadInTurn)).then((): string[] => failed),
    pick(name): Howl | null {
      if (!takes.has(name)) {
        console.warn(`There is no sound named "${name}". The sounds are: ${[...takes.keys()].join(', ')}.`);
        takes.set(name, []);
      }
      const ready = takes.get(name)?.filter((howl): boolean => howl.state() === 'loaded') ?? [];
      const fresh = ready.length > 1 ? ready.filter((howl): boolean => howl !== lastPicked.get(name)) : ready;
      if (fresh.length === 0) return null;
      const howl = fresh[Math.floor(Math.random() * fresh.length)];
      lastPicked.set(name, howl);
      return howl;
    },
    unload(): void {
      waiting.length = 0;
      for (const howl of [...takes.values()].flat()) howl.unload();
    },
  };
}
