// The game's top-level state machine: title, play and ending. It shows the screens for each phase, and connects the
// HUD, the menus and the saves to the engine's events.
import type { Input, Simulation } from 'gloam';
import type { FrameParams, GameHandle, Settings } from 'gloam/browser';
import { outcomeOf } from '../mission/mission.ts';
import { statisticsOf } from '../mission/statistics.ts';
import { createMission } from '../rules.ts';
import { type Save, SaveError } from '../saves/format.ts';
import { SaveManager } from '../saves/save-manager.ts';
import { isLevelChanged, restoreState } from '../saves/state.ts';
import { briefingScreen } from './briefing.ts';
import { endingScreen } from './ending.ts';
import { type GameFlowApi, MANOR_PATH } from './game-flow-api.ts';
import { HudView } from './hud.ts';
import { KeyNames } from './key-names.ts';
import { mapScreen } from './map.ts';
import type { GameMenu } from './menu.ts';
import { pauseMenu } from './pause.ts';
import { loadDroppedSave, quickLoad, quickSave, showSaveError } from './save-shortcuts.ts';
import { type GameScreen, ScreenStack } from './screen-stack.ts';
import { titleMenu } from './title.ts';
import { TitleCamera } from './title-camera.ts';

/** The game runs on for this long after the mission ends, before the ending screen appears. */
const ENDING_SECONDS = { won: 0.8, lost: 2 };
const LEVEL_CHANGED_TEXT =
  'The level has changed since this game was saved. It can still be loaded: you keep your place and what you carry, ' +
  'and whatever has changed starts afresh. The save itself is left as it is.';

export class GameFlow implements GameFlowApi {
  readonly screens = new ScreenStack();
  readonly saves: SaveManager;
  readonly keys: KeyNames;
  phase: 'title' | 'play' | 'ending' = 'play';
  private readonly hud: HudView;
  private titleCamera: TitleCamera | null = null;
  /** The title menu or the pause menu, which is at the bottom of the screen stack. */
  private menu: GameMenu | null = null;
  private map: GameScreen | null = null;
  /** The simulation time at which the ending screen appears, or null while the mission is in progress. */
  private endsAt: number | null = null;
  private manorLoad: Promise<boolean> | null = null;

  constructor(readonly game: GameHandle) {
    this.saves = new SaveManager(game);
    this.keys = new KeyNames(game);
    this.hud = new HudView(this.keys);
    this.hud.element.hidden = true;
    game.layer.append(this.hud.element, this.screens.element);
    game.on('start', (sim: Simulation): void => this.onStart(sim));
    game.on('pause', (): void => this.onPause());
    game.on('tick', (sim: Simulation): void => this.onTick(sim));
    game.on('frame', (frame: FrameParams): void => this.onFrame(frame));
    game.on('action', (action: string): void => this.onAction(action));
    game.on('input', ({ buttons }: Input): void => {
      this.hud.showsObjectives = buttons.includes('objectives');
    });
    const applyReducedMotion = ({ reducedMotion }: Settings): void =>
      void game.layer.classList.toggle('still', reducedMotion);
    game.on('settings', applyReducedMotion);
    applyReducedMotion(game.settings);
    game.layer.parentElement?.addEventListener('click', ({ target }: Event): void => {
      if (target instanceof HTMLCanvasElement && this.phase === 'play' && game.simulation) game.resume();
    });
    window.addEventListener('drop', (event: DragEvent): void => loadDroppedSave(this, event), true);
    if (new URLSearchParams(location.search).get('level')) this.onPause();
    else this.showTitle();
  }

  showTitle(): void {
    const { game } = this;
    this.phase = 'title';
    this.saves.setCurrentGame(null);
    game.pause();
    this.showMenu(titleMenu(this));
    if (game.level?.path === MANOR_PATH) game.play();
    else this.ensureManorLoaded();
  }

  async showBriefing(): Promise<void> {
    const { top } = this.screens;
    const sim = (this.phase !== 'title' || (await this.ensureManorLoaded())) && this.game.simulation;
    if (!sim || top !== this.screens.top) return;
    this.screens.push(briefingScreen(this, sim.world, statisticsOf(sim).difficulty));
  }

  async edit(): Promise<void> {
    if (this.phase === 'title' && (await this.ensureManorLoaded())) this.leaveTitle();
    await this.game.edit();
  }

