// Takes the player from the title through the briefing and the play to the ending, and shows the screen for each.
import type { Input, Simulation } from 'gloam';
import type { FrameParams, GameHandle, Settings } from 'gloam/browser';
import { outcomeOf } from '../mission/mission.ts';
import { statisticsOf } from '../mission/statistics.ts';
import { createMission } from '../rules.ts';
import { type Save, SaveError } from '../saves/format.ts';
import { Keeper } from '../saves/keeper.ts';
import { isLevelChanged, restoreState } from '../saves/state.ts';
import { Backdrop } from './backdrop.ts';
import { briefingScreen } from './briefing.ts';
import { endingScreen } from './ending.ts';
import { type Flow, MANOR } from './flow.ts';
import { HudView } from './hud.ts';
import { KeyNames } from './keys.ts';
import { mapScreen } from './map.ts';
import type { Menu } from './menu.ts';
import { pauseMenu } from './pause.ts';
import { explainSaveError, quickLoad, quickSave, takeDroppedSave } from './save-shortcuts.ts';
import { type Screen, Screens } from './screens.ts';
import { titleMenu } from './title.ts';

/** The last moments play on for this many seconds before the ending shows. */
const ENDING_SECONDS = { won: 0.8, lost: 2 };
const LEVEL_CHANGED =
  'The level has changed since this game was saved. It can still be loaded: you keep your place and what you carry, ' +
  'and whatever has changed starts afresh. The save itself is left as it is.';

export class Director implements Flow {
  readonly screens = new Screens();
  readonly keeper: Keeper;
  readonly keys: KeyNames;
  phase: 'title' | 'play' | 'ending' = 'play';
  private readonly hud: HudView;
  private backdrop: Backdrop | null = null;
  /** The title's or the pause menu, under any other screens. */
  private menu: Menu | null = null;
  private map: Screen | null = null;
  private endsAt: number | null = null;
  private manorLoad: Promise<boolean> | null = null;

  constructor(readonly game: GameHandle) {
    this.keeper = new Keeper(game);
    this.keys = new KeyNames(game);
    this.hud = new HudView(this.keys);
    this.hud.element.hidden = true;
    game.layer.append(this.hud.element, this.screens.element);
    game.on('start', (sim: Simulation): void => this.onStart(sim));
    game.on('pause', (): void => this.onPause());
    game.on('tick', (sim: Simulation): void => this.onTick(sim));
    game.on('frame', (shot: FrameParams): void => this.onFrame(shot));
    game.on('action', (action: string): void => this.onAction(action));
    game.on('input', ({ buttons }: Input): void => {
      this.hud.isGlancing = buttons.includes('objectives');
    });
    const honour = ({ reducedMotion }: Settings): void => void game.layer.classList.toggle('still', reducedMotion);
    game.on('settings', honour);
    honour(game.settings);
    game.layer.parentElement?.addEventListener('click', ({ target }: Event): void => {
      if (target instanceof HTMLCanvasElement && this.phase === 'play' && game.simulation) game.resume();
    });
    window.addEventListener('drop', (event: DragEvent): void => takeDroppedSave(this, event), true);
    if (new URLSearchParams(location.search).get('level')) this.onPause();
    else this.showTitle();
  }

  showTitle(): void {
    const { game } = this;
    this.phase = 'title';
    this.keeper.follow(null);
    game.pause();
    this.showMenu(titleMenu(this));
    if (game.level?.path === MANOR) game.play();
    else this.reachManor();
  }

  async showBriefing(): Promise<void> {
    const { top } = this.screens;
    const sim = (this.phase !== 'title' || (await this.reachManor())) && this.game.simulation;
    if (!sim || top !== this.screens.top) return;
    this.screens.push(briefingScreen(this, sim.world, statisticsOf(sim).difficulty));
  }

  async edit(): Promise<void> {
    if (this.phase === 'title' && (await this.reachManor())) this.leaveBackdrop();
    await this.game.edit();
  }

  begin(difficulty: number): void {
    const { level } = this.game;
    this.keeper.keepProgress();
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
      const isThere = game.level?.path === path || (await (path === MANOR ? this.reachManor() : game.load(path)));
      if (!isThere || !game.level) throw new SaveError(`This save is of “${path}”. Open that level first.`);
      const { world } = game.level;
      const sim = restoreState(save, world);
      if (isLevelChanged(save, world)) {
        game.pause();
        if (!(await screens.ask('The level has changed', LEVEL_CHANGED, 'Load it anyway'))) return;
      }
      this.play(sim);
    } catch (error) {
      explainSaveError(this, 'Not loaded', error);
    }
  }

  /** Resolves to whether the manor is the level. A load of it that is under way is not begun again. */
  private async reachManor(): Promise<boolean> {
    if (this.game.level?.path === MANOR) return true;
    this.manorLoad ??= this.game.load(MANOR).finally((): void => {
      this.manorLoad = null;
    });
    return this.manorLoad;
  }

  /** Puts a game that can be played in the place of the title's. */
  private leaveBackdrop(): void {
    if (!this.backdrop) return;
    this.phase = 'play';
    this.game.play();
  }

  private play(sim: Simulation): void {
    this.phase = 'play';
    this.game.play(sim);
    this.game.resume();
  }

  private showMenu(menu: Menu | null): void {
    this.menu = menu;
    this.screens.reset(menu ?? undefined);
  }

  private onStart(sim: Simulation): void {
    const path = this.game.level?.path;
    this.backdrop?.curtain.remove();
    this.backdrop = this.phase === 'title' && path === MANOR ? new Backdrop(sim) : null;
    this.endsAt = null;
    this.hud.clear();
    if (this.backdrop) this.game.layer.prepend(this.backdrop.curtain);
    else {
      this.phase = 'play';
      this.keeper.follow(sim, path);
      this.onPause();
    }
  }

  private onPause(): void {
    if (this.phase === 'play') this.showMenu(this.game.paused ? pauseMenu(this) : null);
    // Nobody plays behind the title or the ending.
    else this.game.pause();
  }

  private onTick(sim: Simulation): void {
    if (this.game.settings.subtitles) this.hud.subtitles.listen(sim);
    const outcome = outcomeOf(sim);
    if (outcome === 'playing' || this.phase !== 'play') return;
    this.endsAt ??= sim.seconds + ENDING_SECONDS[outcome];
    if (sim.seconds < this.endsAt) return;
    this.phase = 'ending';
    this.game.pause();
    this.menu = null;
    this.screens.reset(endingScreen(this, sim));
  }

  private onFrame(shot: FrameParams): void {
    const { game, hud } = this;
    this.backdrop?.direct(shot, game.settings.reducedMotion);
    if (game.settings.reducedMotion) shot.view.roll = 0;
    hud.element.toggleAttribute('hidden', game.paused);
    if (!game.paused && game.simulation) hud.update(game.simulation);
  }

  private onAction(action: string): void {
    const { game, screens } = this;
    if (action === 'quickLoad') quickLoad(this);
    if (action === 'editor') this.leaveBackdrop();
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

  /** Pauses with a page of the menu open, or resumes if it is open already. */
  private togglePage(label: string): void {
    if (this.menu?.page === label) this.game.resume();
    else {
      this.game.pause();
      if (this.screens.top === this.menu) this.menu?.open(label);
    }
  }
}
