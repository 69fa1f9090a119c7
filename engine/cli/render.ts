// `gloam render`: draws one frame of a level, and writes it as a PNG file.
import { drawOverlaid } from '../debug/overlay.ts';
import { canonicalOverlayName, OVERLAY_NAMES, OVERLAYS } from '../debug/overlays.ts';
import type { Illumination } from '../light/illumination.ts';
import { createLevelLight } from '../light/runtime/level-light.ts';
import { isOpenAt } from '../physics/open-space.ts';
import type { World } from '../world/world.ts';
import { badValueError, EXIT_OK, parseChoice, parseCommand } from './command.ts';
import { parseEye, parseNumber, parseSize } from './flag-values.ts';
import { refuseOverwrite, writeOutputs } from './outputs.ts';
import { openRenderSetup, RENDER_FLAGS } from './render-setup.ts';
import { clearProgress, printMessage, showProgress } from './terminal.ts';
import { encodePng } from './write-png.ts';

const MAX_SECONDS = 600;

const FLAGS = {
  output: { short: 'o', value: 'OUT.png', required: true, about: 'The file to write' },
  eye: { value: 'X,Y,Z', about: "Where to look from, in metres; the default is the player's view at the start" },
  yaw: { value: 'DEGREES', about: 'The way to face: 0 is +X and 90 is +Y' },
  pitch: { value: 'DEGREES', about: 'How far to look up' },
  fov: { value: 'DEGREES', about: 'The width of the view; the default is 90' },
  size: { value: 'WxH', about: 'In pixels; the default is 1280x720' },
  time: { value: 'SECONDS', about: 'How long the level runs first, to show animations; the default is 0' },
  overlay: { value: 'NAME', about: OVERLAY_NAMES.join(', ') },
  light: { value: 'quick|fine|none', about: 'How well to bake the light; the default is quick' },
  ...RENDER_FLAGS,
} as const;

export async function run(args: string[]): Promise<number> {
  const about = 'Draws one frame of a .json or .map level.';
  const { input, flags } = parseCommand({ name: 'render', input: 'LEVEL', about, flags: FLAGS }, args);
  const eye = flags.eye === undefined ? undefined : parseEye(flags.eye);
  const yaw = parseNumber('yaw', flags.yaw, undefined);
  const pitch = parseNumber('pitch', flags.pitch, undefined);
  const fov = parseNumber('fov', flags.fov, 90);
  if (fov <= 0 || fov >= 180) throw badValueError('fov', String(flags.fov), 'between 0 and 180');
  const seconds = parseNumber('time', flags.time, 0);
  if (seconds < 0 || seconds > MAX_SECONDS) throw badValueError('time', String(flags.time), `from 0 to ${MAX_SECONDS}`);
  const size = parseSize(flags.size ?? '1280x720');
  const overlay =
    flags.overlay === undefined ? null : parseChoice('overlay', canonicalOverlayName(flags.overlay), OVERLAY_NAMES);
  const quality = parseChoice('light', flags.light, ['quick', 'fine', 'none']);
  refuseOverwrite([flags.output], [input]);

  const lightOf = (world: World): Illumination | null =>
    quality === 'none' || overlay === 'albedo' ? null : createLevelLight(world, quality);
  const { world, files, renderer, scene, startView } = await openRenderSetup(input, flags, lightOf, seconds);
  const start = eye ? { eye, yaw: 0, pitch: 0 } : await startView();
  const view = { eye: start.eye, yaw: yaw ?? start.yaw, pitch: pitch ?? start.pitch, fov };
  if (!isOpenAt(world, view.eye))
    printMessage('gloam: warning: the eye is inside a wall or outside the level; move it with --eye');

  showProgress('Lighting and drawing', 0.9);
  renderer.resize(...size);
  const frame = drawOverlaid(renderer, world, view, scene, overlay && OVERLAYS[overlay]);
  writeOutputs([{ path: flags.output, content: encodePng(frame) }], files);
  clearProgress();
  return EXIT_OK;
}
