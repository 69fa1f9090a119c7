// Joins the page's parts behind the handle that a game holds, and runs the frame loop.
import type { Overlay } from '../debug/overlay.ts';
import { OVERLAYS } from '../debug/overlays.ts';
import { Simulation } from '../ecs/simulation.ts';
import { normalizePath } from '../io/paths.ts';
import type { Renderer } from '../render/renderer.ts';
import type { World } from '../world/world.ts';
import { Display } from './display/display.ts';
import type { Presenter } from './display/presenter.ts';
import { EditorLauncher } from './editor/launcher.ts';
import type { ActiveLevel, GameDefinition, GameHandle, GameLoadOptions, Hooks, PageBenchmark } from './game.ts';
import { HookList } from './hooks.ts';
import { type Actions, actionsWith } from './input/actions.ts';
import { Controls } from './input/controls.ts';
import { connectDevices, type Devices } from './input/devices.ts';
import { PauseController } from './input/pause-controller.ts';
import { LevelRunner } from './level-runner.ts';
import { acceptDrops } from './loading/drop.ts';
import { filesPicked } from './loading/dropped-files.ts';
import { reloadOnChange } from './loading/hot-reload.ts';
import type { Loader } from './loading/loader.ts';
import { Loading } from './loading/loading.ts';
import { followParameters } from './loading/parameters.ts';
import { defaultSettings, mergeSettings, readSettings, type Settings, writeSettings } from './settings.ts';
import type { EngineUi } from './ui/engine-ui.ts';

/** After a longer stall the game carries on from where it was, and does not race to catch up. */
const LONGEST_FRAME_SECONDS = 0.25;

const store = (): Storage => localStorage;

export class RunningGame implements GameHandle {
  readonly renderer: Renderer;
  readonly layer: HTMLElement;
  readonly actions: Actions;
  readonly overlays: Record<string, Overlay> = { ...OVERLAYS };
  settings: Settings;
  overlay: string | null = null;
  private readonly definition: GameDefinition;
  private readonly chrome: EngineUi;
  private readonly hooks = new HookList((error) => this.chrome.showFault(error));
  private readonly controls: Controls;
  private readonly attention: PauseController;
  private readonly devices: Devices;
  private readonly stage: LevelRunner;
  private readonly loading: Loading;
  private readonly editor: EditorLauncher | null = null;
  private lastFrameMs: number | null = null;

  constructor(definition: GameDefinition, chrome: EngineUi, loader: Loader, renderer: Renderer, presenter: Presenter) {
    const { hooks } = this;
    const picture = presenter.canvas;
    const display = new Display(chrome.root, presenter);
    const prefersStillness = matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.definition = definition;
    this.chrome = chrome;
    this.renderer = renderer;
    this.layer = chrome.layer;
    this.actions = actionsWith({ ...definition.actions, ...(definition.editor === false && { editor: null }) });
    this.settings = readSettings(store, definition.name, defaultSettings(prefersStillness));
    this.controls = new Controls(this.actions, this.settings);
    this.attention = new PauseController(picture, (paused: boolean): void => {
      this.controls.releaseAll();
      hooks.call('pause', paused, this);
    });
    const { actions, controls, attention } = this;
    const onAction = (name: string): void => this.act(name);
    this.devices = connectDevices({ root: chrome.root, picture, actions, controls, attention, onAction });
    this.stage = new LevelRunner(this, display, hooks);
    this.loading = new Loading(loader, definition, this.stage, chrome, (problems) =>
      hooks.call('problems', problems, this),
    );
    reloadOnChange(this, this.loading, loader);
    acceptDrops(chrome.dropTarget, (files) => this.loading.open(files));
    if (definition.editor !== false) {
      const host = { game: this, rules: definition, root: chrome.root, asked: () => this.loading.asked };
      this.editor = new EditorLauncher(host);
    }

    Object.assign(this.overlays, definition.overlays?.(this));
    chrome.attach(this, definition, display);
    for (const name of Object.keys(definition.hooks ?? {}) as (keyof Hooks)[]) {
      const hook = definition.hooks?.[name];
      if (hook) hooks.add(name, hook);
    }
    this.applySettings();
    followParameters(this, this.loading, definition.level);
    requestAnimationFrame(this.loop);
  }

