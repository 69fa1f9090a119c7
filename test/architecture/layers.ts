// The rule for imports. docs/architecture.md says what each folder is for.
import { posix } from 'node:path';

/** The folders of engine/, lowest first. A file may import from its own folder and from earlier ones. */
export const LAYERS = `math util io world formats level compile draw2d light import physics sound scene animation
  ecs render debug load edit browser cli`.split(/\s+/);

/** The only files that may import each of these libraries. */
const LIBRARY_USERS: [library: RegExp, users: string][] = [
  [/^node:/, 'engine/cli/'],
  [/^(pixi\.js|howler)($|\/)/, 'engine/browser/'],
  [/^ecsy\//, 'engine/ecs/core/actor-store.ts'],
];

/** The same rule for the parts of one folder. Files directly in the folder are not ordered. */
const PARTS: Record<string, string[]> = {
  ecs: ['core', 'entities'],
  light: ['trace', 'bake', 'incremental', 'runtime'],
};

/** Returns why a file of engine/ or game/ may not have this import, or null if it may. */
export function importError(file: string, specifier: string): string | null {
  if (specifier === 'ecsy') return "ecsy's root can load a remote script; import single files of it";
  const [top, layer, part] = file.split('/');
  if (!specifier.startsWith('.')) {
    const users = LIBRARY_USERS.find(([library]) => library.test(specifier))?.[1];
    const isGameTool = file.startsWith('game/replay/') && specifier.startsWith('node:');
    return users && !file.startsWith(users) && !isGameTool ? `only ${users} may import it` : null;
  }
  const [toTop, toLayer, toPart] = posix.join(file, '..', specifier).split('/');
  if (top === 'game') return toTop === 'engine' ? 'the game uses only the public exports of "gloam"' : null;
  if (toTop === 'game') return 'the engine does not know the game';
  // The entry points, directly in engine/, gather the layers.
  if (!part || !toPart) return null;
  if (layer === 'cli' && toLayer === 'browser') return 'the command line has no page';
  if (LAYERS.indexOf(toLayer) > LAYERS.indexOf(layer)) return `${toLayer} is above ${layer}`;
  const parts = (layer === toLayer && PARTS[layer]) || [];
  return parts.includes(part) && parts.indexOf(toPart) > parts.indexOf(part) ? `${toPart} is above ${part}` : null;
}
