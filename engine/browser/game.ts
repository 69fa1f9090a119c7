// The public types of `startGame`: the definition that a game passes in, and the handle that it gets back.
import type { Overlay } from '../debug/overlay.ts';
import type { Input } from '../ecs/core/input.ts';
import type { Rules, Simulation } from '../ecs/core/simulation.ts';
import type { Problem } from '../io/problems.ts';
import type { Frame } from '../render/frame.ts';
import type { Renderer } from '../render/renderer.ts';
import type { FrameParams } from '../scene/frame-params.ts';
import type { World } from '../world/world.ts';
import type { Action, Actions } from './input/actions.ts';
import type { Settings } from './settings.ts';

/** The definition of a game, for `startGame`: its simulation `Rules`, and its options for running in a page. */
export interface GameDefinition extends Rules {
  /** The title in the menu. It is also part of the storage key, so that games on one host have separate settings. */
  name: string;
  /**
   * The path of the first level, relative to the page. The URL parameter `level` overrides it. If there is neither, no
   * level starts until you call `GameHandle.load`.
   */
  level?: string;
  /**
   * Input actions, by name. An entry adds an action or replaces the engine's action of that name, and null removes one.
   * While an action's key is down, its name is in `Input.buttons`.
   */
  actions?: Record<string, Action | null>;
  /** Returns the game's own debug overlays, by the names that the URL parameter `overlay` accepts. */
  overlays?: (game: GameHandle) => Record<string, Overlay>;
  /** The hooks to install at the start. Add others later with `GameHandle.on`. */
  hooks?: Partial<Hooks>;
  /** Set it to false to remove the engine's pause menu. The game must then call `GameHandle.resume` itself. */
  menu?: boolean;
  /** Set it to false to disable the level editor. */
  editor?: boolean;
  /** The levels that the engine's menu lists, as a map from title to path. */
  levels?: Record<string, string>;
  /** The element that the game fills. By default, the game fills the whole page. */
  parent?: HTMLElement;
}

/** The callbacks that a game can install, with `GameDefinition.hooks` or `GameHandle.on`. */
export interface Hooks {
  /** Called when a new simulation has started, after `load`, `open` or `play`. */
  start(simulation: Simulation, game: GameHandle): void;
  /** Called when the simulation continues in another world, after `swap` or a `load` with `keepPlace`. */
  swap(simulation: Simulation, game: GameHandle): void;
  /** Called when a load ends, whether or not it succeeded, with its errors and warnings. The list may be empty. */
  problems(problems: Problem[], game: GameHandle): void;
  /** Called when a key of an action is pressed. While the game is paused, it is called only for `tool` actions. */
  action(name: string, game: GameHandle): void;
  /** Called in each unpaused frame, before the frame's ticks. It may change `input`. */
  input(input: Input, game: GameHandle): void;
  /** Called after each tick. This is the time to read `simulation.events`. */
  tick(simulation: Simulation, game: GameHandle): void;
  /** Called before each frame is drawn, even while the game is paused. It may change `params`. */
  frame(params: FrameParams, game: GameHandle): void;
  /** Called after each frame is drawn and before it is shown, so it can draw over the frame's pixels. */
  drawn(frame: Frame, game: GameHandle): void;
  /** Called when the game pauses or resumes. */
  pause(paused: boolean, game: GameHandle): void;
  /**
   * Called once at the start, and after each change of the settings. The game itself must apply `volume` and
   * `subtitles`, and apply `reducedMotion` to its own effects.
   */
  settings(settings: Settings, game: GameHandle): void;
  /** Called when a debug overlay is selected, with its name, or with null when overlays are turned off. */
  overlay(name: string | null, game: GameHandle): void;
}

/** The options of `GameHandle.load`. */
export interface GameLoadOptions {
  /** Continues the current simulation in the loaded world, with no progress bar. Use it to reload an edited level. */
  keepPlace?: boolean;
  /** File contents to use instead of the stored files, by path. Use it to load unsaved edits. */
  drafts?: Record<string, string>;
  /**
   * The paths of the files that have changed since the last reload. If it is given, only these files are read again,
   * along with any that the dev server has reported as changed.
   */
  changed?: string[];
}

