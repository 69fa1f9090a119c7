// Takes a level from a path or from dropped files to the stage, behind a progress bar, and shows what was wrong with it.

import type { Rules } from '../../ecs/core/simulation.ts';
import { Simulation } from '../../ecs/simulation.ts';
import { nameOf } from '../../io/paths.ts';
import type { Problem } from '../../io/problems.ts';
import { entityFaultsOf } from '../../load/game-entities.ts';
import type { World } from '../../world/world.ts';
import type { GameLoadOptions } from '../game.ts';
import type { LevelRunner } from '../level-runner.ts';
import type { EngineUi } from '../ui/engine-ui.ts';
import { type FileSet, levelsAmong } from './dropped-files.ts';
import type { Loader } from './loader.ts';
import { failedLoad, type Loaded } from './messages.ts';
import { shippedLight } from './shipped-light.ts';

export class Loading {
  /** The level of the last load to end, well or badly, and the files that were dropped with it. */
  asked: { path: string; files: string[]; dropped?: FileSet } | null = null;
  /** Resolves when the latest load ends. Null if it has. */
  underWay: Promise<boolean> | null = null;
  /** The last files to be dropped, and the level among them. */
  private dropped: { files: FileSet; path: string } | null = null;
  /** Counts loads, so that one that has been overtaken can tell. */
  private turn = 0;
  private readonly loader: Loader;
  private readonly rules: Rules;
  private readonly stage: LevelRunner;
  private readonly chrome: EngineUi;
  private readonly onProblems: (problems: Problem[]) => void;

  constructor(
    loader: Loader,
    rules: Rules,
    stage: LevelRunner,
    chrome: EngineUi,
    onProblems: (problems: Problem[]) => void,
  ) {
    this.loader = loader;
    this.rules = rules;
    this.stage = stage;
    this.chrome = chrome;
    this.onProblems = onProblems;
  }

  /** Loads the first of `paths` that exists. */
  load(paths: string[], options: GameLoadOptions = {}): Promise<boolean> {
    const load = this.attempt(paths, options).finally((): void => {
      if (this.underWay === load) this.underWay = null;
    });
    this.underWay = load;
    return load;
  }

  private async attempt(paths: string[], { keepPlace = false, drafts, changed }: GameLoadOptions): Promise<boolean> {
    const turn = ++this.turn;
    const progress = (stage: string, fraction: number): void => {
      if (turn === this.turn && !keepPlace) this.chrome.loading.show(`${nameOf(paths[0])}: ${stage}`, fraction);
    };
    progress('Reading', 0);
    const dropped = this.dropped?.path === paths[0] ? this.dropped.files : undefined;
    const request = { paths, base: document.baseURI, dropped, drafts, changed };
    const light = keepPlace || dropped ? undefined : shippedLight(paths);
    const loaded = await this.loader.load(request, keepPlace, progress);
    if (loaded.world && turn === this.turn)
      loaded.problems.push(...(await this.problemsOfEntities(loaded.world, loaded)));
    progress('Fetching the light', 1);
    const shipped = await light;
    if (turn !== this.turn) return false;
    this.asked = { path: loaded.path, files: loaded.files, dropped };
    try {
      return this.finish(loaded, keepPlace, shipped);
    } catch (error) {
      return this.refuse(loaded.path, error);
    }
  }

  /** Opens the level among some files. Files with no level are added to the last ones, as textures that came late. */
  async open(arriving: FileSet | Promise<FileSet>): Promise<boolean> {
    try {
      const files = await arriving;
      const levels = await levelsAmong(files);
      if (levels.length === 0 && this.dropped) {
        const { path } = this.dropped;
        this.dropped.files = new Map([...this.dropped.files, ...files]);
        return await this.load([path], { keepPlace: this.stage.level?.path === path });
      }
      if (levels.length === 0)
        throw new Error('there is no level here: give a .map or a .json along with its textures');
      const path = levels.length === 1 ? levels[0] : await this.chrome.choose('Which level?', levels);
      if (path === null) return false;
      this.dropped = { files, path };
      return await this.load([path]);
    } catch (error) {
      return this.refuse('dropped files', error);
    }
  }

  /** Shows why something could not be loaded. */
  refuse(path: string, cause: unknown): boolean {
    this.turn++;
    return this.finish(failedLoad(path, cause), false);
  }

  private finish({ path, world, files, problems }: Loaded, keepPlace: boolean, shipped?: Uint8Array): boolean {
    const { stage, chrome } = this;
    const isGood = world !== null && problems.every(({ severity }) => severity !== 'error');
    chrome.loading.hide();
    chrome.problems.show(problems, !isGood && stage.level ? 'The last good level is still running.' : undefined);
    if (isGood && keepPlace && stage.simulation) stage.swap({ path, world, files }, stage.simulation);
    else if (isGood) stage.begin({ path, world, files }, new Simulation(world, this.rules), shipped);
    this.onProblems(problems);
    return isGood;
  }

  /** A game's entity types are code, which cannot be sent to the worker; only the worker knows the files' lines. */
  private async problemsOfEntities(world: World, { path, problems }: Loaded): Promise<Problem[]> {
    const found = entityFaultsOf(world, this.rules, path, problems);
    const places = found.length > 0 ? await this.loader.locate(found.map(({ source }) => source)) : [];
    return found.map(({ severity, message }, index) => ({ ...places[index], severity, message }));
  }
}
