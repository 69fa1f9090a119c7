// How strongly each source of light shines at this moment, after flicker, switches and doors.

import { SUN } from '../light-map.ts';
import { gapOf, NO_DOOR, type Shutness } from '../trace/doors.ts';
import { type LitWorld, roleOf } from '../trace/light-scene.ts';
import { flickerDip, flickerStep } from './flicker.ts';
import { isOn, type Switches } from './sample-point.ts';

/** A layer shines by `lights[light - SUN] * doors[door - NO_DOOR]`. Both run from 0 to 1, and start as the level does. */
export class Dimmers {
  readonly lights: Float64Array;
  readonly doors: Float64Array;
  private readonly world: LitWorld;
  private readonly doorBodies: number[];
  /** For each of the world's lights, the step of its flicker and how far it dips there. */
  private readonly steps: Float64Array;
  private readonly dips: Float64Array;

  constructor(world: LitWorld) {
    const { lights, bodies, surfaces } = world;
    this.world = world;
    this.lights = new Float64Array([1, ...lights.map(({ on }) => (on ? 1 : 0))]);
    this.doors = new Float64Array([1, ...bodies.map((_, body) => gapOf(world, body))]);
    this.doorBodies = [...bodies.keys()].filter((body) =>
      bodies[body].surfaces.some((surface) => roleOf(world, surfaces[surface]) === 'door'),
    );
    this.steps = new Float64Array(lights.length).fill(Number.NaN);
    this.dips = new Float64Array(lights.length);
  }

  update(seconds: number, switches?: Switches, shutness?: Shutness): void {
    const { world, doorBodies } = this;
    for (let i = 0; i < world.lights.length; i++) {
      const light = world.lights[i];
      const step = light.flicker > 0 ? flickerStep(i, seconds) : 0;
      if (step !== this.steps[i]) this.dips[i] = light.flicker * flickerDip(i, step);
      this.steps[i] = step;
      this.lights[i - SUN] = isOn(light, switches) ? 1 - this.dips[i] : 0;
    }
    for (let i = 0; i < doorBodies.length; i++)
      this.doors[doorBodies[i] - NO_DOOR] = gapOf(world, doorBodies[i], shutness);
  }
}
