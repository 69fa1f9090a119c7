// Implements `GameHandle`. It connects the input, loading, display and interface, and runs the frame loop.
import type { Overlay } from '../debug/overlay.ts';
import { OVERLAYS } from '../debug/overlays.ts';
import { MAX_FRAME_SECONDS } from '../ecs/clock.ts';
import { Simulation } from '../ecs/simulation.ts';
import { normalizePath } from '../io/paths.ts';
import type { Renderer } from '../render/renderer.ts';
import type { World } from '../world/world.ts';
import { Display } from './display/display.ts';
import type { Presenter } from './display/presenter.ts';
import { EditorLauncher } from './editor/launcher.ts';
import type { ActiveLevel, GameDefinition, GameHandle, GameLoadOptions, Hooks, PageBenchmark } from './game.ts';
import { HookList } from './hooks.ts';
import { type Actions, mergeActions } from './input/actions.ts';
import { Controls } from './input/controls.ts';
import { connectDevices, type Devices } from './input/devices.ts';
import { PauseController } from './input/pause-controller.ts';
import { LevelRunner } from './level-runner.ts';
import type { CompilerClient } from './loading/compiler-client.ts';
import { acceptDrops } from './loading/drop.ts';
import { fileSetOfPicked } from './loading/dropped-files.ts';
import { reloadOnChange } from './loading/hot-reload.ts';
import { LoadController } from './loading/load-controller.ts';
import { applyUrlParameters } from './loading/url-parameters.ts';
import { defaultSettings, mergeSettings, readSettings, type Settings, writeSettings } from './settings.ts';
import type { EngineUi } from './ui/engine-ui.ts';

const getStorage = (): Storage => localStorage;

export class RunningGame implements GameHandle {
  readonly renderer: Renderer;
  readonly layer: HTMLElement;
  readonly actions: Actions;
  readonly overlays: Record<string, Overlay> = { ...OVERLAYS };
  settings: Settings;
  overlay: string | null = null;
  private readonly definition: GameDefinition;
  private readonly ui: EngineUi;
  private readonly hooks = new HookList((error) => this.ui.showError(error));
  private readonly controls: Controls;
  private readonly pauseController: PauseController;
  private readonly devices: Devices;
  private readonly runner: LevelRunner;
  private readonly loadController: LoadController;
  private readonly editor: EditorLauncher | null = null;
  private lastFrameMs: number | null = null;

  constructor(
    definition: GameDefinition,
    ui: EngineUi,
    compiler: CompilerClient,
    renderer: Renderer,
    presenter: Presenter,
  ) {
    const { hooks } = this;
    const canvas = presenter.canvas;
    const display = new Display(ui.root, presenter);
    const prefersReducedMotion = matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.definition = definition;
    this.ui = ui;
    this.renderer = renderer;
    this.layer = ui.layer;
    this.actions = mergeActions({ ...definition.actions, ...(definition.editor === false && { editor: null }) });
    this.settings = readSettings(getStorage, definition.name, defaultSettings(prefersReducedMotion));
    this.controls = new Controls(this.actions, this.settings);
    this.pauseController = new PauseController(canvas, (paused: boolean): void => {
      this.controls.releaseAll();
      hooks.call('pause', paused, this);
    });
    const { actions, controls, pauseController } = this;
    const onAction = (name: string): void => this.handleAction(name);
    const notify = (text: string): void => this.notify(text);
    this.devices = connectDevices({ root: ui.root, canvas, actions, controls, pauseController, onAction, notify });
    this.runner = new LevelRunner(this, display, hooks);
    this.loadController = new LoadController(compiler, definition, this.runner, ui, (problems) =>
      hooks.call('problems', problems, this),
    );
    reloadOnChange(this, this.loadController, compiler);
    acceptDrops(ui.dropTarget, (files) => this.loadController.open(files));
    if (definition.editor !== false) {
      const host = {
        game: this,
        rules: definition,
        root: ui.root,
        requestedLevel: () => this.loadController.lastRequested,
      };
      this.editor = new EditorLauncher(host);
    }

    Object.assign(this.overlays, definition.overlays?.(this));
    ui.attach(this, definition, display);
    for (const name of Object.keys(definition.hooks ?? {}) as (keyof Hooks)[]) {
      const hook = definition.hooks?.[name];
      if (hook) hooks.add(name, hook);
    }
    this.applySettings();
    applyUrlParameters(this, this.loadController, definition.level);
    requestAnimationFrame(this.loop);
  }

