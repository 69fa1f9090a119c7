import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/math/scalar.ts';
import { PriorityQueue } from '../../engine/util/priority-queue.ts';

test('a heap gives back what a sorted list would, through any mix of pushes and pops', () => {
  const random = seededRandom(1);
  const heap = new PriorityQueue();
  const sorted = [];
  for (let turn = 0; turn < 2000; turn++) {
    if (random() < (turn < 800 ? 0.7 : 0.3)) {
      const key = Math.floor(random() * 100);
      heap.push(key, key);
      sorted.push(key);
      sorted.sort((a, b) => a - b);
    } else expect(heap.pop()).toBe(sorted.shift());
    expect(heap.minKey).toBe(sorted[0] ?? Infinity);
  }
});
