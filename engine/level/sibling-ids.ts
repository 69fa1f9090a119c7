// Resolves relative ids in entity fields. An entity in a prefab writes "./flame" to refer to the light or entity
// "flame" in the same prefab instance, and that becomes a full id such as "porch/flame".
import { childSource, type ReportProblem } from '../io/problems.ts';
import { quote, suggestName } from '../io/spelling.ts';
import type { Entity } from '../world/world.ts';

/** An entity field that may contain relative ids. */
export interface EntityFieldRef {
  entity: Entity;
  key: string;
  /** The id prefix of the prefab instance in which the field is written, such as `porch/`. */
  prefix: string;
  /** The id suffix of the copy that `repeat` made, such as `.2`. It is empty for the first copy. */
  suffix: string;
}

const SIBLING_PREFIX = './';

/**
 * Replaces the relative ids in the fields, at any depth, with the full ids of `targets`. In a copy made by `repeat`, an
 * id refers to the sibling's copy with the same number, if that exists.
 */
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
      // A value that ends in a file extension is a relative path and not an id, so it gets no warning.
      if (id === undefined && !/\.[a-z]\w*$/i.test(name) && !warned.has(name)) {
        warned.add(name);
        const siblings = [...ids]
          .filter((other) => other.startsWith(prefix))
          .map((other) => SIBLING_PREFIX + other.slice(prefix.length));
        const advice = suggestName(value, siblings, 'give one that "id"');
        report(
          'warning',
          childSource(entity.source, key),
          `${quote(value)} names no light or entity beside this one; ${advice}`,
        );
      }
      return id ?? value;
    };
    entity.fields[key] = resolve(entity.fields[key]);
  }
}
