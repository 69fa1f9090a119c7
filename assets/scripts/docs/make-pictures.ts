// Makes the pictures of the README, docs/mapping.md and docs/overlays.md. Run it from the project's root.
import { disk } from '../../../engine/cli/disk.ts';
import { writeOutputs } from '../../../engine/cli/outputs.ts';
import { encodePng } from '../../../engine/cli/write-png.ts';
import { dim } from '../../../engine/debug/dim.ts';
import { DARK, S_COLOR, T_COLOR, WHITE } from '../../../engine/debug/marks.ts';
import { drawOverlaid, type Overlay } from '../../../engine/debug/overlay.ts';
import type { OverlayCanvas } from '../../../engine/debug/overlay-canvas.ts';
import { OVERLAYS, type OverlayName } from '../../../engine/debug/overlays.ts';
import { penOf } from '../../../engine/debug/pen.ts';
import { blankTexture, drawImage } from '../../../engine/draw2d/draw.ts';
import { drawText } from '../../../engine/draw2d/text.ts';
import { Clock } from '../../../engine/ecs/clock.ts';
import { Simulation } from '../../../engine/ecs/simulation.ts';
import { formatProblem } from '../../../engine/io/problems.ts';
import { lightFor } from '../../../engine/light/runtime/level-light.ts';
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
const SHEET: OverlayName[] = ['basis', 'st', 'gradients', 'mip', 'portals', 'cells', 'overdraw', 'depth', 'light'];

const renderer = await createRenderer({});
let { world, scene } = await show('levels/courtyard.json');
save('courtyard', shoot(null, CLOISTER, 1280, 720));
save('courtyard-gradients', shoot(OVERLAYS.gradients, CLOISTER, 1280, 720));

({ world, scene } = await show('levels/gallery.json'));
save('mapping-basis', shoot(basisDiagram(), SKEWED_EXHIBIT));
save('mapping-abc', shoot(OVERLAYS.abc, LONG_ROOM));
save('mapping-affine', shoot(OVERLAYS.affine, OCTAGON));
save('mapping-gradients', shoot(OVERLAYS.gradients, LONG_ROOM));
save('overlays', contactSheet());

async function show(path: string): Promise<{ world: World; scene: Scene }> {
  const loaded = await loadLevel(path, disk);
  if (!loaded.world) throw new Error(loaded.problems.map(formatProblem).join('\n'));
  renderer.setWorld(loaded.world, lightFor(loaded.world, 'fine'));
  return { world: loaded.world, scene: new Clock(new Simulation(loaded.world)).scene };
}

function shoot(overlay: Overlay | null, view: View, width = 960, height = 540): Texture {
  renderer.resize(width, height);
  return drawOverlaid(renderer, world, view, scene, overlay);
}

function save(name: string, picture: Texture): void {
  writeOutputs([{ path: `docs/images/${name}.png`, content: encodePng(picture) }], []);
}

/** The skewed exhibit's own basis, and the way from P to one point on it. */
function basisDiagram(): Overlay {
  const frame = shoot(OVERLAYS.albedo, SKEWED_EXHIBIT);
  const { polygons, owners } = renderer.anatomy();
  const basis: Basis = polygons[owners[(frame.height / 2) * frame.width + frame.width / 2]].basis;
  const at = (s: number, t: number): Vec3 => pointAt(basis, s, t);
  const draw = (sheet: OverlayCanvas): void => {
    dim(sheet);
    const pen = penOf(sheet);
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

function contactSheet(): Texture {
  const [width, height, gap] = [480, 300, 4];
  const sheet = blankTexture(3 * width + 2 * gap, 3 * height + 2 * gap, DARK);
  for (const [i, name] of SHEET.entries()) {
    const [x, y] = [(i % 3) * (width + gap), Math.floor(i / 3) * (height + gap)];
    drawImage(sheet, shoot(OVERLAYS[name], LONG_ROOM, width, height), { x, y });
    drawText(sheet, name, x + 8, y + 8, WHITE, { scale: 2, rim: DARK });
  }
  return sheet;
}
