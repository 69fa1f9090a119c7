// Light styles: the current strength of each light and each door, from flicker, switches and how far doors are open.

import { SUN } from '../light-map.ts';
import { type DoorShutFraction, doorTransmission, doorTransmissions, NO_DOOR } from '../trace/doors.ts';
import { type LitWorld, surfaceRoleOf } from '../trace/light-scene.ts';
import { flickerDip, flickerStep } from './flicker.ts';
import { isLightOn, type LightSwitches } from './sample-point.ts';

/**
 * The factors that scale light map layers. A layer's strength is `lights[light - SUN] * doors[door - NO_DOOR]`. Both
 * factors run from 0 to 1, and start from the level's initial state.
 */
export class LightStyles {
  readonly lights: Float64Array;
  readonly doors: Float64Array;
  private readonly world: LitWorld;
  private readonly doorBodies: number[];
  /** For each of the world's lights, its current flicker step, and how far it is dimmed at that step. */
  private readonly steps: Float64Array;
  private readonly dips: Float64Array;

  constructor(world: LitWorld) {
    const { lights, bodies, surfaces } = world;
    this.world = world;
    this.lights = new Float64Array([1, ...lights.map(({ on }) => (on ? 1 : 0))]);
    this.doors = doorTransmissions(world);
    this.doorBodies = [...bodies.keys()].filter((body) =>
      bodies[body].surfaces.some((surface) => surfaceRoleOf(world, surfaces[surface]) === 'door'),
    );
    this.steps = new Float64Array(lights.length).fill(Number.NaN);
    this.dips = new Float64Array(lights.length);
  }

  update(seconds: number, switches?: LightSwitches, shutFraction?: DoorShutFraction): void {
    const { world, doorBodies } = this;
    for (let i = 0; i < world.lights.length; i++) {
      const light = world.lights[i];
      const step = light.flicker > 0 ? flickerStep(i, seconds) : 0;
      if (step !== this.steps[i]) this.dips[i] = light.flicker * flickerDip(i, step);
      this.steps[i] = step;
      this.lights[i - SUN] = isLightOn(light, switches) ? 1 - this.dips[i] : 0;
    }
    for (let i = 0; i < doorBodies.length; i++)
      this.doors[doorBodies[i] - NO_DOOR] = doorTransmission(world, doorBodies[i], shutFraction);
  }
}
