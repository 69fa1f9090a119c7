// Reads and compiles levels, away from the page's thread. It lives on between loads, so that later ones run warm.
import { createAssetCache } from '../../level/assets.ts';
import type { FileSource } from '../../level/files.ts';
import type { Place, Source } from '../../level/problems.ts';
import { loadLevel } from '../../load/load-level.ts';
import { droppedFiles } from './dropped-files.ts';
import { type Answer, failedLoad, type Loaded, type LoadRequest, type Question } from './messages.ts';
import { servedFiles } from './served-files.ts';

let cache = createAssetCache();
let locate = ({ file }: Source): Place => ({ file, line: 1, column: 1 });
/** Questions are answered in turn, so that `cache` and `locate` are always those of the last load. */
let queue = Promise.resolve();

function answer(message: Answer): void {
  postMessage(message);
}

/** Drafts come first, then dropped files, then the server. Each file is read once. */
function filesOf({ paths, base, dropped, drafts = {} }: LoadRequest): FileSource {
  const served = servedFiles(base);
  // A dropped level may use the game's own kit and textures, as though it lay in levels/.
  const own = { read: async (path: string) => (await served.read(`levels/${path}`)) ?? served.read(path) };
  const files = dropped ? droppedFiles(dropped, /\.json$/i.test(paths[0]) ? own : undefined) : served;
  const known = new Map<string, Promise<Uint8Array | null>>();
  for (const [path, text] of Object.entries(drafts)) known.set(path, Promise.resolve(new TextEncoder().encode(text)));
  return {
    ...files,
    read(path: string): Promise<Uint8Array | null> {
      const bytes = known.get(path) ?? files.read(path);
      known.set(path, bytes);
      return bytes;
    },
  };
}

async function load(id: number, request: LoadRequest): Promise<Loaded> {
  if (!request.changed) cache = createAssetCache();
  for (const path of request.changed ?? []) for (const kept of [cache.textures, cache.meshes]) kept.delete(path);
  const source = filesOf(request);
  let path = request.paths[0];
  for (const other of request.paths.slice(1))
    if (!(await source.read(path)) && (await source.read(other))) path = other;
  const progress = (stage: string, fraction: number): void => answer({ id, stage, fraction });
  const loaded = await loadLevel(path, source, { textures: request.dropped ? ['.'] : [], cache, progress });
  locate = loaded.locate;
  return { path, world: loaded.world, problems: loaded.problems, files: loaded.files };
}

async function reply(question: Question): Promise<void> {
  const { id } = question;
  if ('locate' in question) return answer({ id, result: question.locate.map((source) => locate(source)) });
  try {
    answer({ id, result: await load(id, question.load) });
  } catch (error) {
    answer({ id, result: failedLoad(question.load.paths[0], error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Question>): void => {
  queue = queue.then(() => reply(data)).catch(reportError);
});
