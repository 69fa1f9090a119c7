// Memoisation. A `Memo` keeps the results of one level load for the next, so that after an edit only the steps whose
// input changed are computed again.

/** A result may be dropped when it is unused for this many loads in a row. A value above 1 keeps undo fast too. */
const MAX_IDLE_LOADS = 3;

/**
 * A cache of the results of loading steps. A key must cover everything that its step reads, and a result must never be
 * modified. If both rules hold, a load produces the same world with a memo as without one.
 */
export interface Memo {
  /**
   * Returns the cached result for this step and key, and calls `compute` if there is none. The key is passed as a
   * function so that `noMemo` can skip computing it.
   */
  getOrCompute<Value>(step: string, keyOf: () => number | string, compute: () => Value): Value;
  /** Returns a small integer that this memo has not returned before. */
  nextId(): number;
  /** Marks the end of a load. Every few loads, this drops the results that are no longer used. */
  endLoad(): void;
}

export function createMemo(): Memo {
  const steps = new Map<string, Map<number | string, { value: unknown; lastUsed: number }>>();
  let loadNumber = 0;
  return {
    ...noMemo(),
    getOrCompute<Value>(step: string, keyOf: () => number | string, compute: () => Value): Value {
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

/** Returns a memo that caches nothing and computes no keys, for a level that is loaded only once. */
export function noMemo(): Memo {
  let count = 0;
  return { getOrCompute: (_step, _keyOf, compute) => compute(), nextId: (): number => count++, endLoad(): void {} };
}

/**
 * Memoises a function by the identity of its argument, in a `WeakMap`. A result is kept for as long as the argument is
 * alive, so the argument must not be modified.
 */
export function memoizeByIdentity<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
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