/** The level that is being played. */
export interface ActiveLevel {
  /** The path of the level's main file. */
  path: string;
  world: World;
  /** The paths of all of the files that were read to load the level. */
  files: string[];
}

/** The result of `GameHandle.benchmark`. Times are in milliseconds per frame. */
export interface PageBenchmark {
  /** The mean time to draw a frame, over a full turn of the view. */
  msPerFrame: number;
  /** The time to draw a frame at the slowest angle of view. */
  worstMs: number;
  /**
   * The time to pass a finished frame to the browser. It excludes the browser's later work, which a page cannot time.
   */
  presentMs: number;
  /** Whether frames are shown through WebGL or a 2D canvas. */
  presenter: 'webgl' | 'canvas';
}

/** Controls a running game. `startGame` returns it, and every hook receives it. */
export interface GameHandle {
  /** The current simulation, or null until a level has loaded. */
  readonly simulation: Simulation | null;
  /** The current level, or null until one has loaded. */
  readonly level: ActiveLevel | null;
  /** The renderer that draws the game's frames. */
  readonly renderer: Renderer;
  /**
   * An element over the canvas, for the game's own interface. The mouse passes through it, except over form controls,
   * links and elements with the class `gloam-sheet`.
   */
  readonly layer: HTMLElement;
  /** Resolves when the level's light maps are fully baked. */
  lit(): Promise<void>;
  /**
   * Loads and starts the level at `path`, relative to the page. Resolves to whether the level started. If it has
   * errors, they are shown and the previous level keeps running.
   */
  load(path: string, options?: GameLoadOptions): Promise<boolean>;
  /** Like `load`, for files that the user has picked: a level, with its textures, WADs and palette. */
  open(files: Iterable<File>): Promise<boolean>;
  /** Replaces the level's world with a recompiled one, without moving the player. It throws if no level has loaded. */
  swap(world: World): void;
  /**
   * Switches to another simulation of the level, such as one restored from a save. With no argument, it restarts the
   * level. It throws if no level has loaded.
   */
  play(simulation?: Simulation): void;

  /**
   * Whether the game is paused. It starts paused, and pauses on Escape, on a gamepad's Start and when the page is
   * hidden.
   */
  readonly paused: boolean;
  /** Pauses the simulation and releases the mouse. Frames are still drawn. */
  pause(): void;
  /**
   * Resumes play and captures the mouse. Call it from a click or a key press, or the browser may refuse the capture.
   */
  resume(): void;
  /** With true, shows the mouse cursor while play continues. With false, captures the mouse for looking again. */
  freeMouse(free: boolean): void;

  /** The player's current settings. */
  readonly settings: Readonly<Settings>;
  /** Changes some settings, applies them and stores them in the browser. Numbers are clamped to their ranges. */
  changeSettings(changes: Partial<Settings>): void;
  /** All input actions, the engine's and the game's, with their default keys. */
  readonly actions: Readonly<Actions>;
  /** Returns the keys that are currently bound to an action. Use `keyName` to show them to the player. */
  keysOf(action: string): string[];

  /** All debug overlays, the engine's and the game's, by name. */
  readonly overlays: Readonly<Record<string, Overlay>>;
  /** The name of the overlay that is shown, or null for none. */
  readonly overlay: string | null;
  /** Shows the overlay with this name, or none for null. An unknown name only shows a notice. */
  showOverlay(name: string | null): void;
  /** Opens the level editor, whose code is downloaded on first use. The game is paused while the editor is open. */
  edit(): Promise<void>;
  /** Shows a line of text for a few seconds. */
  notify(text: string): void;
  /**
   * Runs the benchmark of `gloam bench` at the current eye position, with a frame of this size in pixels. Resolves to
   * null if no level has loaded, or if another benchmark is running.
   */
  benchmark(width: number, height: number): Promise<PageBenchmark | null>;
  /**
   * Adds a hook, and returns a function that removes it.
   *
   * @example
   * ```ts
   * const removeHook = game.on('tick', (sim) => {
   *   if (sim.events.some(({ type }) => type === 'door-locked')) game.notify('It is locked.');
   * });
   * ```
   */
  on<Name extends keyof Hooks>(name: Name, hook: Hooks[Name]): () => void;
}
