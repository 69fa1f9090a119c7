// Sums up, in one warning, everything in a .map that would change its look or its play and that Gloam does not act on.
// unsupported-rules.ts says what those things are.
import type { MapConversion } from './conversion.ts';
import { classnameOf, type MapPosition, surfacesOf } from './map-file.ts';
import { isActedOnClass, unsupportedFlagsOf, unsupportedKeysOf } from './unsupported-rules.ts';

/** The most names of each kind that the warning lists, and the most letters of each name. */
const MAX_LISTED_NAMES = 100;
const MAX_NAME_LENGTH = 60;

/** Reports the warning, if there is anything to report. `definedTypes` are the entity types that have behaviour. */
export function warnAboutUnsupported(conversion: MapConversion, definedTypes: readonly string[]): void {
  const { entities, omissions, report } = conversion;
  const [classes, keys, flags, others] = [0, 1, 2, 3].map(() => new Map<string, number>());
  let first: MapPosition | undefined;
  const count = (counts: Map<string, number>, names: Iterable<string>, position: MapPosition): void => {
    for (const name of names) {
      counts.set(name, (counts.get(name) ?? 0) + 1);
      first ??= position;
    }
  };
  for (const entity of entities) {
    const name = classnameOf(entity);
    const isDefined = definedTypes.includes(name);
    if (!isDefined && !isActedOnClass(name)) count(classes, [name || '(no classname)'], entity);
    // A game's own type may read any key. The keys of a class that is already listed would add nothing.
    count(keys, unsupportedKeysOf(entity, !isDefined && isActedOnClass(name)), entity);
    for (const surface of surfacesOf(entity)) count(flags, unsupportedFlagsOf(surface), surface);
  }
  for (const { name, position } of omissions) count(others, [name], position);
  if (!first) return;

  const parts = [
    classes.size > 0 && `the classes ${listOf(classes)}, which do nothing until a game defines types of those names`,
    keys.size > 0 && `the keys ${listOf(keys)}`,
    flags.size > 0 && `faces with ${listOf(flags)}`,
    others.size > 0 && listOf(others),
  ];
  const summary = parts.filter(Boolean).join('; ');
  const advice = 'The rest of the map works without them; docs/importing.md lists what is honoured';
  report('warning', first, `some of this map is not honoured: ${summary}. ${advice}`);
}

/** Lists names with their counts, the most frequent first. */
function listOf(counts: Map<string, number>): string {
  const sorted = [...counts].sort(([a, countA], [b, countB]): number => countB - countA || (a < b ? -1 : 1));
  const listed = sorted
    .slice(0, MAX_LISTED_NAMES)
    .map(([name, count]): string => `${name.slice(0, MAX_NAME_LENGTH).replace(/\s/g, ' ')} (${count})`);
  const rest = sorted.length - listed.length;
  return listed.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