  begin(difficulty: number): void {
    const { level } = this.game;
    this.saves.autosave();
    if (level) this.play(createMission(level.world, { difficulty }));
  }

  showMap(close = (): void => this.screens.back()): void {
    if (!this.game.simulation) return;
    this.map = mapScreen(this.game.simulation, close);
    this.screens.push(this.map);
  }

  async load(save: Save): Promise<void> {
    const { game, screens } = this;
    const { path } = save.level;
    try {
      const isLevelLoaded =
        game.level?.path === path || (await (path === MANOR_PATH ? this.ensureManorLoaded() : game.load(path)));
      if (!isLevelLoaded || !game.level) throw new SaveError(`This save is of “${path}”. Open that level first.`);
      const { world } = game.level;
      const sim = restoreState(save, world);
      if (isLevelChanged(save, world)) {
        game.pause();
        if (!(await screens.ask('The level has changed', LEVEL_CHANGED_TEXT, 'Load it anyway'))) return;
      }
      this.play(sim);
    } catch (error) {
      showSaveError(this, 'Not loaded', error);
    }
  }

  /** Loads the manor unless it is loaded or loading already. Resolves to whether it is the current level. */
  private async ensureManorLoaded(): Promise<boolean> {
    if (this.game.level?.path === MANOR_PATH) return true;
    this.manorLoad ??= this.game.load(MANOR_PATH).finally((): void => {
      this.manorLoad = null;
    });
    return this.manorLoad;
  }

  /** Replaces the simulation that runs behind the title with a playable one. */
  private leaveTitle(): void {
    if (!this.titleCamera) return;
    this.phase = 'play';
    this.game.play();
  }

  private play(sim: Simulation): void {
    this.phase = 'play';
    this.game.play(sim);
    this.game.resume();
  }

  private showMenu(menu: GameMenu | null): void {
    this.menu = menu;
    this.screens.reset(menu ?? undefined);
  }

  private onStart(sim: Simulation): void {
    const path = this.game.level?.path;
    this.titleCamera?.fadeOverlay.remove();
    this.titleCamera = this.phase === 'title' && path === MANOR_PATH ? new TitleCamera(sim) : null;
    this.endsAt = null;
    this.hud.clear();
    if (this.titleCamera) this.game.layer.prepend(this.titleCamera.fadeOverlay);
    else {
      this.phase = 'play';
      this.saves.setCurrentGame(sim, path);
      this.onPause();
    }
  }

  private onPause(): void {
    if (this.phase === 'play') this.showMenu(this.game.paused ? pauseMenu(this) : null);
    // The game must stay paused behind the title and the ending.
    else this.game.pause();
  }

  private onTick(sim: Simulation): void {
    if (this.game.settings.subtitles) this.hud.subtitles.addFromEvents(sim);
    const outcome = outcomeOf(sim);
    if (outcome === 'playing' || this.phase !== 'play') return;
    this.endsAt ??= sim.seconds + ENDING_SECONDS[outcome];
    if (sim.seconds < this.endsAt) return;
    this.phase = 'ending';
    this.game.pause();
    this.menu = null;
    this.screens.reset(endingScreen(this, sim));
  }

  private onFrame(frame: FrameParams): void {
    const { game, hud } = this;
    this.titleCamera?.update(frame, game.settings.reducedMotion);
    if (game.settings.reducedMotion) frame.view.roll = 0;
    hud.element.toggleAttribute('hidden', game.paused);
    if (!game.paused && game.simulation) hud.update(game.simulation);
  }

  private onAction(action: string): void {
    const { game, screens } = this;
    if (action === 'quickLoad') quickLoad(this);
    if (action === 'editor') this.leaveTitle();
    if (this.phase !== 'play') return;
    if (action === 'quickSave') quickSave(this);
    if (action === 'controls') this.togglePage('Controls');
    if (action === 'overlays') this.togglePage('Overlays');
    if (action !== 'map' || !game.simulation) return;
    if (screens.top === this.map) game.resume();
    else {
      game.pause();
      this.showMap(() => game.resume());
    }
  }

  /** Pauses and opens a page of the menu, or resumes if that page is already open. */
  private togglePage(label: string): void {
    if (this.menu?.page === label) this.game.resume();
    else {
      this.game.pause();
      if (this.screens.top === this.menu) this.menu?.open(label);
    }
  }
}
