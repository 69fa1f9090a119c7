// Draws everything in a scene that is not a wall, over the finished walls and their depth.

import type { Scene } from '../../scene/scene.ts';
import { drawMesh } from './draw-mesh.ts';
import { drawPanel } from './draw-panel.ts';
import { drawShadow } from './draw-shadow.ts';
import { drawSprites } from './draw-sprites.ts';
import type { Painter } from './painter.ts';

/** Shadows go first, to fall on floors alone, and sprites after all that they blend over. */
export function drawScene(painter: Painter, scene: Scene): void {
  const { objects, panels, sprites } = scene;
  for (let i = 0; i < objects.length; i++) if (!objects[i].held) drawShadow(painter, scene, objects[i]);
  for (let i = 0; i < objects.length; i++) if (!objects[i].held) drawMesh(painter, objects[i]);
  for (let i = 0; i < panels.length; i++) drawPanel(painter, panels[i]);
  drawSprites(painter, sprites);
  for (let i = 0; i < objects.length; i++) if (objects[i].held) drawMesh(painter, objects[i]);
}
