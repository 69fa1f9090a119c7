// Runs a load from start to end. It takes a path or dropped files, shows a progress bar and any problems, and passes
// the compiled level to the `LevelRunner`.

import type { Rules } from '../../ecs/core/simulation.ts';
import { Simulation } from '../../ecs/simulation.ts';
import { baseNameOf } from '../../io/paths.ts';
import type { Problem } from '../../io/problems.ts';
import { entityProblemsOf } from '../../load/game-entities.ts';
import type { World } from '../../world/world.ts';
import type { GameLoadOptions } from '../game.ts';
import type { LevelRunner } from '../level-runner.ts';
import type { EngineUi } from '../ui/engine-ui.ts';
import type { CompilerClient } from './compiler-client.ts';
import { type FileSet, findLevelPaths } from './dropped-files.ts';
import { failedLoad, type LoadOutcome } from './messages.ts';
import { fetchShippedBake, shippedFilesOf } from './shipped.ts';

export class LoadController {
  /** The level of the last load that ended, even if it failed, and the files that were dropped with it. */
  lastRequested: { path: string; files: string[]; dropped?: FileSet } | null = null;
  /** The promise of the latest load, or null if that load has ended. */
  pendingLoad: Promise<boolean> | null = null;
  /** The files that were dropped last, and the path of the level among them. */
  private dropped: { files: FileSet; path: string } | null = null;
  /** Increases with each load, so that an earlier load can detect that it has been superseded. */
  private latestLoadId = 0;
  private readonly compiler: CompilerClient;
  private readonly rules: Rules;
  private readonly runner: LevelRunner;
  private readonly ui: EngineUi;
  private readonly onProblems: (problems: Problem[]) => void;

  constructor(
    compiler: CompilerClient,
    rules: Rules,
    runner: LevelRunner,
    ui: EngineUi,
    onProblems: (problems: Problem[]) => void,
  ) {
    this.compiler = compiler;
    this.rules = rules;
    this.runner = runner;
    this.ui = ui;
    this.onProblems = onProblems;
  }

  /** Loads the first of `paths` that exists. Resolves to whether the level started. */
  load(paths: string[], options: GameLoadOptions = {}): Promise<boolean> {
    const load = this.runLoad(paths, options).finally((): void => {
      if (this.pendingLoad === load) this.pendingLoad = null;
    });
    this.pendingLoad = load;
    return load;
  }

  private async runLoad(paths: string[], { keepPlace = false, drafts, changed }: GameLoadOptions): Promise<boolean> {
    const loadId = ++this.latestLoadId;
    const progress = (step: string, fraction: number): void => {
      if (loadId === this.latestLoadId && !keepPlace)
        this.ui.loadingBar.show(`${baseNameOf(paths[0])}: ${step}`, fraction);
    };
    progress('Reading', 0);
    const dropped = this.dropped?.path === paths[0] ? this.dropped.files : undefined;
    const entityTypes = this.rules.entities?.map(({ name }) => name);
    const request = {
      paths,
      base: document.baseURI,
      dropped,
      shipped: shippedFilesOf(paths),
      drafts,
      changed,
      entityTypes,
    };
    const pendingBake = keepPlace || dropped ? undefined : fetchShippedBake(paths);
    const loaded = await this.compiler.load(request, keepPlace, progress);
    if (loaded.world && loadId === this.latestLoadId)
      loaded.problems.push(...(await this.findEntityProblems(loaded.world, loaded)));
    progress('Fetching the light', 1);
    const shippedBake = await pendingBake;
    if (loadId !== this.latestLoadId) return false;
    this.lastRequested = { path: loaded.path, files: loaded.files, dropped };
    try {
      return this.finish(loaded, keepPlace, shippedBake);
    } catch (error) {
      return this.fail(loaded.path, error);
    }
  }

  /**
   * Loads the level among some files. If they contain no level, they are added to the previously dropped files, so that
   * missing textures can be dropped later.
   */
  async open(pendingFiles: FileSet | Promise<FileSet>): Promise<boolean> {
    try {
      const files = await pendingFiles;
      const levels = await findLevelPaths(files);
      if (levels.length === 0 && this.dropped) {
        const { path } = this.dropped;
        this.dropped.files = new Map([...this.dropped.files, ...files]);
        return await this.load([path], { keepPlace: this.runner.level?.path === path });
      }
      if (levels.length === 0)
        throw new Error('there is no level here: give a .map or a .json along with its textures');
      const path = levels.length === 1 ? levels[0] : await this.ui.choose('Which level?', levels);
      if (path === null) return false;
      this.dropped = { files, path };
      return await this.load([path]);
    } catch (error) {
      return this.fail('dropped files', error);
    }
  }

  /** Shows why `path` could not be loaded, discards any load in progress, and returns false. */
  fail(path: string, cause: unknown): boolean {
    this.latestLoadId++;
    return this.finish(failedLoad(path, cause), false);
  }

  private finish({ path, world, files, problems }: LoadOutcome, keepPlace: boolean, shippedBake?: Uint8Array): boolean {
    const { runner, ui } = this;
    const isPlayable = world !== null && problems.every(({ severity }) => severity !== 'error');
    ui.loadingBar.hide();
    ui.problems.show(problems, !isPlayable && runner.level ? 'The last good level is still running.' : undefined);
    if (isPlayable && keepPlace && runner.simulation) runner.swap({ path, world, files }, runner.simulation);
    else if (isPlayable) runner.begin({ path, world, files }, new Simulation(world, this.rules), shippedBake);
    this.onProblems(problems);
    return isPlayable;
  }

  /**
   * Validates the entities against the game's entity types. This runs here because the types are code, which cannot be
   * sent to the worker. Only the compiler knows the line numbers, so it is asked for them.
   */
  private async findEntityProblems(world: World, { path, problems }: LoadOutcome): Promise<Problem[]> {
    const found = entityProblemsOf(world, this.rules, path, problems);
    const locations = found.length > 0 ? await this.compiler.locate(found.map(({ source }) => source)) : [];
    return found.map(({ severity, message }, index) => ({ ...locations[index], severity, message }));
  }
}
