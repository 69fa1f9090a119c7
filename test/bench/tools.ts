// Shared helpers for the benchmarks: opening levels, pinning to CPU cores, and printing tables.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { disk } from '../../engine/cli/disk.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { add, type Vec3 } from '../../engine/math/vec3.ts';
import { isOpenAt, mediumAt } from '../../engine/physics/open-space.ts';
import { castRay } from '../../engine/physics/raycast.ts';
import type { World } from '../../engine/world/world.ts';

export const LQDM1_EYE: Vec3 = [22.5, -36.5, 4.4375];

export async function open(path: string, textures: string[] = []): Promise<World> {
  const { world, problems } = await loadLevel(path, disk, { textures });
  if (!world) throw new Error(problems.map(formatProblem).join('\n'));
  return world;
}

export const openMap = (corpus: string, name: string) =>
  open(join(corpus, 'levels', `${name}.map`), [join(corpus, 'textures')]);

/**
 * Pins this process to `cores` and returns whether that worked (Linux only). Child processes inherit the setting. The
 * speed of each core varies over time, so two timings that are compared must run on the same core.
 */
export function pinTo(cores: string): boolean {
  return spawnSync('taskset', ['-a', '-c', '-p', cores, String(process.pid)]).status === 0;
}

/**
 * Pins this thread to the core `own`, and V8's compiler and garbage collector threads to `others`. This imitates a
 * machine that has a spare core.
 */
export function pinApart(own: string, others: string): boolean {
  return pinTo(others) && spawnSync('taskset', ['-c', '-p', own, String(process.pid)]).status === 0;
}

/** Returns random eye positions throughout the level, each at standing height above a floor and not in water. */
export function standingPlaces(world: World, count: number, random: () => number): Vec3[] {
  const { min, max } = world.bounds;
  const eyes: Vec3[] = [];
  while (eyes.length < count) {
    const point = min.map((low, axis) => low + random() * (max[axis] - low)) as Vec3;
    const floor = isOpenAt(world, point) && castRay(world, point, add(point, [0, 0, -2]));
    if (
      !floor ||
      floor.normal[2] < 0.7 ||
      castRay(world, add(floor.point, [0, 0, 0.01]), add(floor.point, [0, 0, 1.75]))
    )
      continue;
    const eye = add(floor.point, [0, 0, 1.6]);
    if (mediumAt(world, eye) === 'air') eyes.push(eye);
  }
  return eyes;
}

/** Prints a Markdown table, ready to paste into the docs. The first row is the header. */
export function printTable(rows: (string | number)[][]): void {
  const text = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell)));
  const widths = text[0].map((_, column) => Math.max(...text.map((row) => row[column].length)));
  text.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(
    `${text.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`).join('\n')}\n`,
  );
}
