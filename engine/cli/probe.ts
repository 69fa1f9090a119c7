// `gloam probe`: prints, as JSON, what the renderer drew at given pixels.
import { EXIT_OK, parseCommand } from './command.ts';
import { openRenderSetup, RENDER_FLAGS } from './render-setup.ts';
import { clearProgress, showProgress } from './terminal.ts';
import { readViews } from './views.ts';

const FLAGS = {
  views: { value: 'FILE', required: true, about: 'A JSON list of { "eye", "yaw", "pitch", "fov", "size", "pixels" }' },
  ...RENDER_FLAGS,
} as const;

export async function run(args: string[]): Promise<number> {
  const about = 'Prints, for each pixel of each view, the material, distance, s and t that were drawn there.';
  const { input, flags } = parseCommand({ name: 'probe', input: 'LEVEL', about, flags: FLAGS }, args);
  const views = await readViews(flags.views);
  const { renderer, scene } = await openRenderSetup(input, flags);
  const answers = views.map(({ size: [width, height], pixels, ...view }, index) => {
    showProgress('Drawing', index / views.length);
    renderer.resize(width, height);
    renderer.draw(view, scene);
    return pixels.map(([x, y]) => (x >= 0 && y >= 0 && x < width && y < height ? renderer.probe(x, y) : null));
  });
  clearProgress();
  console.log(`[\n${answers.map((answer) => JSON.stringify(answer)).join(',\n')}\n]`);
  return EXIT_OK;
}
