// What a game gives to the page, and the handle that it gets back.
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

/** A game: the simulation's entity types and systems, and what the page adds to them. */
export interface GameDefinition extends Rules {
  /** Heads the menu, and keeps this game's settings apart from those of others on the same host. */
  name: string;
  /** The level to start in, relative to the page, unless the URL has a `level`. Without one, call `load`. */
  level?: string;
  /** More actions, or other keys for the engine's; null takes one away. Those held reach `Input.buttons` by name. */
  actions?: Record<string, Action | null>;
  /** More overlays, by the name that `?overlay=` takes. */
  overlays?: (game: GameHandle) => Record<string, Overlay>;
  hooks?: Partial<Hooks>;
  /** False for a game that has its own pause menu, and calls `resume` itself. */
  menu?: boolean;
  /** False for a game whose players should not have the level editor. */
  editor?: boolean;
  /** Levels for the engine's menu to offer: paths by title. */
  levels?: Record<string, string>;
  /** The element to fill. The default is the whole page. */
  parent?: HTMLElement;
}

/** The moments at which a game can act. */
export interface Hooks {
  /** A new simulation has begun, by `load`, `open` or `play`. */
  start(simulation: Simulation, game: GameHandle): void;
  /** The simulation carries on in another world, by `swap` or a `load` that keeps the place. */
  swap(simulation: Simulation, game: GameHandle): void;
  /** A load has ended, well or badly. */
  problems(problems: Problem[], game: GameHandle): void;
  /** An action's key has gone down. While paused, only tools are told of. */
  action(name: string, game: GameHandle): void;
  /** In each frame of play, before its ticks. It may change the input. */
  input(input: Input, game: GameHandle): void;
  /** After each tick: the time to read `simulation.events`. */
  tick(simulation: Simulation, game: GameHandle): void;
  /** Before each frame is drawn, paused or not. */
  frame(shot: FrameParams, game: GameHandle): void;
  /** After each frame is drawn, and before it is shown. */
  drawn(frame: Frame, game: GameHandle): void;
  /** The game has paused or resumed. */
  pause(paused: boolean, game: GameHandle): void;
  /** Once at the start, and after each change. The game must honour volume and subtitles, and reduced motion in its own effects. */
  settings(settings: Settings, game: GameHandle): void;
  overlay(name: string | null, game: GameHandle): void;
}

/** How `GameHandle.load` goes about it. */
export interface GameLoadOptions {
  /** Carries the simulation on in the new world, with no progress bar, as after an edit. */
  keepPlace?: boolean;
  /** Texts to use in place of files, by path, as for an unsaved edit. */
  drafts?: Record<string, string>;
  /** If given, only these of the last edit's files are read again, with any that the dev server has seen change. */
  changed?: string[];
}

/** The level in play. */
export interface ActiveLevel {
  path: string;
  world: World;
  /** The paths of the files that it was made from. */
  files: string[];
}

/** What `benchmark` found. Times are in milliseconds a frame. */
export interface PageBenchmark {
  msPerFrame: number;
  /** Drawing at the slowest angle. */
  worstMs: number;
  /** Handing a finished frame to the browser. What the browser then does with it cannot be timed from a page. */
  presentMs: number;
  presenter: 'webgl' | 'canvas';
}

/** A running game. */
export interface GameHandle {
  /** Null until a level has loaded, as `level` is. */
  readonly simulation: Simulation | null;
  readonly level: ActiveLevel | null;
  readonly renderer: Renderer;
  /** Covers the picture, for the game's own interface. Only controls and `.gloam-sheet` in it take the mouse. */
  readonly layer: HTMLElement;
  /** Resolves when the level's light is fully baked. */
  lit(): Promise<void>;
  /** Resolves to whether the level is now in play. If not, its problems are shown and the last good one carries on. */
  load(path: string, options?: GameLoadOptions): Promise<boolean>;
  /** As `load`, for files that a person picked: a level with its textures, WADs and palette. */
  open(files: Iterable<File>): Promise<boolean>;
  /** Puts a recompiled world in place of the level's. The player stays where they are. */
  swap(world: World): void;
  /** Plays another simulation of the same world: one restored from a save, or by default a fresh one. */
  play(simulation?: Simulation): void;

  /** A game starts paused, and pauses on Escape, on a pad's Start and when the page is hidden. */
  readonly paused: boolean;
  pause(): void;
  /** Call it from a click or a key press, or the browser may not let it capture the mouse. */
  resume(): void;
  /** Gives the player a cursor while play goes on, or takes it back for looking. */
  freeMouse(free: boolean): void;

  readonly settings: Readonly<Settings>;
  /** Applies and stores them. */
  changeSettings(changes: Partial<Settings>): void;
  readonly actions: Readonly<Actions>;
  /** The keys that do an action now. `keyName` says what to call them. */
  keysOf(action: string): string[];

  readonly overlays: Readonly<Record<string, Overlay>>;
  readonly overlay: string | null;
  showOverlay(name: string | null): void;
  /** Opens the level editor, which is fetched when it is first wanted. The game is paused while it is open. */
  edit(): Promise<void>;
  /** Shows a line of text for a few seconds. */
  notify(text: string): void;
  /** Times the workload of `gloam bench` at the present eye. Null with no level, or while another run is under way. */
  benchmark(width: number, height: number): Promise<PageBenchmark | null>;
  /** Adds a hook, and returns the function that takes it away. */
  on<Name extends keyof Hooks>(name: Name, hook: Hooks[Name]): () => void;
}
