// Loads one map from each kind of file source: the disk, the dev server, a build, a drop and a plain web server.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { droppedFileSource } from '../../engine/browser/loading/dropped-files.ts';
import { levelFiles } from '../../engine/browser/loading/level-files.ts';
import { disk } from '../../engine/cli/disk.ts';
import { loadGameContent } from '../../engine/cli/vite/content.ts';
import { listFolder } from '../../engine/cli/vite/list-folder.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { filesOf } from '../support/worlds.ts';

export const MAP = 'levels/a.map';

export async function writeProject(contents): Promise<string> {
  const root = mkdtempSync(join(tmpdir(), 'gloam-textures-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const path of Object.keys(contents)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), await filesOf(contents).read(path));
  }
  return root;
}

/** Loads a map from each kind of source, and returns the result by the source's name. */
export async function loadEverywhere(contents) {
  const root = await writeProject(contents);
  const { read } = filesOf(contents);
  const blobs = new Map(
    await Promise.all(Object.keys(contents).map(async (it) => [`p/${it}`, new Blob([await read(it)])])),
  );
  const built = await loadGameContent(root, {});
  const shipped = levelFiles(MAP, 'http://localhost/', undefined, built.mapFiles[MAP]);
  return {
    check: await loadLevel(`${root}/${MAP}`, disk),
    dev: await loadLevel(MAP, { read, list: (folder, depth) => listFolder([root], folder, depth) }),
    build: { world: built.worlds.get(MAP), problems: built.problems },
    built: await loadLevel(MAP, { list: shipped.list, read: async (path) => built.files.get(path) ?? null }),
    drop: await loadLevel(`p/${MAP}`, droppedFileSource(blobs), { textures: ['.'] }),
    unlisted: await loadLevel(MAP, { read }),
    withIndexPage: await loadLevel(MAP, { read: async (path) => (await read(path)) ?? Buffer.from('<!doctype html>') }),
  };
}
