// Renders the pictures in the README, docs/mapping.md and docs/overlays.md. Run it from the project's root.
import { disk } from '../../../engine/cli/disk.ts';
import { writeOutputs } from '../../../engine/cli/outputs.ts';
import { encodePng } from '../../../engine/cli/write-png.ts';
import { DARK, S_COLOR, T_COLOR, WHITE } from '../../../engine/debug/colors.ts';
import { dimFrame } from '../../../engine/debug/dim.ts';
import { drawOverlaid, type Overlay } from '../../../engine/debug/overlay.ts';
import type { OverlayCanvas } from '../../../engine/debug/overlay-canvas.ts';
import { OVERLAYS, type OverlayName } from '../../../engine/debug/overlays.ts';
import { overlayPenOf } from '../../../engine/debug/pen.ts';
import { blankTexture, drawImage } from '../../../engine/draw2d/draw.ts';
import { drawText } from '../../../engine/draw2d/text.ts';
import { Clock } from '../../../engine/ecs/clock.ts';
import { Simulation } from '../../../engine/ecs/simulation.ts';
import { formatProblem } from '../../../engine/io/problems.ts';
import { createLevelLight } from '../../../engine/light/runtime/level-light.ts';
import { loadLevel } from '../../../engine/load/load-level.ts';
import { pointAt } from '../../../engine/math/basis.ts';
import type { Basis } from '../../../engine/math/mapping.ts';
import type { Vec3 } from '../../../engine/math/vec3.ts';
import { createRenderer } from '../../../engine/render/renderer.ts';
import type { Scene, View } from '../../../engine/scene/scene.ts';
import type { Texture } from '../../../engine/world/texture.ts';
import type { World } from '../../../engine/world/world.ts';

const CLOISTER: View = { eye: [-3.4, -6.4, 1.7], yaw: 72, pitch: 13, fov: 90 };
const LONG_ROOM: View = { eye: [3.2, -0.6, 1.7], yaw: 30, pitch: -2, fov: 90 };
const SKEWED_EXHIBIT: View = { eye: [12.7, 0.5, 2.2], yaw: 68, pitch: 4, fov: 76 };
const OCTAGON: View = { eye: [17.4, -0.9, 1.7], yaw: 25, pitch: -24, fov: 105 };
const CONTACT_SHEET_OVERLAYS: OverlayName[] = [
  'basis',
  'st',
  'gradients',
  'mip',
  'portals',
  'cells',
  'overdraw',
  'depth',
  'light',
];

const renderer = await createRenderer({});
let { world, scene } = await openLevel('levels/courtyard.json');
savePicture('courtyard', renderView(null, CLOISTER, 1280, 720));
savePicture('courtyard-gradients', renderView(OVERLAYS.gradients, CLOISTER, 1280, 720));

({ world, scene } = await openLevel('levels/gallery.json'));
savePicture('mapping-basis', renderView(basisDiagram(), SKEWED_EXHIBIT));
savePicture('mapping-abc', renderView(OVERLAYS.abc, LONG_ROOM));
savePicture('mapping-affine', renderView(OVERLAYS.affine, OCTAGON));
savePicture('mapping-gradients', renderView(OVERLAYS.gradients, LONG_ROOM));
savePicture('overlays', contactSheet());

async function openLevel(path: string): Promise<{ world: World; scene: Scene }> {
  const loaded = await loadLevel(path, disk);
  if (!loaded.world) throw new Error(loaded.problems.map(formatProblem).join('\n'));
  renderer.setWorld(loaded.world, createLevelLight(loaded.world, 'fine'));
  return { world: loaded.world, scene: new Clock(new Simulation(loaded.world)).scene };
}

function renderView(overlay: Overlay | null, view: View, width = 960, height = 540): Texture {
  renderer.resize(width, height);
  return drawOverlaid(renderer, world, view, scene, overlay);
}

function savePicture(name: string, picture: Texture): void {
  writeOutputs([{ path: `docs/images/${name}.png`, content: encodePng(picture) }], []);
}

/**
 * Returns an overlay that draws the skewed exhibit's texture basis (P, S and T), and how one point is reached from P.
 */
function basisDiagram(): Overlay {
  const frame = renderView(OVERLAYS.albedo, SKEWED_EXHIBIT);
  const { polygons, owners } = renderer.anatomy();
  // The exhibit is the polygon at the centre of the frame.
  const basis: Basis = polygons[owners[(frame.height / 2) * frame.width + frame.width / 2]].basis;
  const at = (s: number, t: number): Vec3 => pointAt(basis, s, t);
  const draw = (canvas: OverlayCanvas): void => {
    dimFrame(canvas);
    const pen = overlayPenOf(canvas);
    pen.arrow(at(0, 0), at(1, 0), S_COLOR);
    pen.arrow(at(0, 0), at(0, 1), T_COLOR);
    pen.path([at(0.75, 0), at(0.75, 0.5), at(0, 0.5)]);
    pen.dot(at(0, 0));
    pen.dot(at(0.75, 0.5));
    pen.label(at(0, 0), 'P');
    pen.label(at(1, 0), 'S', S_COLOR);
    pen.label(at(-0.1, 1.05), 'T', T_COLOR);
    pen.label(at(0.85, 0.62), 'P + 0.75 S + 0.5 T');
  };
  return { title: 'The basis', about: '', legend: [], draw };
}

/** Returns one image that shows nine overlays of the same view, in a 3 by 3 grid. */
function contactSheet(): Texture {
  const [width, height, gap] = [480, 300, 4];
  const sheet = blankTexture(3 * width + 2 * gap, 3 * height + 2 * gap, DARK);
  for (const [i, name] of CONTACT_SHEET_OVERLAYS.entries()) {
    const [x, y] = [(i % 3) * (width + gap), Math.floor(i / 3) * (height + gap)];
    drawImage(sheet, renderView(OVERLAYS[name], LONG_ROOM, width, height), { x, y });
    drawText(sheet, name, x + 8, y + 8, WHITE, { scale: 2, rim: DARK });
  }
  return sheet;
}
