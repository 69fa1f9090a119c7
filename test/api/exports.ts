// Reads what an entry point exports, with the doc comment of each name, from the source.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Exported {
  /** With `type ` in front if it has no value. */
  name: string;
  isDocumented: boolean;
}

const STATEMENT =
  /^(\/\*\*(?:(?!\*\/).)*\*\/\n)?export (?:(type )?\{([^}]*)\}(?: from '([^']*)')?|(?:async )?(\* as|\w+) (\w+)|(.))/gms;

export function exportsOf(file: string): Exported[] {
  return [...readFileSync(file, 'utf8').matchAll(STATEMENT)].flatMap(
    ([, comment, allTypes, list, from, kind, name, other]) => {
      if (other) throw new Error(`${file} has an export that does not name what it gives.`);
      if (list && !from) return [{ name: list.trim(), isDocumented: Boolean(comment) }];
      if (!list)
        return [{ name: /^(type|interface)$/.test(kind) ? `type ${name}` : name, isDocumented: Boolean(comment) }];
      const inner = exportsOf(join(dirname(file), from));
      const bare = (each: string) => each.replace('type ', '');
      return (list.match(/(type )?\w+/g) ?? []).map((each) => ({
        name: (allTypes ?? '') + each,
        isDocumented: inner.some((source) => bare(source.name) === bare(each) && source.isDocumented),
      }));
    },
  );
}
