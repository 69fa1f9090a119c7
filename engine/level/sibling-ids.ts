// Lets an entity name a light or entity of its own prefab: "./flame" becomes the full id of that use's "flame".
import { type ReportProblem, within } from '../io/problems.ts';
import { quote, suggestName } from '../io/spelling.ts';
import type { Entity } from '../world/world.ts';

/** An entity's field, and what was added to the ids beside the place where it is written. */
export interface EntityFieldRef {
  entity: Entity;
  key: string;
  prefix: string;
  suffix: string;
}

const SIBLING_PREFIX = './';

/** Rewrites the fields. A copy made by `repeat` names the same copy of its sibling, if there is one. */
export function resolveSiblingIds(
  fieldRefs: EntityFieldRef[],
  targets: { id?: string }[],
  report: ReportProblem,
): void {
  const ids = new Set(targets.flatMap(({ id }) => id ?? []));
  const warned = new Set<string>();
  for (const { entity, key, prefix, suffix } of fieldRefs) {
    const resolve = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(resolve);
      if (typeof value === 'object' && value !== null) {
        return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, resolve(inner)]));
      }
      if (typeof value !== 'string' || !value.startsWith(SIBLING_PREFIX)) return value;
      const name = value.slice(SIBLING_PREFIX.length);
      const id = [prefix + name + suffix, prefix + name].find((candidate) => ids.has(candidate));
      // What ends as a file's name does is a path, and is left alone.
      if (id === undefined && !/\.[a-z]\w*$/i.test(name) && !warned.has(name)) {
        warned.add(name);
        const siblings = [...ids]
          .filter((other) => other.startsWith(prefix))
          .map((other) => SIBLING_PREFIX + other.slice(prefix.length));
        const advice = suggestName(value, siblings, 'give one that "id"');
        report(
          'warning',
          within(entity.source, key),
          `${quote(value)} names no light or entity beside this one; ${advice}`,
        );
      }
      return id ?? value;
    };
    entity.fields[key] = resolve(entity.fields[key]);
  }
}
