// Saves the game in the page: when asked, and by itself at calm moments.
import { CharacterController, type Simulation, type Texture } from 'gloam';
import type { GameHandle } from 'gloam/browser';
import { clockTime } from '../clock-time.ts';
import { tensionOf } from '../guards/index.ts';
import { areaOf } from '../mission/areas.ts';
import { briefingOf, DIFFICULTIES, outcomeOf } from '../mission/mission.ts';
import { statisticsOf } from '../mission/statistics.ts';
import { type Save, SaveError } from './format.ts';
import { Shelf } from './shelf.ts';
import { captureState } from './state.ts';
import { thumbnailOf } from './thumbnail.ts';

/** A new area is saved in only after this many seconds of play since the last save. */
const AUTOSAVE_SECONDS = 45;
/** An autosave waits for this many seconds of calm with a firm footing, so that it is not a trap to load. */
const CALM_SECONDS = 1.5;
/** A game shorter than this is not worth pushing an older autosave out for. */
const LEAST_SECONDS_KEPT = 5;

export class Keeper {
  readonly shelf = new Shelf(() => localStorage);
  private current: { sim: Simulation; path: string } | null = null;
  private frame: Texture | null = null;
  private savedAt = 0;
  /** When an autosave that is wanted may be made. */
  private dueAt: number | null = null;
  private hasWarned = false;

  constructor(private readonly game: GameHandle) {
    game.on('drawn', (frame: Texture): void => {
      this.frame = frame;
    });
    game.on('tick', (sim: Simulation): void => this.considerAutosave(sim));
    window.addEventListener('pagehide', (): void => this.keepProgress());
  }

  get canSave(): boolean {
    return this.current !== null && outcomeOf(this.current.sim) === 'playing';
  }

  /** Turns to another game, or to none. A mission that is left for another level, or for the title, is saved first. */
  follow(sim: Simulation | null, path = ''): void {
    if (this.current?.path !== path) this.keepProgress();
    this.current = sim && { sim, path };
    this.savedAt = sim?.seconds ?? 0;
    this.dueAt = null;
  }

  /** A save of this moment, which is not stored. With no name it takes that of the place. */
  capture(kind: Save['kind'], name = ''): Save {
    if (!this.current || !this.canSave) throw new SaveError('There is no game in play to save.');
    const { sim, path } = this.current;
    const { difficulty, loot } = statisticsOf(sim);
    const facts = briefingOf(sim.world) ? [DIFFICULTIES[difficulty].name, `${loot} in loot`] : [sim.world.name];
    return {
      kind,
      name: name.trim() || areaOf(sim)?.name || sim.world.name || path,
      savedAt: new Date().toISOString(),
      summary: [...facts, clockTime(sim.seconds)].filter(Boolean).join(' · '),
      picture: this.frame ? thumbnailOf(this.frame) : undefined,
      ...captureState(sim, path),
    };
  }

  /** It throws a `SaveError` if the game could not be saved. */
  save(kind: Save['kind'], name?: string): void {
    this.shelf.put(this.capture(kind, name));
    this.savedAt = this.current?.sim.seconds ?? 0;
    this.dueAt = null;
  }

  /** Saves a mission that has moved on since its last save. */
  keepProgress(): void {
    const sim = this.current?.sim;
    if (!sim || !this.canSave || !briefingOf(sim.world)) return;
    if (sim.seconds <= this.savedAt || sim.seconds < LEAST_SECONDS_KEPT) return;
    try {
      this.save('auto');
    } catch (error) {
      this.dueAt = null;
      if (!this.hasWarned) this.game.notify((error as Error).message);
      this.hasWarned = true;
    }
  }

  private considerAutosave(sim: Simulation): void {
    const isStale = sim.seconds - this.savedAt >= AUTOSAVE_SECONDS;
    const isWanted = sim.events.some(({ type }) => type === 'objective' || (type === 'area' && isStale));
    if (!isWanted && this.dueAt === null) return;
    const isCalm = tensionOf(sim) === 0 && sim.player.need(CharacterController).mode === 'walk';
    if (this.dueAt === null || !isCalm) this.dueAt = sim.seconds + CALM_SECONDS;
    else if (sim.seconds >= this.dueAt) this.keepProgress();
  }
}