  get simulation(): Simulation | null {
    return this.stage.simulation;
  }

  get level(): ActiveLevel | null {
    return this.stage.level;
  }

  get paused(): boolean {
    return this.attention.paused;
  }

  lit(): Promise<void> {
    return this.stage.baker.settled();
  }

  load(path: string, options?: GameLoadOptions): Promise<boolean> {
    const level = normalizePath(path);
    return this.loading.load([level], { ...options, drafts: { ...this.editor?.draftsOf(level), ...options?.drafts } });
  }

  open(files: Iterable<File>): Promise<boolean> {
    return this.loading.open(filesPicked(files));
  }

  swap(world: World): void {
    const { level, simulation } = this.inPlay();
    this.stage.swap({ ...level, world }, simulation);
  }

  play(simulation?: Simulation): void {
    const { level } = this.inPlay();
    const next = simulation ?? new Simulation(level.world, this.definition);
    this.stage.begin({ ...level, world: next.world }, next);
  }

  pause(): void {
    this.attention.pause();
  }

  resume(): void {
    this.attention.resume();
  }

  freeMouse(free: boolean): void {
    this.attention.freeMouse(free);
  }

  changeSettings(changes: Partial<Settings>): void {
    this.settings = mergeSettings(this.settings, changes);
    const isStored = writeSettings(store, this.definition.name, this.settings);
    if (!isStored) this.notify('Settings cannot be stored here. They will last until the page is closed.');
    this.applySettings();
  }

  keysOf(action: string): string[] {
    return this.controls.keysOf(action);
  }

  showOverlay(name: string | null): void {
    if (name === null || Object.hasOwn(this.overlays, name)) {
      this.overlay = name;
      this.hooks.call('overlay', name, this);
    } else this.notify(`There is no overlay “${name}”. There are: ${Object.keys(this.overlays).join(', ')}.`);
  }

  async edit(): Promise<void> {
    await this.editor?.open();
  }

  notify(text: string): void {
    this.chrome.notify(text);
  }

  benchmark(width: number, height: number): Promise<PageBenchmark | null> {
    return this.stage.benchmark(width, height);
  }

  on<Name extends keyof Hooks>(name: Name, hook: Hooks[Name]): () => void {
    return this.hooks.add(name, hook);
  }

  private inPlay(): { level: ActiveLevel; simulation: Simulation } {
    const { level, simulation } = this.stage;
    if (!level || !simulation) throw new Error('No level is in play: wait for `load`, or for the `start` hook.');
    return { level, simulation };
  }

  private applySettings(): void {
    this.controls.configure(this.settings);
    this.renderer.settings.brightness = this.settings.brightness;
    this.renderer.settings.sway = !this.settings.reducedMotion;
    this.hooks.call('settings', this.settings, this);
  }

  private act(action: string): void {
    if (action === 'nextOverlay' || action === 'previousOverlay') {
      const names = [null, ...Object.keys(this.overlays)];
      const step = action === 'nextOverlay' ? 1 : -1;
      this.showOverlay(names.at((names.indexOf(this.overlay) + step) % names.length) ?? null);
    }
    this.hooks.call('action', action, this);
  }

  private readonly loop = (nowMs: number): void => {
    requestAnimationFrame(this.loop);
    const seconds = Math.min((nowMs - (this.lastFrameMs ?? nowMs)) / 1000, LONGEST_FRAME_SECONDS);
    this.lastFrameMs = nowMs;
    const input = this.devices.poll(seconds);
    try {
      this.stage.step(seconds, this.paused ? null : input, this.overlay === null ? null : this.overlays[this.overlay]);
    } catch (error) {
      this.pause();
      this.chrome.showFault(error);
    }
    this.chrome.update(this.stage.baker.progress, this.attention.isRefused && !this.devices.isPadInUse);
  };
}
