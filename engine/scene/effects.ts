// Particle effects: flames, smoke and splashes. Each effect adds sprites to a scene, and is a function of only the time
// and a seed, so it has no state to simulate or to save. Call it again for every frame.

import { valueNoise } from '../math/noise.ts';
import { hash, wrap } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import type { Color } from '../world/world.ts';
import {
  dropImage,
  FLAME_BASE,
  FLAME_FRAMES,
  flameImage,
  haloImage,
  SMOKE_SHAPES,
  smokeImage,
} from './effect-images.ts';
import type { Scene, Sprite } from './scene.ts';

/** How long a single puff from `addSmoke` lasts, in seconds. */
export const SMOKE_SECONDS = 2.6;
/** How long a splash from `addSplash` lasts, in seconds. */
export const SPLASH_SECONDS = 0.9;

const FLAME_FRAMES_PER_SECOND = 24;
/** The height in metres of the sprite of a flame of size 1. The sprite is half as wide. */
const FLAME_HEIGHT = 0.6;
const EMBER_COUNT = 3;
const EMBER_SECONDS = 1.3;
/** A smaller flame, such as a candle's, throws no embers. */
const MIN_SIZE_FOR_EMBERS = 0.6;
const PUFF_COUNT = 7;
const DROP_COUNT = 22;
const GRAVITY = 9.8;

const WHITE: Color = [1, 1, 1];
const HALO_TINT: Color = [1, 0.52, 0.18];
const EMBER_TINT: Color = [1, 0.62, 0.2];
const SMOKE_TINT: Color = [0.6, 0.62, 0.7];
const WATER_TINT: Color = [1.1, 1.3, 1.5];

/** A pool of sprites for each scene, indexed like `scene.sprites`, so that refilling a scene allocates nothing. */
const spritePools = new WeakMap<Scene, Sprite[]>();

/**
 * Adds an animated flame, with a halo and embers, to the scene for one frame. `at` is the base of the flame. Give each
 * flame its own `seed`, so that they move differently. A `size` of 1 suits a torch, and 0.25 a candle. The flame does
 * not light its surroundings, so put a light there too.
 *
 * @example
 * ```ts
 * game.on('frame', ({ scene }) => addFlame(scene, [4, 2, 1.5], 7));
 * ```
 */
export function addFlame(scene: Scene, at: Vec3, seed: number, size = 1): void {
  // Each flame has its own speed and phase, so that no two move in step.
  const time = scene.seconds * (0.9 + 0.2 * hash(seed, 1)) + hash(seed, 2) * 100;
  const flicker = valueNoise(time * 7, 0, 0, 1, seed);
  const height = FLAME_HEIGHT * size * (0.92 + 0.16 * flicker);

  const image = flameImage(wrap(Math.floor(time * FLAME_FRAMES_PER_SECOND), FLAME_FRAMES));
  const flame = addSprite(scene, image, at, 'alpha', WHITE);
  flame.at[2] += height * (0.5 - FLAME_BASE);
  flame.width = (FLAME_HEIGHT * size) / 2;
  flame.height = height;
  flame.lift = 0.06 * size;

  const halo = addSprite(scene, haloImage(), at, 'add', HALO_TINT);
  halo.at[2] = flame.at[2] - 0.07 * size;
  halo.width = halo.height = size * (1.1 + 0.12 * flicker);
  halo.opacity = 0.42 + 0.12 * flicker;
  halo.lift = Math.min(0.25 * size, 0.3);

  for (let i = 0; i < EMBER_COUNT && size >= MIN_SIZE_FOR_EMBERS; i++) {
    const cycle = time / EMBER_SECONDS + i / EMBER_COUNT;
    const life = wrap(cycle, 1);
    const particleId = Math.floor(cycle) * EMBER_COUNT + i;
    const ember = addSprite(scene, dropImage(), at, 'add', EMBER_TINT);
    for (let axis = 0; axis < 2; axis++) {
      ember.at[axis] +=
        size *
        life *
        (0.4 * (hash(seed, particleId, axis) - 0.5) + 0.035 * Math.sin(life * 11 + particleId + axis * 2));
    }
    ember.at[2] += size * (0.15 + life * (0.45 + 0.45 * hash(seed, particleId, 2)));
    ember.width = 0.016;
    ember.height = 0.024;
    ember.opacity = 1 - life * life;
  }
}

