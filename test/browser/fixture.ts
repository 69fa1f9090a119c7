// Opens pages for a test, and fails it if any had a page error or made a request to another host.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { clickToPlay, levelShown, type VisitOptions, visit } from './harness.ts';

export async function openPage(address: string, options?: VisitOptions) {
  const { page, faults, close } = await visit(address, options);
  onTestFinished(async () => {
    await close();
    expect(faults).toEqual([]);
  });
  return page;
}

/** The two rooms, in play. */
export async function playTwoRooms(options?: VisitOptions) {
  const page = await openPage('?level=two-rooms', options);
  await levelShown(page);
  await clickToPlay(page);
  return page;
}

/** A folder of these files, which lasts as long as the test. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'gloam-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

/** Starts a server on another origin for the length of the test. `asked` lists the URLs that were requested from it. */
export async function otherHost() {
  const asked = [];
  const server = createServer((request, response) => response.end(`${asked.push(request.url)}`));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  return { host: `127.0.0.1:${server.address().port}`, asked };
}
