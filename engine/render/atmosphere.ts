// Effects of the medium around the eye: the level's fog, or the fog and the swaying view under water.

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

/** Under water, a pixel at this many metres is half fog. */
const WATER_FOG_DISTANCE = 3.5;
const DEFAULT_WATER_COLOR: Color = [0.12, 0.25, 0.28];
const MIN_WATER_LIGHT = 0.3;
const SWAY_AMPLITUDE = 0.025;

export class Atmosphere {
  private readonly context: FrameContext;
  private readonly world: World;
  /** Finding the water's colour is slow, so it is done only when the eye enters water. */
  private wasUnderwater = false;
  private waterColor = DEFAULT_WATER_COLOR;
  private readonly color = scratchVector();

  constructor(context: FrameContext, world: World) {
    this.context = context;
    this.world = world;
  }

  /** Sets the kernel's fog for a view. Returns true if the view is to be drawn as under water. */
  updateFog({ eye }: View): boolean {
    const { memory, light, settings } = this.context;
    const { world, color } = this;
    const cell = cellAt(world, eye);
    const isUnderwater = cell !== NO_CELL && world.cells[cell].medium === 'water' && settings.mode === 'lit';
    if (isUnderwater && !this.wasUnderwater) this.waterColor = this.colorOfWaterNear(eye);
    this.wasUnderwater = isUnderwater;

    let fogColor = world.fog?.color;
    if (isUnderwater) {
      color.fill(1);
      light?.lightAt(eye, color);
      for (let channel = 0; channel < 3; channel++)
        color[channel] = clamp(color[channel], MIN_WATER_LIGHT, 1) * this.waterColor[channel];
      fogColor = color;
    }
    memory.f32[FOG_DISTANCE >> 2] = isUnderwater
      ? WATER_FOG_DISTANCE
      : world.fog && settings.mode === 'lit'
        ? world.fog.distance
        : 0;
    if (fogColor)
      memory.u32[FOG_COLOR >> 2] = packRgba(
        Math.round(fogColor[0] * 255),
        Math.round(fogColor[1] * 255),
        Math.round(fogColor[2] * 255),
      );
    return isUnderwater;
  }

  /** Stretches a projection back and forth over time, for a view under water, unless the `sway` setting is off. */
  applySway(worldToClip: Mat4): void {
    const { settings, seconds } = this.context;
    if (!settings.sway) return;
    for (let column = 0; column < 16; column += 4) {
      worldToClip[column] *= 1 + SWAY_AMPLITUDE * Math.sin(seconds * 1.5);
      worldToClip[column + 1] *= 1 - SWAY_AMPLITUDE * Math.sin(seconds * 1.9);
    }
  }

  /** Returns the mean colour of the nearest water surface, so that lava is red from inside and slime is green. */
  private colorOfWaterNear(eye: Vec3): Color {
    const { surfaces, materials } = this.world;
    const waterSurfaces = surfaces.filter(
      ({ backing, material }) => backing === 'water' && !materials[material].invisible,
    );
    if (waterSurfaces.length === 0) return DEFAULT_WATER_COLOR;
    const distances = waterSurfaces.map(({ polygons }) => distance(meanOf(polygons[0]), eye));
    const nearest = waterSurfaces[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
    // The smallest mip level is a single texel with the mean colour.
    const { address } = this.context.textures.mipsOf(materials[nearest.material].frames[0]).slice(-1)[0];
    const { u8 } = this.context.memory;
    return [u8[address] / 255, u8[address + 1] / 255, u8[address + 2] / 255];
  }
}
