// Fills a `Scene` from a simulation's actors, interpolated between the last two ticks. It reuses the objects that it
// puts in the scene, to avoid allocating in each frame.
import { identity } from '../math/mat4.ts';
import { hash, mix, wrap } from '../math/scalar.ts';
import { distance, type Vec3, vec3 } from '../math/vec3.ts';
import { type CharacterState, EYE_TO_HEAD_TOP } from '../physics/character.ts';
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

/** A pose, with the height of a character's eye above it (0 for other actors). The player's includes the lean. */
export interface PoseWithEye extends Pose {
  eye: number;
}

/**
 * The cache entry of one actor. It refers directly to the actor's component data, because looking up the components of
 * hundreds of actors in every frame would be slow.
 */
interface CachedActor {
  transform: Pose;
  character?: CharacterState;
  player?: { lean: Vec3 };
  model?: ModelState;
  flame?: typeof Flame.defaults;
  /** The actor's pose before the last tick. */
  previous: PoseWithEye;
  /** A number derived from the actor's id, so that each flame looks different. */
  seed: number;
  /** This and the fields below are the objects that are put in the scene, and reused in each frame. */
  object?: SceneObject;
  clip: AnimationState;
  fading: { clip: AnimationState; share: number };
  body?: BodyPose;
}

/** A longer move in one tick, in metres, is treated as a teleport and is not interpolated. */
const MAX_INTERPOLATED_MOVE = 1.5;
/** The height in metres of a flame that `addFlame` draws at size 1. */
const UNIT_FLAME_HEIGHT = Flame.defaults.size;

/** Writes an actor's current pose to `out`, and returns `out`. */
function capturePose({ transform, character, player }: CachedActor, out: PoseWithEye): PoseWithEye {
  copyPose(transform, out);
  out.eye = character ? character.eye : 0;
  if (player) for (let axis = 0; axis < 3; axis++) out.at[axis] += player.lean[axis];
  return out;
}

function newPoseWithEye(): PoseWithEye {
  return { at: vec3(0, 0, 0), yaw: 0, pitch: 0, eye: 0 };
}

function newCachedActor(actor: Actor): CachedActor {
  const clip = { name: '', seconds: 0, loops: true };
  const seed = [...actor.id].reduce((sum, letter) => Math.floor(hash(sum, letter.charCodeAt(0)) * 1e6), 0);
  return { transform: actor.need(Transform), previous: newPoseWithEye(), seed, clip, fading: { clip, share: 0 } };
}

/**
 * Builds the scene of each frame. Call `beforeTick` and `afterTick` around every tick. A `fraction` is a time within
 * the last tick, from 0 at its start to 1 at its end.
 */
export class SceneBuilder {
  private cache = new Map<Actor, CachedActor>();
  /** The query result that `cache` was built from. Queries return a new list when any component is added or removed. */
  private cachedActors: readonly Actor[] = [];
  private readonly scratchPose = newPoseWithEye();
  private splashes: { at: Vec3; seconds: number; size: number }[] = [];

  constructor(
    private readonly sim: Simulation,
    private readonly scene: Scene,
  ) {}

  beforeTick(): void {
    this.syncCache();
    for (const entry of this.cache.values()) capturePose(entry, entry.previous);
  }

  afterTick(): void {
    const { events, seconds: now } = this.sim;
    this.splashes = this.splashes.filter(({ seconds }) => seconds <= now && seconds > now - SPLASH_SECONDS);
    for (const { type, at, strength } of events) {
      if (type === 'splash') this.splashes.push({ at, seconds: now - TICK, size: 0.4 + strength });
    }
  }

  /** Returns an actor's interpolated pose. The next call overwrites the result. */
  poseOf(actor: Actor, fraction: number): PoseWithEye {
    this.syncCache();
    return this.interpolate(this.cache.get(actor) as CachedActor, fraction);
  }

