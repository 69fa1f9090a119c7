// Light probes, which light meshes and sprites. Shadow rays are cast once for each small cube of space, and the result
// is cached in a hash table until another cube takes its slot.

import type { Vec3 } from '../../math/vec3.ts';
import type { Color } from '../../world/world.ts';
import { advanceUntilWall } from '../bake/samples.ts';
import type { MovingLight } from '../falloff.ts';
import { SUN } from '../light-map.ts';
import { NO_DOOR } from '../trace/doors.ts';
import type { LightScene, SceneLight } from '../trace/light-scene.ts';
import { createRay } from '../trace/polygon-pack.ts';
import type { LightStyles } from './light-styles.ts';
import { FRACTION, type IncomingLight, type LightSink, sampleLightAt, sampleMovingLight } from './sample-point.ts';

const CUBES_PER_METRE = 12;
const SLOT_COUNT = 2048;
/** A probe's first entry sums all static light. The others hold the strongest sources that can change. */
const ENTRIES_PER_SLOT = 8;
/** An entry is a colour, then the direction to its source multiplied by its brightness. */
const ENTRY_SIZE = 6;

const ray = createRay();

/** The cache of light probes for one world. */
export class LightProbes implements LightSink {
  private readonly scene: LightScene;
  /** The integer coordinates of the cube in each slot. */
  private readonly cubes = new Int32Array(SLOT_COUNT * 3);
  /** The number of entries in each slot: 0 if it is empty. */
  private readonly counts = new Uint8Array(SLOT_COUNT);
  /** For each entry, the light and the door whose styles scale it. */
  private readonly lights = new Int32Array(SLOT_COUNT * ENTRIES_PER_SLOT);
  private readonly doors = new Int32Array(SLOT_COUNT * ENTRIES_PER_SLOT);
  private readonly entries = new Float32Array(SLOT_COUNT * ENTRIES_PER_SLOT * ENTRY_SIZE);
  private readonly sum = new Float32Array(ENTRY_SIZE);
  private readonly tracedPoint = new Float64Array(3);
  private readonly probePoint: Vec3 = [0.5, 0.5, 0.5];
  private slotBeingFilled = 0;

  constructor(scene: LightScene) {
    this.scene = scene;
  }

  /** Implements `Illumination.lightAt`. */
  lightAt(point: Vec3, styles: LightStyles, moving: readonly MovingLight[], out: Color, toward?: Vec3): Color {
    const { entries, sum } = this;
    const slot = this.slotAt(point);
    sum.fill(0);
    for (let entry = slot * ENTRIES_PER_SLOT; entry < slot * ENTRIES_PER_SLOT + this.counts[slot]; entry++) {
      const strength = styles.lights[this.lights[entry] - SUN] * styles.doors[this.doors[entry] - NO_DOOR];
      for (let i = 0; i < ENTRY_SIZE; i++) sum[i] += entries[entry * ENTRY_SIZE + i] * strength;
    }
    for (let i = 0; i < moving.length; i++) {
      const incoming = sampleMovingLight(this.scene, moving[i], point, styles.doors);
      incoming[FRACTION] *= moving[i].intensity;
      addToEntry(sum, 0, moving[i].color, incoming);
    }
    for (let channel = 0; channel < 3; channel++) out[channel] = Math.max(0, sum[channel]);
    if (toward) {
      const mean = (sum[0] + sum[1] + sum[2]) / 3;
      const divisor = Math.max(mean, Math.sqrt(sum[3] * sum[3] + sum[4] * sum[4] + sum[5] * sum[5]), 1e-6);
      for (let axis = 0; axis < 3; axis++) toward[axis] = sum[axis + 3] / divisor;
    }
    return out;
  }

  /** Adds a source to the probe that is being filled. If the probe is full, the weakest changing source is dropped. */
  receive(light: SceneLight | null, door: number, color: Color, incoming: IncomingLight): void {
    const { entries, slotBeingFilled: slot } = this;
    let entry = slot * ENTRIES_PER_SLOT;
    if (light?.hasStyle || door !== NO_DOOR) {
      if (this.counts[slot] < ENTRIES_PER_SLOT) entry += this.counts[slot]++;
      else {
        entry++;
        for (let other = entry + 1; other < (slot + 1) * ENTRIES_PER_SLOT; other++) {
          if (this.weightOf(other) < this.weightOf(entry)) entry = other;
        }
        if (this.weightOf(entry) > (color[0] + color[1] + color[2]) * incoming[FRACTION]) return;
      }
      this.lights[entry] = light?.index ?? SUN;
      this.doors[entry] = door;
      entries.fill(0, entry * ENTRY_SIZE, (entry + 1) * ENTRY_SIZE);
    }
    addToEntry(entries, entry * ENTRY_SIZE, color, incoming);
  }

  private weightOf(entry: number): number {
    const at = entry * ENTRY_SIZE;
    return this.entries[at] + this.entries[at + 1] + this.entries[at + 2];
  }

  /** Returns the slot that holds the probe for a point, after filling it if necessary. */
  private slotAt(point: Vec3): number {
    const { cubes } = this;
    const x = Math.floor(point[0] * CUBES_PER_METRE) | 0;
    const y = Math.floor(point[1] * CUBES_PER_METRE) | 0;
    const z = Math.floor(point[2] * CUBES_PER_METRE) | 0;
    const slot = ((Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca6b) + Math.imul(z, 0xc2b2ae35)) >>> 16) % SLOT_COUNT;
    const at = slot * 3;
    if (this.counts[slot] > 0 && cubes[at] === x && cubes[at + 1] === y && cubes[at + 2] === z) return slot;
    cubes[at] = x;
    cubes[at + 1] = y;
    cubes[at + 2] = z;
    // The probe is at the cube's centre, unless a wall lies between the point and the centre.
    for (let axis = 0; axis < 3; axis++) {
      ray[axis] = point[axis];
      ray[axis + 3] = (cubes[at + axis] + 0.5) / CUBES_PER_METRE - point[axis];
    }
    advanceUntilWall(this.scene.occluders, ray, this.tracedPoint, 0);
    for (let axis = 0; axis < 3; axis++) this.probePoint[axis] = this.tracedPoint[axis];
    this.slotBeingFilled = slot;
    this.counts[slot] = 1;
    // Static light uses the style of the sun with no door, which is always 1.
    this.lights[slot * ENTRIES_PER_SLOT] = SUN;
    this.doors[slot * ENTRIES_PER_SLOT] = NO_DOOR;
    this.entries.fill(0, slot * ENTRIES_PER_SLOT * ENTRY_SIZE, (slot * ENTRIES_PER_SLOT + 1) * ENTRY_SIZE);
    sampleLightAt(this.scene, this.probePoint, this);
    return slot;
  }
}

function addToEntry(entries: Float32Array, at: number, color: Color, incoming: IncomingLight): void {
  const brightness = Math.max(0, ((color[0] + color[1] + color[2]) / 3) * incoming[FRACTION]);
  for (let i = 0; i < 3; i++) {
    entries[at + i] += color[i] * incoming[FRACTION];
    entries[at + i + 3] += incoming[i] * brightness;
  }
}
