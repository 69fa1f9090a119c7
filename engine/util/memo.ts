// Remembers the steps of one load for the next, so that an edit repeats only the work that it changes.

/** An answer that this many loads in a row have not asked for is dropped. More than one makes an undo quick too. */
const MAX_IDLE_LOADS = 3;

/**
 * A key must stand for all that its step reads, and no answer may be changed afterwards. Then a load gives the same world
 * with a memo as without.
 */
export interface Memo {
  /** What `make` gives, now or when it was last called for this step and key. */
  recall<Value>(step: string, keyOf: () => number | string, compute: () => Value): Value;
  /** A small whole number that it has not given before. */
  serial(): number;
  /** Ends a load. */
  endLoad(): void;
}

export function createMemo(): Memo {
  const steps = new Map<string, Map<number | string, { value: unknown; lastUsed: number }>>();
  let loadNumber = 0;
  return {
    ...noMemo(),
    recall<Value>(step: string, keyOf: () => number | string, compute: () => Value): Value {
      let results = steps.get(step);
      if (!results) {
        results = new Map();
        steps.set(step, results);
      }
      const key = keyOf();
      let result = results.get(key);
      if (!result) {
        result = { value: compute(), lastUsed: loadNumber };
        results.set(key, result);
      }
      result.lastUsed = loadNumber;
      return result.value as Value;
    },
    endLoad(): void {
      if (++loadNumber % MAX_IDLE_LOADS !== 0) return;
      for (const results of steps.values()) {
        results.forEach(({ lastUsed: usedIn }, key): void => {
          if (usedIn < loadNumber - MAX_IDLE_LOADS) results.delete(key);
        });
      }
    },
  };
}

/** For a level that is loaded only once. It keeps nothing, and works out no keys. */
export function noMemo(): Memo {
  let count = 0;
  return { recall: (_step, _keyOf, compute) => compute(), serial: (): number => count++, endLoad(): void {} };
}

/** Remembers a function's answer for as long as its argument lives, which must not change meanwhile. */
export function byIdentity<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key: Key): Value => {
    let result = results.get(key);
    if (result === undefined) {
      result = compute(key);
      results.set(key, result);
    }
    return result;
  };
}