  private interpolate(entry: CachedActor, fraction: number): PoseWithEye {
    const { previous } = entry;
    const pose = capturePose(entry, this.scratchPose);
    const moved = distance(previous.at, pose.at);
    if (moved > MAX_INTERPOLATED_MOVE) return pose;
    if (moved === 0 && pose.yaw === previous.yaw && pose.pitch === previous.pitch && pose.eye === previous.eye)
      return pose;
    for (let axis = 0; axis < 3; axis++) pose.at[axis] = mix(previous.at[axis], pose.at[axis], fraction);
    pose.yaw -= (wrap(pose.yaw - previous.yaw + 180, 360) - 180) * (1 - fraction);
    pose.pitch = mix(previous.pitch, pose.pitch, fraction);
    pose.eye = mix(previous.eye, pose.eye, fraction);
    return pose;
  }

  fillScene(fraction: number): void {
    const { scene } = this;
    scene.objects.length = scene.sprites.length = scene.panels.length = 0;
    this.syncCache();
    this.setBodies(fraction);
    for (const entry of this.cache.values()) {
      if (entry.model?.visible) this.addModel(entry, entry.model, fraction);
      if (entry.flame) this.addFlameEffects(entry, entry.flame, fraction);
    }
    for (const { at, seconds, size } of this.splashes) {
      addSplash(scene, at, Math.round(seconds / TICK), scene.seconds - seconds, size);
    }
  }

  private syncCache(): void {
    const actors = this.sim.query(Transform);
    if (actors !== this.cachedActors) this.rebuildCache(actors);
  }

  private rebuildCache(actors: readonly Actor[]): void {
    const oldCache = this.cache;
    this.cachedActors = actors;
    this.cache = new Map();
    for (const actor of actors) {
      const entry = oldCache.get(actor) ?? newCachedActor(actor);
      entry.transform = actor.need(Transform);
      entry.character = actor.get(CharacterController);
      entry.player = actor.get(Player);
      entry.model = actor.get(Model);
      entry.flame = actor.get(Flame);
      if (!oldCache.has(actor)) capturePose(entry, entry.previous);
      this.cache.set(actor, entry);
    }
  }

  private addFlameEffects(entry: CachedActor, { size, smoke, light }: typeof Flame.defaults, fraction: number): void {
    if (light && !this.sim.isLightOn(light)) return;
    const { at } = this.interpolate(entry, fraction);
    addFlame(this.scene, at, entry.seed, size / UNIT_FLAME_HEIGHT);
    at[2] += size;
    if (smoke) addSmoke(this.scene, at, entry.seed, size / UNIT_FLAME_HEIGHT);
  }

  private setBodies(fraction: number): void {
    const { sim, scene } = this;
    scene.bodies.length = sim.world.bodies.length;
    scene.bodies.fill(null);
    for (const { body, owner, home } of sim.space.solids) {
      const actor = body < 0 ? undefined : sim.find(owner);
      const entry = actor?.has(BrushModel) && this.cache.get(actor);
      if (!actor || !entry) continue;
      const pose = this.interpolate(entry, fraction);
      entry.body ??= { matrix: identity(), shut: false };
      motionBetween(home, pose, entry.body.matrix);
      entry.body.shut = actor.has(Door) && pose.yaw === home.yaw && distance(pose.at, home.at) === 0;
      scene.bodies[body] = entry.body;
    }
  }

  private addModel(entry: CachedActor, model: ModelState, fraction: number): void {
    const { sim, scene } = this;
    const mesh = sim.world.meshes[model.mesh] ?? sim.game.meshes?.[model.mesh];
    if (!mesh) return;
    const pose = this.interpolate(entry, fraction);
    const { character } = entry;
    if (character) pose.pitch = 0;
    // The eye height is smoothed over steps. Applying the same offset to the model smooths its climb too.
    if (character && !character.crouched) pose.at[2] += pose.eye - (character.height - EYE_TO_HEAD_TOP);
    entry.object ??= { mesh, matrix: identity() };
    const { object, clip, fading } = entry;
    const lagSeconds = (1 - fraction) * TICK;
    poseMatrix(pose, model.scale, object.matrix);
    object.mesh = mesh;
    object.glow = model.glow;
    object.shadow = model.shadow;
    object.clip = model.clip ? Object.assign(clip, model.clip) : undefined;
    clip.seconds = Math.max(clip.seconds - lagSeconds * model.speed, 0);
    object.fading = model.fading ? Object.assign(fading, model.fading) : undefined;
    fading.share = Math.min(fading.share + lagSeconds / FADE_SECONDS, 1);
    scene.objects.push(object);
  }
}
