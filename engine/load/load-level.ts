// Loads a level from its files: read, check, gather materials and prefabs, expand, compile.
import { compileWorld } from '../compile/compile.ts';
import { checkEntities } from '../ecs/entity-types.ts';
import { readMap } from '../import/read-map.ts';
import type { FileSource } from '../io/file-source.ts';
import { type FoundFile, findFile } from '../io/find-file.ts';
import { isMap } from '../io/paths.ts';
import { type FileLocation, type JsonSource, messageOf, type Problem, type Progress } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import { type AssetCache, type AssetLoader, createAssetCache, createAssetLoader, loadModels } from '../level/assets.ts';
import { buildCompilerInput } from '../level/build-compiler-input.ts';
import type { CompilerInput } from '../level/compiler-input.ts';
import type { LevelDocument } from '../level/document.ts';
import { gatherLibrary, type Library } from '../level/library.ts';
import { loadMaterials } from '../level/materials.ts';
import { readJsonLevel } from '../level/read-level.ts';
import { type Memo, noMemo } from '../util/memo.ts';
import type { World } from '../world/world.ts';
import { createProblemLog, type ProblemLog } from './problem-log.ts';

/** What a load may be given beside the level. */
export interface LoadOptions {
  /** For a `.map`: folders and WADs to take its textures from. */
  textures?: string[];
  /** For a `.map`: the palette of its WAD2 files. */
  palette?: string;
  progress?: Progress;
  /** Decoded images and models, to use and to add to. */
  cache?: AssetCache;
  /** The steps of earlier loads, to use and to add to. */
  memo?: Memo;
}

/** A level before it is compiled. Each stage is null if faults kept it from being made. */
export interface PreparedLevel {
  document: LevelDocument | null;
  library: Library | null;
  blueprint: CompilerInput | null;
  /** Every file that was asked for, found or not. A change to any of them may change the level. */
  files: string[];
  log: ProblemLog;
}

/** What `loadLevel` returns. */
export interface LoadResult {
  /** The compiled level, or null if any problem is an error. */
  world: World | null;
  problems: Problem[];
  /** Finds the file, line and column that a `source` in the world refers to. */
  locate(source: JsonSource): FileLocation;
}

/** A load's result together with its intermediate stages, which the command line and the editor use. */
export interface LoadedLevel extends LoadResult, Omit<PreparedLevel, 'log'> {}

/** The shares of a load's progress that come before the models, and before the compiler. */
const PROGRESS_AFTER_TEXTURES = 0.35;
const PROGRESS_AFTER_MODELS = 0.5;

/** Loads a `.json` or `.map` level. Faults in its files are returned as problems, all in one run, and never thrown. */
export async function loadLevel(path: string, files: FileSource, options: LoadOptions = {}): Promise<LoadedLevel> {
  return compilePrepared(await prepareLevel(path, files, options), options.progress, options.memo);
}

/** The first half of `loadLevel`: all the reading, up to the blueprint. */
export async function prepareLevel(
  path: string,
  source: FileSource,
  options: LoadOptions = {},
): Promise<PreparedLevel> {
  const { memo = noMemo() } = options;
  const log = createProblemLog();
  const requestedPaths = new Set<string>();
  const files = withRequestTracking(source, requestedPaths);
  const addToLog = ({
    document,
    problems,
  }: {
    document: LevelDocument | null;
    problems: Problem[];
  }): LevelDocument | null => {
    log.add(problems);
    if (document) log.documents.set(document.file, document);
    return document;
  };

  options.progress?.('Reading', 0);
  const document = addToLog(await readLevel(path, files, { ...options, memo }));
  if (!document) return { document, library: null, blueprint: null, files: [...requestedPaths], log };
  const openIncluded = async (included: string): Promise<LevelDocument | 'missing' | null> => {
    const found = await findFile(files, included);
    return found ? addToLog(readJsonMemoized(found, memo)) : 'missing';
  };
  const library = await gatherLibrary(document, openIncluded, log.report);

  const { cache = createAssetCache(), progress } = options;
  const assetsFor = (stage: string, from: number, to: number): AssetLoader => {
    const onProgress = (fraction: number): void => progress?.(stage, from + (to - from) * fraction);
    return createAssetLoader(withProgress(files, onProgress), cache, log.report, requestedPaths);
  };
  const materials = await loadMaterials(
    document,
    library,
    assetsFor('Loading textures', 0, PROGRESS_AFTER_TEXTURES),
    log.report,
  );
  const compilerInput = buildCompilerInput(document, library, materials, log.report, memo);
  const models = assetsFor('Loading models', PROGRESS_AFTER_TEXTURES, PROGRESS_AFTER_MODELS);
  if (compilerInput) compilerInput.meshes = await loadModels(compilerInput.entities, models, log.report);
  return { document, library, blueprint: compilerInput, files: [...requestedPaths], log };
}

