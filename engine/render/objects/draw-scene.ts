// Draws a scene's shadows, meshes, panels and sprites over the walls, with a depth test.

import type { Scene } from '../../scene/scene.ts';
import { drawMesh } from './draw-mesh.ts';
import { drawPanel } from './draw-panel.ts';
import { drawShadow } from './draw-shadow.ts';
import { drawSprites } from './draw-sprites.ts';
import type { PolygonPainter } from './polygon-painter.ts';

export function drawScene(painter: PolygonPainter, scene: Scene): void {
  const { objects, panels, sprites } = scene;
  for (let i = 0; i < objects.length; i++) if (!objects[i].held) drawShadow(painter, scene, objects[i]);
  for (let i = 0; i < objects.length; i++) drawMesh(painter, objects[i]);
  for (let i = 0; i < panels.length; i++) drawPanel(painter, panels[i]);
  drawSprites(painter, sprites);
}
