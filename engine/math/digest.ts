// An incremental, non-cryptographic hash that identifies data by its content, for cache keys and for comparing states.
import type { Plane } from './plane.ts';
import type { Polygon } from './polygon.ts';

/**
 * `addRounded` rounds to steps of about 0.06 mm. The odd scale keeps round coordinates, such as 0.5, away from the
 * midpoint between two steps, where a tiny error would change the hash.
 */
const STEPS_PER_UNIT = 16411.37;

const SEED = 0x811c9dc5;

// Two views of the same eight bytes, for reading the bits of a double.
const doubleBuffer = new Float64Array(1);
const doubleWords = new Int32Array(doubleBuffer.buffer);

/** A 64-bit hash of the values added to it. `Simulation.hash` returns it, so its arithmetic must not change. */
export class Digest {
  private low = SEED;
  private high = SEED;

  /** Adds the low 32 bits of an integer. */
  addInt(bits: number): this {
    this.low = Math.imul(this.low ^ bits, 0x9e3779b1);
    this.low ^= this.low >>> 15;
    this.high = Math.imul(this.high ^ bits, 0x85ebca6b);
    this.high ^= this.high >>> 15;
    return this;
  }

  /** Adds numbers after rounding them, so that tiny differences rarely change the hash. */
  addRounded(values: readonly number[]): this {
    for (let i = 0; i < values.length; i++) this.addInt(Math.round(values[i] * STEPS_PER_UNIT) | 0);
    return this;
  }

  /** Adds the `key` of another digest. */
  addKey(key: number): this {
    return this.addInt(key | 0).addInt((key / 2 ** 32) | 0);
  }

  /** Adds all 64 bits of a number. */
  addExact(value: number): this {
    doubleBuffer[0] = value;
    return this.addInt(doubleWords[0]).addInt(doubleWords[1]);
  }

  /** Adds a polygon and its plane, without rounding. */
  addFace(polygon: Polygon, { normal, distance }: Plane): this {
    this.addExact(normal[0]).addExact(normal[1]).addExact(normal[2]).addExact(distance).addInt(polygon.length);
    for (let i = 0; i < polygon.length; i++)
      this.addExact(polygon[i][0]).addExact(polygon[i][1]).addExact(polygon[i][2]);
    return this;
  }

  /** Adds each UTF-16 code unit of a string. */
  addText(value: string): this {
    for (let i = 0; i < value.length; i++) this.addInt(value.charCodeAt(i));
    return this;
  }

  /** The hash as sixteen hexadecimal digits. */
  get hex(): string {
    return [this.low, this.high].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
  }

  /** 53 bits of the hash as a number, for use as the key of a `Map`. */
  get key(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}