/**
 * Adds smoke that rises from `at` to the scene for one frame. Without `age`, it is a continuous wisp. With `age`, it is
 * a single puff that began that many seconds ago, as from a torch that was put out, and it lasts for `SMOKE_SECONDS`.
 * `seed` varies the shape, and `size` scales it.
 */
export function addSmoke(scene: Scene, at: Vec3, seed: number, size = 1, age?: number): void {
  for (let i = 0; i < PUFF_COUNT; i++) {
    const delay = (i / PUFF_COUNT) * 0.35;
    const cycle =
      age === undefined
        ? scene.seconds / SMOKE_SECONDS + i / PUFF_COUNT + hash(seed)
        : (age / SMOKE_SECONDS - delay) / 0.7;
    if (age !== undefined && !(cycle >= 0 && cycle < 1)) continue;
    const life = wrap(cycle, 1);
    const particleId = Math.floor(cycle) * PUFF_COUNT + i;
    const puff = addSprite(scene, smokeImage(wrap(particleId, SMOKE_SHAPES)), at, 'alpha', SMOKE_TINT);
    for (let axis = 0; axis < 2; axis++) puff.at[axis] += size * life * 0.4 * (hash(seed, particleId, axis) - 0.5);
    puff.at[2] += size * life * (1.3 - 0.4 * life);
    puff.width = puff.height = size * (0.16 + 0.55 * life);
    puff.opacity = Math.min(life * 8, 1) * (1 - life) * (age === undefined ? 0.5 : 0.9);
    puff.lit = true;
    puff.lift = 0.1 * size;
  }
}

/**
 * Adds a splash of water to the scene for one frame. The splash began at `at`, `age` seconds ago, and lasts for
 * `SPLASH_SECONDS`. `seed` varies the shape. A `size` of 1 suits an arrow or a footstep.
 */
export function addSplash(scene: Scene, at: Vec3, seed: number, age: number, size = 1): void {
  const life = age / SPLASH_SECONDS;
  if (!(life >= 0 && life < 1)) return;
  const spray = addSprite(scene, smokeImage(wrap(Math.floor(seed), SMOKE_SHAPES)), at, 'alpha', WATER_TINT);
  spray.width = size * (0.25 + 0.7 * Math.sqrt(life));
  spray.height = spray.width * 0.8;
  spray.at[2] += spray.height * 0.3;
  spray.opacity = 0.8 * (1 - life) ** 2;
  spray.lit = true;
  spray.lift = 0.2 * size;
  for (let i = 0; i < DROP_COUNT; i++) {
    const heading = ((i + hash(seed, i, 0)) / DROP_COUNT) * 2 * Math.PI;
    const outward = size * (0.2 + 0.9 * hash(seed, i, 1)) * age;
    const upwardSpeed = Math.sqrt(size) * (1.6 + 2 * hash(seed, i, 2));
    const drop = addSprite(scene, dropImage(), at, 'alpha', WATER_TINT);
    drop.at[0] += Math.cos(heading) * outward;
    drop.at[1] += Math.sin(heading) * outward;
    drop.at[2] += (upwardSpeed - (GRAVITY * age) / 2) * age;
    drop.width = Math.sqrt(size) * (0.018 + 0.022 * hash(seed, i, 3));
    // Stretch a fast drop into a streak, to imitate motion blur.
    drop.height = drop.width * (1 + 0.5 * Math.abs(upwardSpeed - GRAVITY * age));
    drop.opacity = 0.85 * (1 - life * life);
    drop.lit = true;
  }
}

/** Adds a sprite from the scene's pool, and returns it. The caller must set its width and height. */
function addSprite(scene: Scene, texture: Texture, at: Vec3, blend: Sprite['blend'], tint: Color): Sprite {
  const pool = spritePools.get(scene) ?? [];
  if (pool.length === 0) spritePools.set(scene, pool);
  while (pool.length <= scene.sprites.length) {
    pool.push({ texture, at: [0, 0, 0], width: 0, height: 0, blend, tint, opacity: 1, lit: false, lift: 0 });
  }
  const sprite = pool[scene.sprites.length];
  for (let axis = 0; axis < 3; axis++) sprite.at[axis] = at[axis];
  sprite.texture = texture;
  sprite.blend = blend;
  sprite.tint = tint;
  sprite.opacity = 1;
  sprite.lit = false;
  sprite.lift = 0;
  scene.sprites.push(sprite);
  return sprite;
}
