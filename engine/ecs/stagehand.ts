// Fills a scene with the actors as they were part of the way through the last tick. It reuses what it puts there.
import { identity } from '../math/mat4.ts';
import { hash, mix, wrap } from '../math/scalar.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import { BROW } from '../physics/character.ts';
import { copyPose, motionBetween, type Pose, poseMatrix } from '../physics/space.ts';
import { addFlame, addSmoke, addSplash, SPLASH_SECONDS } from '../render/objects/effects.ts';
import type { BodyPose, Clip, Scene, SceneObject } from '../render/scene.ts';
import type { Actor } from './actor.ts';
import { Body, Model, Place, Walker } from './components.ts';
import { Door } from './door.ts';
import { Flame } from './fixtures.ts';
import { TICK } from './input.ts';
import { FADE_SECONDS } from './motion.ts';
import { Player } from './player.ts';
import type { Simulation } from './simulation.ts';

/** A pose, with the height of a walker's eye. The player's is moved by their lean. */
export interface Stance extends Pose {
  eye: number;
}

/** What is kept of an actor between frames. */
interface Memory {
  before: Stance;
  seed: number;
  object?: SceneObject;
  clip: Clip;
  fading: { clip: Clip; share: number };
  body?: BodyPose;
}

/** A longer move than this in one tick is a teleport, and is not smoothed. */
const LONGEST_MOVE = 1.5;
/** The height in metres of a flame of size 1. */
const TORCH_FLAME = Flame.defaults.size;

function record(actor: Actor, out: Stance): Stance {
  copyPose(actor.need(Place), out);
  out.eye = actor.get(Walker)?.eye ?? 0;
  const lean = actor.get(Player)?.lean;
  if (lean) for (let axis = 0; axis < 3; axis++) out.at[axis] += lean[axis];
  return out;
}

function newStance(): Stance {
  return { at: [0, 0, 0], yaw: 0, pitch: 0, eye: 0 };
}

export class Stagehand {
  private readonly memories = new WeakMap<Actor, Memory>();
  private readonly stance = newStance();
  private splashes: { at: Vec3; seconds: number; size: number }[] = [];

  constructor(
    private readonly sim: Simulation,
    private readonly scene: Scene,
  ) {}

  beforeTick(): void {
    for (const actor of this.sim.query(Place)) record(actor, this.memoryOf(actor).before);
  }

  afterTick(): void {
    const { events, seconds: now } = this.sim;
    this.splashes = this.splashes.filter(({ seconds }) => seconds <= now && seconds > now - SPLASH_SECONDS);
    for (const { type, at, strength } of events) {
      if (type === 'splash') this.splashes.push({ at, seconds: now - TICK, size: 0.4 + strength });
    }
  }

  /** Where an actor was. The result holds only until the next call. */
  poseOf(actor: Actor, fraction: number): Stance {
    const { before } = this.memoryOf(actor);
    const now = record(actor, this.stance);
    if (distance(before.at, now.at) > LONGEST_MOVE) return now;
    for (let axis = 0; axis < 3; axis++) now.at[axis] = mix(before.at[axis], now.at[axis], fraction);
    now.yaw -= (wrap(now.yaw - before.yaw + 180, 360) - 180) * (1 - fraction);
    now.pitch = mix(before.pitch, now.pitch, fraction);
    now.eye = mix(before.eye, now.eye, fraction);
    return now;
  }

  setScene(fraction: number): void {
    const { sim, scene } = this;
    scene.objects.length = scene.sprites.length = scene.panels.length = 0;
    this.setBodies(fraction);
    for (const actor of sim.query(Model)) this.addModel(actor, fraction);
    for (const actor of sim.query(Flame)) {
      const { size, smoke, light } = actor.need(Flame);
      if (light && !sim.isLightOn(light)) continue;
      const { at } = this.poseOf(actor, fraction);
      const { seed } = this.memoryOf(actor);
      addFlame(scene, at, seed, size / TORCH_FLAME);
      at[2] += size;
      if (smoke) addSmoke(scene, at, seed, size / TORCH_FLAME);
    }
    for (const { at, seconds, size } of this.splashes) {
      addSplash(scene, at, Math.round(seconds / TICK), scene.seconds - seconds, size);
    }
  }

  private memoryOf(actor: Actor): Memory {
    let memory = this.memories.get(actor);
    if (!memory) {
      const clip = { name: '', seconds: 0, loops: true };
      const seed = [...actor.id].reduce((sum, letter) => Math.floor(hash(sum, letter.charCodeAt(0)) * 1e6), 0);
      memory = { before: record(actor, newStance()), seed, clip, fading: { clip, share: 0 } };
      this.memories.set(actor, memory);
    }
    return memory;
  }

  private setBodies(fraction: number): void {
    const { sim, scene } = this;
    scene.bodies.length = sim.world.bodies.length;
    scene.bodies.fill(null);
    for (const { body, owner, home } of sim.space.solids) {
      const actor = body < 0 ? undefined : sim.find(owner);
      if (!actor?.has(Body)) continue;
      const memory = this.memoryOf(actor);
      const pose = this.poseOf(actor, fraction);
      memory.body ??= { matrix: identity(), shut: false };
      motionBetween(home, pose, memory.body.matrix);
      memory.body.shut = actor.has(Door) && pose.yaw === home.yaw && distance(pose.at, home.at) === 0;
      scene.bodies[body] = memory.body;
    }
  }

  private addModel(actor: Actor, fraction: number): void {
    const { sim, scene } = this;
    const model = actor.need(Model);
    const mesh = sim.world.meshes[model.mesh] ?? sim.game.meshes?.[model.mesh];
    if (!mesh || !model.visible) return;
    const memory = this.memoryOf(actor);
    const pose = this.poseOf(actor, fraction);
    const walker = actor.get(Walker);
    if (walker) pose.pitch = 0;
    // The eye's easing takes the jolt out of stairs for the whole figure too.
    if (walker && !walker.crouched) pose.at[2] += pose.eye - (walker.height - BROW);
    memory.object ??= { mesh, matrix: identity() };
    const { object, clip, fading } = memory;
    const early = (1 - fraction) * TICK;
    poseMatrix(pose, model.scale, object.matrix);
    object.mesh = mesh;
    object.glow = model.glow;
    object.shadow = model.shadow;
    object.clip = model.clip ? Object.assign(clip, model.clip) : undefined;
    clip.seconds = Math.max(clip.seconds - early * model.speed, 0);
    object.fading = model.fading ? Object.assign(fading, model.fading) : undefined;
    fading.share = Math.min(fading.share + early / FADE_SECONDS, 1);
    scene.objects.push(object);
  }
}
