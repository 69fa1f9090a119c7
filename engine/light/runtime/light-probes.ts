// Lights objects. Shadow rays are cast once for each small cube of space, and kept for as long as there is room.

import type { Vec3 } from '../../math/vec3.ts';
import type { Color } from '../../world/world.ts';
import { walk } from '../bake/samples.ts';
import type { MovingLight } from '../falloff.ts';
import { SUN } from '../light-map.ts';
import { NO_DOOR } from '../trace/doors.ts';
import type { Lamp, LightScene } from '../trace/light-scene.ts';
import { createRay } from '../trace/polygon-pack.ts';
import type { Dimmers } from './light-styles.ts';
import { type Arrival, arrivalOf, type LightSink, measure, SHARE } from './sample-point.ts';

const CUBES_PER_METRE = 12;
const SLOTS = 2048;
/** A probe has one entry for all steady light, and the rest for the strongest that may change. */
const ENTRIES = 8;
/** An entry is a colour, then the way to its source times its brightness. */
const ENTRY_SIZE = 6;

const ray = createRay();

/** The light at points of one world. */
export class Probes implements LightSink {
  private readonly stage: LightScene;
  private readonly cubes = new Int32Array(SLOTS * 3);
  /** The number of entries in each slot: 0 if it is empty. */
  private readonly counts = new Uint8Array(SLOTS);
  private readonly lights = new Int32Array(SLOTS * ENTRIES);
  private readonly doors = new Int32Array(SLOTS * ENTRIES);
  private readonly entries = new Float32Array(SLOTS * ENTRIES * ENTRY_SIZE);
  private readonly sum = new Float32Array(ENTRY_SIZE);
  private readonly reached = new Float64Array(3);
  private readonly middle: Vec3 = [0.5, 0.5, 0.5];
  private filling = 0;

  constructor(stage: LightScene) {
    this.stage = stage;
  }

  /** As `Illumination.lightAt`. */
  read(point: Vec3, dimmers: Dimmers, moving: readonly MovingLight[], out: Color, toward?: Vec3): Color {
    const { entries, sum } = this;
    const slot = this.slotAt(point);
    sum.fill(0);
    for (let entry = slot * ENTRIES; entry < slot * ENTRIES + this.counts[slot]; entry++) {
      const strength = dimmers.lights[this.lights[entry] - SUN] * dimmers.doors[this.doors[entry] - NO_DOOR];
      for (let i = 0; i < ENTRY_SIZE; i++) sum[i] += entries[entry * ENTRY_SIZE + i] * strength;
    }
    for (let i = 0; i < moving.length; i++) {
      const arrival = arrivalOf(this.stage, moving[i], point);
      arrival[SHARE] *= moving[i].intensity;
      addTo(sum, 0, moving[i].color, arrival);
    }
    for (let channel = 0; channel < 3; channel++) out[channel] = Math.max(0, sum[channel]);
    if (toward) {
      const mean = (sum[0] + sum[1] + sum[2]) / 3;
      const whole = Math.max(mean, Math.sqrt(sum[3] * sum[3] + sum[4] * sum[4] + sum[5] * sum[5]), 1e-6);
      for (let axis = 0; axis < 3; axis++) toward[axis] = sum[axis + 3] / whole;
    }
    return out;
  }

  receive(lamp: Lamp | null, door: number, color: Color, arrival: Arrival): void {
    const { entries, filling: slot } = this;
    let entry = slot * ENTRIES;
    if (lamp?.varies || door !== NO_DOOR) {
      if (this.counts[slot] < ENTRIES) entry += this.counts[slot]++;
      else {
        entry++;
        for (let other = entry + 1; other < (slot + 1) * ENTRIES; other++) {
          if (this.weightOf(other) < this.weightOf(entry)) entry = other;
        }
        if (this.weightOf(entry) > (color[0] + color[1] + color[2]) * arrival[SHARE]) return;
      }
      this.lights[entry] = lamp?.light ?? SUN;
      this.doors[entry] = door;
      entries.fill(0, entry * ENTRY_SIZE, (entry + 1) * ENTRY_SIZE);
    }
    addTo(entries, entry * ENTRY_SIZE, color, arrival);
  }

  private weightOf(entry: number): number {
    const at = entry * ENTRY_SIZE;
    return this.entries[at] + this.entries[at + 1] + this.entries[at + 2];
  }

  /** The slot that holds the probe for a point, filled if need be. */
  private slotAt(point: Vec3): number {
    const { cubes } = this;
    const x = Math.floor(point[0] * CUBES_PER_METRE) | 0;
    const y = Math.floor(point[1] * CUBES_PER_METRE) | 0;
    const z = Math.floor(point[2] * CUBES_PER_METRE) | 0;
    const slot = ((Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca6b) + Math.imul(z, 0xc2b2ae35)) >>> 16) % SLOTS;
    const at = slot * 3;
    if (this.counts[slot] > 0 && cubes[at] === x && cubes[at + 1] === y && cubes[at + 2] === z) return slot;
    cubes[at] = x;
    cubes[at + 1] = y;
    cubes[at + 2] = z;
    // The probe stands at the cube's middle, unless that is in a wall.
    for (let axis = 0; axis < 3; axis++) {
      ray[axis] = point[axis];
      ray[axis + 3] = (cubes[at + axis] + 0.5) / CUBES_PER_METRE - point[axis];
    }
    walk(this.stage.blockers, ray, this.reached, 0);
    for (let axis = 0; axis < 3; axis++) this.middle[axis] = this.reached[axis];
    this.filling = slot;
    this.counts[slot] = 1;
    // Steady light is dimmed as the sun in the open is: never.
    this.lights[slot * ENTRIES] = SUN;
    this.doors[slot * ENTRIES] = NO_DOOR;
    this.entries.fill(0, slot * ENTRIES * ENTRY_SIZE, (slot * ENTRIES + 1) * ENTRY_SIZE);
    measure(this.stage, this.middle, this);
    return slot;
  }
}

function addTo(entries: Float32Array, at: number, color: Color, arrival: Arrival): void {
  const brightness = Math.max(0, ((color[0] + color[1] + color[2]) / 3) * arrival[SHARE]);
  for (let i = 0; i < 3; i++) {
    entries[at + i] += color[i] * arrival[SHARE];
    entries[at + i + 3] += arrival[i] * brightness;
  }
}
