// Creates saves of the current game, both on request and automatically when no guard is alert.
import { CharacterController, type Simulation, type Texture } from 'gloam';
import type { GameHandle } from 'gloam/browser';
import { formatDuration } from '../format-duration.ts';
import { highestAlertStage } from '../guards/index.ts';
import { currentAreaOf } from '../mission/areas.ts';
import { briefingOf, DIFFICULTIES, outcomeOf } from '../mission/mission.ts';
import { statisticsOf } from '../mission/statistics.ts';
import { type Save, SaveError } from './format.ts';
import { SaveStore } from './save-store.ts';
import { captureState } from './state.ts';
import { saveThumbnailOf } from './thumbnail.ts';

/** Entering an area triggers an autosave only if this much play time has passed since the last save. */
const AUTOSAVE_SECONDS = 45;
/**
 * An autosave waits until the guards have been calm, and the thief on the ground, for this long. It is then safe to
 * load.
 */
const CALM_SECONDS = 1.5;
/** A shorter game is not autosaved, because it is not worth replacing an older autosave. */
const MIN_GAME_SECONDS = 5;

export class SaveManager {
  readonly store = new SaveStore(() => localStorage);
  private current: { sim: Simulation; path: string } | null = null;
  private frame: Texture | null = null;
  /** The simulation time of the last save, in seconds. */
  private savedAt = 0;
  /** The simulation time from which the pending autosave may be made, or null if none is pending. */
  private autosaveDueAt: number | null = null;
  private hasWarned = false;

  constructor(private readonly game: GameHandle) {
    game.on('drawn', (frame: Texture): void => {
      this.frame = frame;
    });
    game.on('tick', (sim: Simulation): void => this.considerAutosave(sim));
    window.addEventListener('pagehide', (): void => this.autosave());
  }

  get canSave(): boolean {
    return this.current !== null && outcomeOf(this.current.sim) === 'playing';
  }

  /**
   * Sets which game is saved, if any. If the level changes, or the title opens, the previous mission is autosaved
   * first.
   */
  setCurrentGame(sim: Simulation | null, path = ''): void {
    if (this.current?.path !== path) this.autosave();
    this.current = sim && { sim, path };
    this.savedAt = sim?.seconds ?? 0;
    this.autosaveDueAt = null;
  }

  /** Returns a save of the current moment, without storing it. The name defaults to that of the current area. */
  capture(kind: Save['kind'], name = ''): Save {
    if (!this.current || !this.canSave) throw new SaveError('There is no game in play to save.');
    const { sim, path } = this.current;
    const { difficulty, loot } = statisticsOf(sim);
    const details = briefingOf(sim.world) ? [DIFFICULTIES[difficulty].name, `${loot} in loot`] : [sim.world.name];
    return {
      kind,
      name: name.trim() || currentAreaOf(sim)?.name || sim.world.name || path,
      savedAt: new Date().toISOString(),
      summary: [...details, formatDuration(sim.seconds)].filter(Boolean).join(' · '),
      picture: this.frame ? saveThumbnailOf(this.frame) : undefined,
      ...captureState(sim, path),
    };
  }

  /** Captures and stores a save. Throws a `SaveError` on failure. */
  save(kind: Save['kind'], name?: string): void {
    this.store.put(this.capture(kind, name));
    this.savedAt = this.current?.sim.seconds ?? 0;
    this.autosaveDueAt = null;
  }

  /** Autosaves a mission that has advanced since its last save. Only the first failure is shown to the player. */
  autosave(): void {
    const sim = this.current?.sim;
    if (!sim || !this.canSave || !briefingOf(sim.world)) return;
    if (sim.seconds <= this.savedAt || sim.seconds < MIN_GAME_SECONDS) return;
    try {
      this.save('auto');
    } catch (error) {
      this.autosaveDueAt = null;
      if (!this.hasWarned) this.game.notify((error as Error).message);
      this.hasWarned = true;
    }
  }

  private considerAutosave(sim: Simulation): void {
    const isStale = sim.seconds - this.savedAt >= AUTOSAVE_SECONDS;
    const isWanted = sim.events.some(({ type }) => type === 'objective' || (type === 'area' && isStale));
    if (!isWanted && this.autosaveDueAt === null) return;
    const isCalm = highestAlertStage(sim) === 0 && sim.player.need(CharacterController).mode === 'walk';
    if (this.autosaveDueAt === null || !isCalm) this.autosaveDueAt = sim.seconds + CALM_SECONDS;
    else if (sim.seconds >= this.autosaveDueAt) this.autosave();
  }
}
