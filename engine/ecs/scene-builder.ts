// Fills a scene with the actors as they were part of the way through the last tick. It reuses what it puts there.
import { identity } from '../math/mat4.ts';
import { hash, mix, wrap } from '../math/scalar.ts';
import { distance, type Vec3, vec3 } from '../math/vec3.ts';
import { BROW, type CharacterState } from '../physics/character.ts';
import { copyPose, motionBetween, type Pose, poseMatrix } from '../physics/collision-world.ts';
import { addFlame, addSmoke, addSplash, SPLASH_SECONDS } from '../scene/effects.ts';
import type { AnimationState, BodyPose, Scene, SceneObject } from '../scene/scene.ts';
import type { Actor } from './core/actor.ts';
import { BrushModel, CharacterController, Model, type ModelState, Transform } from './core/components.ts';
import { TICK } from './core/input.ts';
import type { Simulation } from './core/simulation.ts';
import { Door } from './entities/door.ts';
import { Player } from './entities/player.ts';
import { Flame } from './entities/props.ts';
import { FADE_SECONDS } from './systems/movement.ts';

/** A pose, with the height of a walker's eye. The player's is moved by their lean. */
export interface Stance extends Pose {
  eye: number;
}

/** What is kept of an actor between frames. Its components are at hand, since every frame reads those of hundreds. */
interface Memory {
  place: Pose;
  walker?: CharacterState;
  player?: { lean: Vec3 };
  model?: ModelState;
  flame?: typeof Flame.defaults;
  before: Stance;
  seed: number;
  object?: SceneObject;
  clip: AnimationState;
  fading: { clip: AnimationState; share: number };
  body?: BodyPose;
}

/** A longer move than this in one tick is a teleport, and is not smoothed. */
const LONGEST_MOVE = 1.5;
/** The height in metres of a flame of size 1. */
const TORCH_FLAME = Flame.defaults.size;

function record({ place, walker, player }: Memory, out: Stance): Stance {
  copyPose(place, out);
  out.eye = walker ? walker.eye : 0;
  if (player) for (let axis = 0; axis < 3; axis++) out.at[axis] += player.lean[axis];
  return out;
}

function newStance(): Stance {
  return { at: vec3(0, 0, 0), yaw: 0, pitch: 0, eye: 0 };
}

function newMemory(actor: Actor): Memory {
  const clip = { name: '', seconds: 0, loops: true };
  const seed = [...actor.id].reduce((sum, letter) => Math.floor(hash(sum, letter.charCodeAt(0)) * 1e6), 0);
  return { place: actor.need(Transform), before: newStance(), seed, clip, fading: { clip, share: 0 } };
}

export class SceneBuilder {
  private memories = new Map<Actor, Memory>();
  /** The query that `memories` were made from. It gives a new list whenever any component comes or goes. */
  private cast: readonly Actor[] = [];
  private readonly stance = newStance();
  private splashes: { at: Vec3; seconds: number; size: number }[] = [];

  constructor(
    private readonly sim: Simulation,
    private readonly scene: Scene,
  ) {}

  beforeTick(): void {
    this.followCast();
    for (const memory of this.memories.values()) record(memory, memory.before);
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
    this.followCast();
    return this.between(this.memories.get(actor) as Memory, fraction);
  }

  private between(memory: Memory, fraction: number): Stance {
    const { before } = memory;
    const now = record(memory, this.stance);
    const moved = distance(before.at, now.at);
    if (moved > LONGEST_MOVE) return now;
    if (moved === 0 && now.yaw === before.yaw && now.pitch === before.pitch && now.eye === before.eye) return now;
    for (let axis = 0; axis < 3; axis++) now.at[axis] = mix(before.at[axis], now.at[axis], fraction);
    now.yaw -= (wrap(now.yaw - before.yaw + 180, 360) - 180) * (1 - fraction);
    now.pitch = mix(before.pitch, now.pitch, fraction);
    now.eye = mix(before.eye, now.eye, fraction);
    return now;
  }

  setScene(fraction: number): void {
    const { scene } = this;
    scene.objects.length = scene.sprites.length = scene.panels.length = 0;
    this.followCast();
    this.setBodies(fraction);
    for (const memory of this.memories.values()) {
      if (memory.model?.visible) this.addModel(memory, memory.model, fraction);
      if (memory.flame) this.addFire(memory, memory.flame, fraction);
    }
    for (const { at, seconds, size } of this.splashes) {
      addSplash(scene, at, Math.round(seconds / TICK), scene.seconds - seconds, size);
    }
  }

  private followCast(): void {
    const cast = this.sim.query(Transform);
    if (cast !== this.cast) this.recast(cast);
  }

  private recast(cast: readonly Actor[]): void {
    const known = this.memories;
    this.cast = cast;
    this.memories = new Map();
    for (const actor of cast) {
      const memory = known.get(actor) ?? newMemory(actor);
      memory.place = actor.need(Transform);
      memory.walker = actor.get(CharacterController);
      memory.player = actor.get(Player);
      memory.model = actor.get(Model);
      memory.flame = actor.get(Flame);
      if (!known.has(actor)) record(memory, memory.before);
      this.memories.set(actor, memory);
    }
  }

  private addFire(memory: Memory, { size, smoke, light }: typeof Flame.defaults, fraction: number): void {
    if (light && !this.sim.isLightOn(light)) return;
    const { at } = this.between(memory, fraction);
    addFlame(this.scene, at, memory.seed, size / TORCH_FLAME);
    at[2] += size;
    if (smoke) addSmoke(this.scene, at, memory.seed, size / TORCH_FLAME);
  }

  private setBodies(fraction: number): void {
    const { sim, scene } = this;
    scene.bodies.length = sim.world.bodies.length;
    scene.bodies.fill(null);
    for (const { body, owner, home } of sim.space.solids) {
      const actor = body < 0 ? undefined : sim.find(owner);
      const memory = actor?.has(BrushModel) && this.memories.get(actor);
      if (!actor || !memory) continue;
      const pose = this.between(memory, fraction);
      memory.body ??= { matrix: identity(), shut: false };
      motionBetween(home, pose, memory.body.matrix);
      memory.body.shut = actor.has(Door) && pose.yaw === home.yaw && distance(pose.at, home.at) === 0;
      scene.bodies[body] = memory.body;
    }
  }

  private addModel(memory: Memory, model: ModelState, fraction: number): void {
    const { sim, scene } = this;
    const mesh = sim.world.meshes[model.mesh] ?? sim.game.meshes?.[model.mesh];
    if (!mesh) return;
    const pose = this.between(memory, fraction);
    const { walker } = memory;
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
