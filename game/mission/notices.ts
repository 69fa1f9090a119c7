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
/** A thief at a walk may come to the next hint before the last is read. */
const MOST_OF_KIND: Partial<Record<Notice['kind'], number>> = { hint: 2, area: 1 };
const GLANCE_SECONDS = 2.5;
const LETTERS_PER_SECOND = 16;

/** Shows a line for as long as it takes to read. It takes the place of the same line, or of the oldest of its kind. */
export function notify(sim: Simulation, kind: Notice['kind'], text: string): void {
  const notices = sim.level.set(Notices);
  const shown = notices.list.filter((old) => old.until > sim.seconds && old.text !== text);
  const alike = shown.filter((old) => old.kind === kind);
  const kept = alike.length < (MOST_OF_KIND[kind] ?? MOST_NOTICES) ? shown : shown.filter((old) => old !== alike[0]);
  const until = sim.seconds + GLANCE_SECONDS + text.length / LETTERS_PER_SECOND;
  notices.list = [...kept, { id: ++notices.count, kind, text, until }].slice(-MOST_NOTICES);
}

/** The lines to show now, oldest first. */
export function noticesOf(sim: Simulation): Notice[] {
  const list = sim.level.get(Notices)?.list ?? [];
  return list.filter(({ until }) => until > sim.seconds).map(({ id, kind, text }) => ({ id, kind, text }));
}
