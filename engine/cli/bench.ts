// `gloam bench`: runs the standard rendering benchmark on a level.
import { runBenchmark } from '../debug/benchmark.ts';
import { createLevelLight } from '../light/runtime/level-light.ts';
import { EXIT_OK, formatTable, parseCommand } from './command.ts';
import { parseEye, parseSize } from './flag-values.ts';
import { openRenderSetup, RENDER_FLAGS } from './render-setup.ts';
import { clearProgress, showProgress } from './terminal.ts';

const FLAGS = {
  json: { about: 'Print the result as JSON' },
  eye: { value: 'X,Y,Z', about: "Where to turn around, in metres; the default is the player's eye at the start" },
  size: { value: 'WxH', about: 'In pixels; the default is 1280x720' },
  ...RENDER_FLAGS,
} as const;

export async function run(args: string[]): Promise<number> {
  const about = 'Times 128 frames of the lit world alone, turning once around, with the caches warm.';
  const { input, flags } = parseCommand({ name: 'bench', input: 'LEVEL', about, flags: FLAGS }, args);
  const eye = flags.eye === undefined ? undefined : parseEye(flags.eye);
  const size = parseSize(flags.size ?? '1280x720');
  const { renderer, startView } = await openRenderSetup(input, { ...flags, 'no-entities': true }, (world) =>
    createLevelLight(world, 'quick'),
  );
  renderer.resize(...size);
  showProgress('Timing', 0.9);
  const result = {
    ...runBenchmark(renderer, eye ? { eye } : await startView()),
    kernel: renderer.kernel,
    threads: renderer.threads,
  };
  clearProgress();

  const ms = (time: number): string => `${time.toFixed(3)} ms`;
  const rows: [string, string][] = [
    ['frame', ms(result.msPerFrame)],
    ['slowest angle', ms(result.worstMs)],
    ...Object.entries(result.stages).map(([step, time]): [string, string] => [`  ${step}`, ms(time)]),
    ...Object.entries(result.counts).map(([name, count]): [string, string] => [name, count.toFixed(0)]),
    ['kernel', result.kernel],
    ['threads', String(result.threads)],
  ];
  console.log(flags.json ? JSON.stringify(result) : formatTable(rows));
  return EXIT_OK;
}
