// The lines of text that the thief is shown for a while.
import { defineComponent, type Simulation } from 'gloam';

export interface Notice {
  /** Each has a higher one than the last. */
  id: number;
  kind: 'hint' | 'pickup' | 'objective' | 'secret' | 'area' | 'notice';
  text: string;
}

const Notices = defineComponent('notices', { count: 0, list: [] as (Notice & { until: number })[] });

const MOST_NOTICES = 5;
const GLANCE_SECONDS = 2.5;
const LETTERS_PER_SECOND = 16;

/** Shows a line for as long as it takes to read. It takes the place of the same line, and a hint that of any hint. */
export function notify(sim: Simulation, kind: Notice['kind'], text: string): void {
  const notices = sim.level.set(Notices);
  const isSingle = kind === 'hint' || kind === 'area';
  const kept = notices.list.filter(
    (old) => old.until > sim.seconds && (isSingle ? old.kind !== kind : old.text !== text),
  );
  const until = sim.seconds + GLANCE_SECONDS + text.length / LETTERS_PER_SECOND;
  notices.list = [...kept, { id: ++notices.count, kind, text, until }].slice(-MOST_NOTICES);
}

/** The lines to show now, oldest first. */
export function noticesOf(sim: Simulation): Notice[] {
  const list = sim.level.get(Notices)?.list ?? [];
  return list.filter(({ until }) => until > sim.seconds).map(({ id, kind, text }) => ({ id, kind, text }));
}