/** The second half of `loadLevel`: the compiler, and the checks that need a world. */
export function compilePrepared(
  { log, ...prepared }: PreparedLevel,
  progress?: Progress,
  memo = noMemo(),
): LoadedLevel {
  const compileProgress: Progress = (stage, fraction) =>
    progress?.(stage, PROGRESS_AFTER_MODELS + (1 - PROGRESS_AFTER_MODELS) * fraction);
  const world = prepared.blueprint && compileWorld(prepared.blueprint, log.report, compileProgress, memo);
  if (world) memo.endLoad();
  if (world?.cells.length === 0 && prepared.document?.json.brushes) {
    const message =
      'the level has no open space: solid brushes fill all of its air; put them before the air, or shrink them';
    log.report('error', { file: prepared.document.file, path: ['brushes'] }, message);
  }
  // A real map must open, faults and all: a player in a wall is moved out of it, and a bad field gets its default.
  const isImported = prepared.document?.json.fill || isMap(prepared.document?.file ?? '');
  if (world) checkEntities(world, (severity, ...problem) => log.report(isImported ? 'warning' : severity, ...problem));
  return { ...prepared, world: log.hasErrors() ? null : world, problems: log.list(), locate: log.locate };
}

async function readLevel(
  path: string,
  files: FileSource,
  options: LoadOptions & { memo: Memo },
): Promise<{ document: LevelDocument | null; problems: Problem[] }> {
  let message = 'there is no such file; check its name and folder';
  try {
    const found = await findFile(files, path);
    if (found && isMap(path)) return await readMap(found.path, found.bytes, files, options);
    if (found) return readJsonMemoized(found, options.memo);
  } catch (thrown) {
    message = messageOf(thrown);
  }
  return { document: null, problems: [{ file: path, line: 1, column: 1, severity: 'error', message }] };
}

function readJsonMemoized({ path, bytes }: FoundFile, memo: Memo): ReturnType<typeof readJsonLevel> {
  const text = decodeText(bytes);
  return memo.recall(
    'document',
    () => `${path}\n${text}`,
    () => readJsonLevel(path, text),
  );
}

/** The same files, noting each that is asked for, and listing each folder only once. */
function withRequestTracking(source: FileSource, requestedPaths: Set<string>): FileSource {
  const listings = new Map<string, Promise<string[] | null> | undefined>();
  const read = (path: string): Promise<Uint8Array | null> => {
    requestedPaths.add(path);
    return source.read(path);
  };
  const list = async (folder: string, depth?: number): Promise<string[] | null> => {
    const key = `${depth} ${folder}`;
    if (!listings.has(key)) listings.set(key, source.list?.(folder, depth));
    return (await listings.get(key)) ?? null;
  };
  return source.list ? { read, list } : { read };
}

/** The same files, telling what share of those asked for has come. Over a network that is most of a load. */
function withProgress(source: FileSource, onProgress: (fraction: number) => void): FileSource {
  let [started, finished, maxFraction] = [0, 0, 0];
  const read = async (path: string): Promise<Uint8Array | null> => {
    started++;
    const bytes = await source.read(path);
    maxFraction = Math.max(maxFraction, ++finished / started);
    onProgress(maxFraction);
    return bytes;
  };
  return { ...source, read };
}
