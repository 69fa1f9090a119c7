// What the eye looks through: the level's fog, or the murk and sway of water.

import type { Mat4 } from '../math/mat4.ts';
import { meanOf } from '../math/polygon.ts';
import { clamp } from '../math/scalar.ts';
import { distance, scratchVector, type Vec3 } from '../math/vec3.ts';
import type { View } from '../scene/scene.ts';
import { cellAt } from '../world/find-cell.ts';
import { packRgba } from '../world/texture.ts';
import { type Color, NO_CELL, type World } from '../world/world.ts';
import type { FrameContext } from './frame-context.ts';
import { FOG_COLOR, FOG_DISTANCE } from './kernel/layout.ts';

/** Under water, things are half hidden at this many metres. */
const MURK_DISTANCE = 3.5;
const PLAIN_WATER: Color = [0.12, 0.25, 0.28];
const DARKEST_MURK = 0.3;
const SWAY = 0.025;

export class Atmosphere {
  private readonly pass: FrameContext;
  private readonly world: World;
  /** The water cell that the eye is in, or `NO_CELL`. */
  private waterCell = NO_CELL;
  private waterColor = PLAIN_WATER;
  private readonly color = scratchVector();

  constructor(pass: FrameContext, world: World) {
    this.pass = pass;
    this.world = world;
  }

  enter({ eye }: View): void {
    const { heap, light, settings } = this.pass;
    const { world, color } = this;
    const cell = cellAt(world, eye);
    const isUnder = cell !== NO_CELL && world.cells[cell].medium === 'water' && settings.mode === 'lit';
    if (isUnder && this.waterCell === NO_CELL) this.waterColor = this.colorOfWaterNear(eye);
    this.waterCell = isUnder ? cell : NO_CELL;

    let shown = world.fog?.color;
    if (isUnder) {
      color.fill(1);
      light?.lightAt(eye, color);
      for (let channel = 0; channel < 3; channel++)
        color[channel] = clamp(color[channel], DARKEST_MURK, 1) * this.waterColor[channel];
      shown = color;
    }
    heap.f32[FOG_DISTANCE >> 2] = isUnder
      ? MURK_DISTANCE
      : world.fog && settings.mode === 'lit'
        ? world.fog.distance
        : 0;
    if (shown)
      heap.u32[FOG_COLOR >> 2] = packRgba(
        Math.round(shown[0] * 255),
        Math.round(shown[1] * 255),
        Math.round(shown[2] * 255),
      );
  }

  /** Stretches the picture to and fro while the eye is under water. */
  sway(worldToClip: Mat4): void {
    const { settings, seconds } = this.pass;
    if (this.waterCell === NO_CELL || !settings.sway) return;
    for (let column = 0; column < 16; column += 4) {
      worldToClip[column] *= 1 + SWAY * Math.sin(seconds * 1.5);
      worldToClip[column + 1] *= 1 - SWAY * Math.sin(seconds * 1.9);
    }
  }

  /** The mean colour of the nearest water's top, so that lava is red from within and slime green. */
  private colorOfWaterNear(eye: Vec3): Color {
    const { surfaces, materials } = this.world;
    const tops = surfaces.filter(({ backing, material }) => backing === 'water' && !materials[material].invisible);
    if (tops.length === 0) return PLAIN_WATER;
    const away = tops.map(({ polygons }) => distance(meanOf(polygons[0]), eye));
    const nearest = tops[away.indexOf(away.reduce((a, b) => Math.min(a, b)))];
    const { address } = this.pass.textures.mipsOf(materials[nearest.material].frames[0]).slice(-1)[0];
    const { u8 } = this.pass.heap;
    return [u8[address] / 255, u8[address + 1] / 255, u8[address + 2] / 255];
  }
}
