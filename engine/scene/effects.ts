// Flame, smoke and splashes. Each is a function of the time and a seed that adds sprites to a scene, so there is no
// state to simulate or to save.

import { valueNoise } from '../math/noise.ts';
import { hash, wrap } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import type { Color } from '../world/world.ts';
import {
  dropImage,
  FLAME_FOOT,
  FLAME_FRAMES,
  flameImage,
  haloImage,
  SMOKE_SHAPES,
  smokeImage,
} from './effect-images.ts';
import type { Scene, Sprite } from './scene.ts';

/** The age at which a puff of smoke is over. */
export const SMOKE_SECONDS = 2.6;
/** The age at which a splash is over. */
export const SPLASH_SECONDS = 0.9;

const FLAME_FRAMES_PER_SECOND = 24;
/** The height in metres of the image of a flame of size 1, which is half as wide. */
const FLAME_HEIGHT = 0.6;
const EMBERS = 3;
const EMBER_SECONDS = 1.3;
/** A smaller flame, such as a candle's, throws no embers. */
const LEAST_SPARKING_SIZE = 0.6;
const PUFFS = 7;
const DROPS = 22;
const GRAVITY = 9.8;

const WHITE: Color = [1, 1, 1];
const HALO: Color = [1, 0.52, 0.18];
const EMBER: Color = [1, 0.62, 0.2];
const SMOKE: Color = [0.6, 0.62, 0.7];
const WATER: Color = [1.1, 1.3, 1.5];

/** Each scene's sprites by their place in its list, so that a scene that is emptied and refilled makes no new ones. */
const pools = new WeakMap<Scene, Sprite[]>();

/** A flame with its halo and embers. `at` is its foot. Size 1 is a torch's, and 0.25 a candle's. */
export function addFlame(scene: Scene, at: Vec3, seed: number, size = 1): void {
  // Each flame runs at a pace of its own, so that two never move in step.
  const time = scene.seconds * (0.9 + 0.2 * hash(seed, 1)) + hash(seed, 2) * 100;
  const flare = valueNoise(time * 7, 0, 0, 1, seed);
  const height = FLAME_HEIGHT * size * (0.92 + 0.16 * flare);

  const image = flameImage(wrap(Math.floor(time * FLAME_FRAMES_PER_SECOND), FLAME_FRAMES));
  const flame = addSprite(scene, image, at, 'alpha', WHITE);
  flame.at[2] += height * (0.5 - FLAME_FOOT);
  flame.width = (FLAME_HEIGHT * size) / 2;
  flame.height = height;
  flame.lift = 0.06 * size;

  const halo = addSprite(scene, haloImage(), at, 'add', HALO);
  halo.at[2] = flame.at[2] - 0.07 * size;
  halo.width = halo.height = size * (1.1 + 0.12 * flare);
  halo.opacity = 0.42 + 0.12 * flare;
  halo.lift = Math.min(0.25 * size, 0.3);

  for (let i = 0; i < EMBERS && size >= LEAST_SPARKING_SIZE; i++) {
    const cycle = time / EMBER_SECONDS + i / EMBERS;
    const life = wrap(cycle, 1);
    const own = Math.floor(cycle) * EMBERS + i;
    const ember = addSprite(scene, dropImage(), at, 'add', EMBER);
    for (let axis = 0; axis < 2; axis++) {
      ember.at[axis] +=
        size * life * (0.4 * (hash(seed, own, axis) - 0.5) + 0.035 * Math.sin(life * 11 + own + axis * 2));
    }
    ember.at[2] += size * (0.15 + life * (0.45 + 0.45 * hash(seed, own, 2)));
    ember.width = 0.016;
    ember.height = 0.024;
    ember.opacity = 1 - life * life;
  }
}

/** A steady wisp of smoke; or, given its `age` in seconds, one puff of it, as from a doused torch. */
export function addSmoke(scene: Scene, at: Vec3, seed: number, size = 1, age?: number): void {
  for (let i = 0; i < PUFFS; i++) {
    const delay = (i / PUFFS) * 0.35;
    const cycle =
      age === undefined ? scene.seconds / SMOKE_SECONDS + i / PUFFS + hash(seed) : (age / SMOKE_SECONDS - delay) / 0.7;
    if (age !== undefined && !(cycle >= 0 && cycle < 1)) continue;
    const life = wrap(cycle, 1);
    const own = Math.floor(cycle) * PUFFS + i;
    const puff = addSprite(scene, smokeImage(wrap(own, SMOKE_SHAPES)), at, 'alpha', SMOKE);
    for (let axis = 0; axis < 2; axis++) puff.at[axis] += size * life * 0.4 * (hash(seed, own, axis) - 0.5);
    puff.at[2] += size * life * (1.3 - 0.4 * life);
    puff.width = puff.height = size * (0.16 + 0.55 * life);
    puff.opacity = Math.min(life * 8, 1) * (1 - life) * (age === undefined ? 0.5 : 0.9);
    puff.lit = true;
    puff.lift = 0.1 * size;
  }
}

/** Water thrown up from `at`, `age` seconds ago. Size 1 is an arrow's or a foot's. */
export function addSplash(scene: Scene, at: Vec3, seed: number, age: number, size = 1): void {
  const life = age / SPLASH_SECONDS;
  if (!(life >= 0 && life < 1)) return;
  const spray = addSprite(scene, smokeImage(wrap(Math.floor(seed), SMOKE_SHAPES)), at, 'alpha', WATER);
  spray.width = size * (0.25 + 0.7 * Math.sqrt(life));
  spray.height = spray.width * 0.8;
  spray.at[2] += spray.height * 0.3;
  spray.opacity = 0.8 * (1 - life) ** 2;
  spray.lit = true;
  spray.lift = 0.2 * size;
  for (let i = 0; i < DROPS; i++) {
    const heading = ((i + hash(seed, i, 0)) / DROPS) * 2 * Math.PI;
    const outward = size * (0.2 + 0.9 * hash(seed, i, 1)) * age;
    const upward = Math.sqrt(size) * (1.6 + 2 * hash(seed, i, 2));
    const drop = addSprite(scene, dropImage(), at, 'alpha', WATER);
    drop.at[0] += Math.cos(heading) * outward;
    drop.at[1] += Math.sin(heading) * outward;
    drop.at[2] += (upward - (GRAVITY * age) / 2) * age;
    drop.width = Math.sqrt(size) * (0.018 + 0.022 * hash(seed, i, 3));
    // A fast drop is a streak.
    drop.height = drop.width * (1 + 0.5 * Math.abs(upward - GRAVITY * age));
    drop.opacity = 0.85 * (1 - life * life);
    drop.lit = true;
  }
}

function addSprite(scene: Scene, texture: Texture, at: Vec3, blend: Sprite['blend'], tint: Color): Sprite {
  const pool = pools.get(scene) ?? [];
  if (pool.length === 0) pools.set(scene, pool);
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
