// The level loading pipeline: read and validate the file, gather its materials and prefabs, expand them, and compile
// the result to a `World`.
import { compileWorld } from '../compile/compile.ts';
import { checkEntities, entityTypesOf } from '../ecs/entity-types.ts';
import { readMap } from '../import/read-map.ts';
import type { FileSource } from '../io/file-source.ts';
import { type FoundFile, findFile } from '../io/find-file.ts';
import { isMapFile } from '../io/paths.ts';
import { type FileLocation, type JsonSource, messageOf, type Problem, type ReportProgress } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import { type AssetCache, type AssetLoader, createAssetCache, createAssetLoader } from '../level/assets.ts';
import { buildCompilerInput } from '../level/build-compiler-input.ts';
import type { CompilerInput } from '../level/compiler-input.ts';
import type { LevelDocument } from '../level/document.ts';
import { gatherLibrary, type Library } from '../level/library.ts';
import { loadMaterials } from '../level/materials.ts';
import { loadModels } from '../level/models.ts';
import { readJsonLevel } from '../level/read-level.ts';
import { type Memo, noMemo } from '../util/memo.ts';
import type { World } from '../world/world.ts';
import { createProblemLog, type ProblemLog } from './problem-log.ts';

/** Optional settings for a load. */
export interface LoadOptions {
  /** For a `.map`: the folders and WAD files in which to look for its textures. */
  textures?: string[];
  /** For a `.map`: the path of the palette for its WAD2 files. */
  palette?: string;
  /** For a `.map`: the names of the game's own entity types, so that their classes are not reported as doing nothing. */
  entityTypes?: readonly string[];
  /** For a `.map`: what its warning advises about missing textures. */
  textureAdvice?: string;
  progress?: ReportProgress;
  /** A cache of decoded images and models. The load reads it and adds to it. */
  cache?: AssetCache;
  /** The results of the steps of earlier loads. The load reads them and adds to them. */
  memo?: Memo;
}

/** A level that is ready to compile. A field is null if errors prevented that stage from finishing. */
export interface PreparedLevel {
  document: LevelDocument | null;
  library: Library | null;
  compilerInput: CompilerInput | null;
  /**
   * The path of every file that was requested, even if it was not found. A change to any of them may change the level.
   */
  files: string[];
  log: ProblemLog;
}

/** What `loadLevel` returns. */
export interface LoadResult {
  /** The compiled level, or null if any problem is an error. */
  world: World | null;
  /** The errors and warnings, sorted by file and then by line. */
  problems: Problem[];
  /** Finds the file, line and column that a `source` in the world refers to. */
  locate(source: JsonSource): FileLocation;
}

/** A load's result together with its intermediate stages, which the command line and the editor use. */
export interface LoadedLevel extends LoadResult, Omit<PreparedLevel, 'log'> {}

/** The fraction of a load's progress that is complete after the textures are loaded, and after the models are. */
const PROGRESS_AFTER_TEXTURES = 0.35;
const PROGRESS_AFTER_MODELS = 0.5;

/**
 * Loads a `.json` or `.map` level. Mistakes in its files are never thrown: one call returns all of them as `problems`.
 */
export async function loadLevel(path: string, files: FileSource, options: LoadOptions = {}): Promise<LoadedLevel> {
  return compilePrepared(await prepareLevel(path, files, options), options.progress, options.memo);
}

/** The first half of `loadLevel`: reads all the files, and builds the compiler's input. */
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
  if (!document) return { document, library: null, compilerInput: null, files: [...requestedPaths], log };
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
  for (const entity of compilerInput?.entities ?? []) {
    const texts = document.entityTexts?.[Number(entity.source.path[1])];
    if (texts) entity.texts = texts;
  }
  const models = assetsFor('Loading models', PROGRESS_AFTER_TEXTURES, PROGRESS_AFTER_MODELS);
  if (compilerInput) {
    const { meshes, lights } = await loadModels(compilerInput, document.file, models, log.report);
    compilerInput.meshes = meshes;
    compilerInput.lights = [...compilerInput.lights, ...lights];
  }
  return { document, library, compilerInput, files: [...requestedPaths], log };
}

/** The second half of `loadLevel`: runs the compiler, and then the checks that need a compiled world. */
export function compilePrepared(
  { log, ...prepared }: PreparedLevel,
  progress?: ReportProgress,
  memo = noMemo(),
): LoadedLevel {
  const compileProgress: ReportProgress = (stage, fraction) =>
    progress?.(stage, PROGRESS_AFTER_MODELS + (1 - PROGRESS_AFTER_MODELS) * fraction);
  const world = prepared.compilerInput && compileWorld(prepared.compilerInput, log.report, compileProgress, memo);
  if (world) memo.endLoad();
  if (world?.cells.length === 0 && prepared.document?.json.brushes) {
    const message =
      'the level has no open space: solid brushes fill all of its air; put them before the air, or shrink them';
    log.report('error', { file: prepared.document.file, path: ['brushes'] }, message);
  }
  // An imported map must open despite its mistakes, so they are only warnings. A player inside a wall is moved out of
  // it, and an invalid field gets its default.
  const isImported = prepared.document?.json.fill || isMapFile(prepared.document?.file ?? '');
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
    if (found && isMapFile(path)) {
      const entityTypes = [...entityTypesOf().map(({ name }) => name), ...(options.entityTypes ?? [])];
      return await readMap(found.path, found.bytes, files, { ...options, entityTypes });
    }
    if (found) return readJsonMemoized(found, options.memo);
  } catch (thrown) {
    message = messageOf(thrown);
  }
  return { document: null, problems: [{ file: path, line: 1, column: 1, severity: 'error', message }] };
}

function readJsonMemoized({ path, bytes }: FoundFile, memo: Memo): ReturnType<typeof readJsonLevel> {
  const text = decodeText(bytes);
  return memo.getOrCompute(
    'document',
    () => `${path}\n${text}`,
    () => readJsonLevel(path, text),
  );
}

/** Wraps a file source to record each requested path, and to list each folder only once. */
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

/**
 * Wraps a file source to report the fraction of the requested files that have arrived. Over a network, waiting for
 * files takes most of a load's time. The fraction never decreases.
 */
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
