import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { idleInput } from '../../../engine/index.ts';
import { decodeReplay, encodeReplay, playReplay } from '../../../game/replay/replay.ts';
import { createMission } from '../../../game/rules.ts';
import { hall, rambler } from '../../support/play.ts';
import { worldOf } from '../../support/worlds.ts';

const header = { level: 'level.json', difficulty: 2, seed: 7 };
const walk = Array.from({ length: 600 }, () => ({ ...idleInput(), forward: 1 }));
const text = encodeReplay({ ...header, inputs: walk });

describe("a replay's file", () => {
  it('keeps every input exactly, with a line for each run', () => {
    const replay = { ...header, inputs: Array.from({ length: 2000 }, rambler(3)) };
    expect(JSON.stringify(decodeReplay(encodeReplay(replay), 'r.json'))).toBe(JSON.stringify(replay));
    expect(JSON.parse(text)).toEqual({ version: 1, ...header, inputs: [[600, 1, 0, 0, 0, '']] });
  });

  it('is read in UTF-16, with CRLF and a comment', () => {
    const bytes = Buffer.from(`\ufeff// A stroll\n${text}`.replaceAll('\n', '\r\n'), 'utf16le');
    expect(decodeReplay(bytes, 'r.json')).toEqual({ ...header, inputs: walk });
  });

  it.each([
    ['"version": 1', '"version": 2', /^r.json:2:3: error: .*later version/],
    ['"difficulty": 2', '"difficulty": 3', /^r.json:4:3: error: "difficulty" must be 0, 1 or 2/],
    ['"seed": 7,', '', /^r.json:1:1: error: "seed" must be/],
    ['[600,1,', '[600,4,', /^r.json:7:10: error: forward must be a number from -1 to 1/],
    ['""]', '"run crouh"]', /^r.json:7:18: error: there is no button "crouh".*"crouch"/],
    ['[600,', '[0,', /^r.json:7:6: error: a run's ticks/],
    [',""]', ']', /^r.json:7:5: error: a run must be \[ticks/],
    ['[600,', '[9000000000,', /^r.json:6:3: error: .*limit is 4 hours/],
    ['\n  ]\n}', '', /^r.json:7:\d+: error: the file ends too soon/],
    [text, '[]', /^r.json:1:1: error: this is not a replay/],
  ])('is refused at the position of error %#', (good, bad, error) => {
    expect(() => decodeReplay(text.replace(good, bad), 'r.json')).toThrow(error);
  });
});

describe('npm run replay', () => {
  const level = { version: 1, ...hall([], [{ type: 'mission' }, { type: 'exit', at: [6, 0, 0] }]) };
  const folder = mkdtempSync(join(tmpdir(), 'gloam-replay-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const run = (content: string) => {
    writeFileSync(join(folder, 'level.json'), JSON.stringify(level));
    writeFileSync(join(folder, 'r.json'), content);
    const project = fileURLToPath(new URL('../../..', import.meta.url));
    return spawnSync('npm', ['--prefix', project, 'run', '-s', 'replay', '--', 'r.json'], {
      cwd: folder,
      encoding: 'utf8',
    });
  };

  it('prints the outcome, the tick of it and the hash of a live game', async () => {
    const world = await worldOf(level);
    const { ticks } = playReplay(world, { ...header, inputs: walk });
    // The time that it takes to cover 5 m at walking speed.
    expect(ticks / 60).toBeCloseTo(5 / 3.2, 0);
    const live = createMission(world, header);
    for (const input of walk.slice(0, ticks)) live.tick(input);
    const { status, stdout } = run(text);
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { outcome: 'won', ticks, hash: live.hash() }]);
  });

  it('names the line of a level that is not there, with no stack trace', () => {
    expect(run(text.replace('level.json', 'lost.json'))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^r.json:3:3: error: there is no level "lost.json".*\n$/),
    });
  });
});