  get simulation(): Simulation | null {
    return this.runner.simulation;
  }

  get level(): ActiveLevel | null {
    return this.runner.level;
  }

  get paused(): boolean {
    return this.pauseController.paused;
  }

  lit(): Promise<void> {
    return this.runner.baker.settled();
  }

  load(path: string, options?: GameLoadOptions): Promise<boolean> {
    const level = normalizePath(path);
    return this.loadController.load([level], {
      ...options,
      drafts: { ...this.editor?.draftsOf(level), ...options?.drafts },
    });
  }

  open(files: Iterable<File>): Promise<boolean> {
    return this.loadController.open(fileSetOfPicked(files));
  }

  swap(world: World): void {
    const { level, simulation } = this.requireLevel();
    this.runner.swap({ ...level, world }, simulation);
  }

  play(simulation?: Simulation): void {
    const { level } = this.requireLevel();
    const next = simulation ?? new Simulation(level.world, this.definition);
    this.runner.begin({ ...level, world: next.world }, next);
  }

  pause(): void {
    this.pauseController.pause();
  }

  resume(): void {
    this.pauseController.resume();
  }

  freeMouse(free: boolean): void {
    this.pauseController.freeMouse(free);
  }

  changeSettings(changes: Partial<Settings>): void {
    this.settings = mergeSettings(this.settings, changes);
    const isStored = writeSettings(getStorage, this.definition.name, this.settings);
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
    this.ui.notify(text);
  }

  benchmark(width: number, height: number): Promise<PageBenchmark | null> {
    return this.runner.benchmark(width, height);
  }

  on<Name extends keyof Hooks>(name: Name, hook: Hooks[Name]): () => void {
    return this.hooks.add(name, hook);
  }

  private requireLevel(): { level: ActiveLevel; simulation: Simulation } {
    const { level, simulation } = this.runner;
    if (!level || !simulation) throw new Error('No level is in play: wait for `load`, or for the `start` hook.');
    return { level, simulation };
  }

  private applySettings(): void {
    this.controls.configure(this.settings);
    this.renderer.settings.brightness = this.settings.brightness;
    this.renderer.settings.sway = !this.settings.reducedMotion;
    this.hooks.call('settings', this.settings, this);
  }

  private handleAction(action: string): void {
    if (action === 'nextOverlay' || action === 'previousOverlay') {
      const names = [null, ...Object.keys(this.overlays)];
      const step = action === 'nextOverlay' ? 1 : -1;
      this.showOverlay(names.at((names.indexOf(this.overlay) + step) % names.length) ?? null);
    }
    this.hooks.call('action', action, this);
  }

  private readonly loop = (nowMs: number): void => {
    requestAnimationFrame(this.loop);
    const seconds = Math.min((nowMs - (this.lastFrameMs ?? nowMs)) / 1000, MAX_FRAME_SECONDS);
    this.lastFrameMs = nowMs;
    const input = this.devices.poll(seconds);
    try {
      this.runner.step(seconds, this.paused ? null : input, this.overlay === null ? null : this.overlays[this.overlay]);
    } catch (error) {
      this.pause();
      this.ui.showError(error);
    }
    this.ui.update(this.runner.baker.progress, this.pauseController.isCaptureRefused && !this.devices.isPadInUse);
  };
}
