// Remembers the steps of one load for the next, so that an edit repeats only the work that it changes.

/** An answer that this many loads in a row have not asked for is dropped. More than one makes an undo quick too. */
const IDLE_LOADS = 3;

/**
 * A key must stand for all that its step reads, and no answer may be changed afterwards. Then a load gives the same world
 * with a memo as without.
 */
export interface Memo {
  /** What `make` gives, now or when it was last called for this step and key. */
  recall<Value>(step: string, keyOf: () => number | string, make: () => Value): Value;
  /** A small whole number that it has not given before. */
  serial(): number;
  /** Ends a load. */
  sweep(): void;
}

export function createMemo(): Memo {
  const steps = new Map<string, Map<number | string, { value: unknown; usedIn: number }>>();
  let load = 0;
  return {
    ...noMemo(),
    recall<Value>(step: string, keyOf: () => number | string, make: () => Value): Value {
      let answers = steps.get(step);
      if (!answers) {
        answers = new Map();
        steps.set(step, answers);
      }
      const key = keyOf();
      let answer = answers.get(key);
      if (!answer) {
        answer = { value: make(), usedIn: load };
        answers.set(key, answer);
      }
      answer.usedIn = load;
      return answer.value as Value;
    },
    sweep(): void {
      if (++load % IDLE_LOADS !== 0) return;
      for (const answers of steps.values()) {
        answers.forEach(({ usedIn }, key): void => {
          if (usedIn < load - IDLE_LOADS) answers.delete(key);
        });
      }
    },
  };
}

/** For a level that is loaded only once. It keeps nothing, and works out no keys. */
export function noMemo(): Memo {
  let count = 0;
  return { recall: (_step, _keyOf, make) => make(), serial: (): number => count++, sweep(): void {} };
}

/** Remembers a function's answer for as long as its argument lives, which must not change meanwhile. */
export function byIdentity<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (key: Key): Value => {
    let answer = answers.get(key);
    if (answer === undefined) {
      answer = make(key);
      answers.set(key, answer);
    }
    return answer;
  };
}
