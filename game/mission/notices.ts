// Notices: short messages that the HUD shows for a few seconds. They are part of the simulation's state.
import { defineComponent, type Simulation } from 'gloam';

export interface Notice {
  /** Increases with each new notice. */
  id: number;
  kind: 'hint' | 'pickup' | 'objective' | 'secret' | 'area' | 'notice';
  text: string;
}

const Notices = defineComponent('notices', { count: 0, list: [] as (Notice & { until: number })[] });

const MAX_NOTICES = 5;
/**
 * How many notices of one kind may be shown at once. Two hints are allowed, because a walking player may reach the next
 * hint before reading the previous one.
 */
const MAX_BY_KIND: Partial<Record<Notice['kind'], number>> = { hint: 2, area: 1 };
/** A notice is shown for this long, plus the time to read it at `LETTERS_PER_SECOND`. */
const BASE_SECONDS = 2.5;
const LETTERS_PER_SECOND = 16;

/**
 * Shows a notice for as long as it takes to read. It replaces a notice with the same text, and the oldest notice of its
 * kind if that kind is at its limit.
 */
export function showNotice(sim: Simulation, kind: Notice['kind'], text: string): void {
  const notices = sim.level.set(Notices);
  const shown = notices.list.filter((old) => old.until > sim.seconds && old.text !== text);
  const sameKind = shown.filter((old) => old.kind === kind);
  const kept =
    sameKind.length < (MAX_BY_KIND[kind] ?? MAX_NOTICES) ? shown : shown.filter((old) => old !== sameKind[0]);
  const until = sim.seconds + BASE_SECONDS + text.length / LETTERS_PER_SECOND;
  notices.list = [...kept, { id: ++notices.count, kind, text, until }].slice(-MAX_NOTICES);
}

/** Returns the notices that have not expired, oldest first. */
export function noticesOf(sim: Simulation): Notice[] {
  const list = sim.level.get(Notices)?.list ?? [];
  return list.filter(({ until }) => until > sim.seconds).map(({ id, kind, text }) => ({ id, kind, text }));
}
