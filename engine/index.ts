// `gloam`: what a game needs of the engine. All of it runs alike in Node, a page and a worker.
import * as z from 'zod';

export { jointMatrix } from './animation/pose.ts';
export { markerOverlay } from './debug/marker-overlay.ts';
export type { LegendEntry, Overlay, OverlayCaption } from './debug/overlay.ts';
export type { OverlayCanvas } from './debug/overlay-canvas.ts';
export type { OverlayPen } from './debug/pen.ts';
export { Block, Body, type Game, inkOf, leavesOf, Place, Walker } from './deprecated.ts';
export {
  blankTexture,
  drawImage,
  drawLine,
  fillDisc,
  fillRect,
  type ImagePlacement,
  type PackedColor,
  packColor,
} from './draw2d/draw.ts';
export { breakLines, drawText, type TextStyle } from './draw2d/text.ts';
export { Clock } from './ecs/clock.ts';
export { type Actor, type ActorState, type Component, defineComponent } from './ecs/core/actor.ts';
export {
  animate,
  BoxCollider,
  BrushModel,
  CharacterController,
  Model,
  type ModelState,
  Projectile,
  Transform,
  Usable,
} from './ecs/core/components.ts';
export { type Input, idleInput, TICK } from './ecs/core/input.ts';
export { defineEntity, type EntityType, type Rules, type SimEvent, type System } from './ecs/core/simulation.ts';
export type { Snapshot } from './ecs/core/snapshot.ts';
export { closeDoor, Door, linkedDoors, openDoor } from './ecs/entities/door.ts';
export { Lift, sendLift } from './ecs/entities/lift.ts';
export { Mover } from './ecs/entities/mover.ts';
export { Player } from './ecs/entities/player.ts';
export { Flame, Ladder, modelBounds } from './ecs/entities/props.ts';
export { checkEntities } from './ecs/entity-types.ts';
export { findPath } from './ecs/pathfinding.ts';
export { Simulation, type SimulationConstructor } from './ecs/simulation.ts';
export { readJson } from './formats/read-json.ts';
export type { FileSource } from './io/file-source.ts';
export {
  type FileLocation,
  formatProblem,
  type JsonPath,
  type JsonSource,
  type Problem,
  type ReportProblem,
} from './io/problems.ts';
export { suggestName } from './io/spelling.ts';
export { decodeText } from './io/text-encoding.ts';
export type { MovingLight } from './light/falloff.ts';
export type { LoadResult } from './load/load-level.ts';
export { loadLevel, readMesh } from './load/on-demand.ts';
export type { Bounds } from './math/bounds.ts';
export { type Mat4, transformPoint } from './math/mat4.ts';
export type { Plane } from './math/plane.ts';
export type { Polygon } from './math/polygon.ts';
export { clamp, hash, wrap } from './math/scalar.ts';
export { add, addScaled, direction, distance, dot, normalize, scale, subtract, type Vec3 } from './math/vec3.ts';
export type { CharacterState, MoveMode, Pace } from './physics/character.ts';
export type { Collider } from './physics/collider.ts';
export { type CollisionWorld, type LadderZone, type Pose, poseMatrix, type Solid } from './physics/collision-world.ts';
export { fitsAt, isOpenAt, mediumAt } from './physics/open-space.ts';
export type { Path, Waypoint } from './physics/pathfinding/find-path.ts';
export type { ProjectileState } from './physics/projectile.ts';
export type { RayFilter, RayHit } from './physics/raycast.ts';
export type { Prism } from './physics/sweep.ts';
export type { DrawnPolygon, Frame, FrameCapture, FrameStats, OctagonBounds } from './render/frame.ts';
export type { RenderSettings } from './render/frame-context.ts';
export type { Camera } from './scene/camera.ts';
export { addFlame, addSmoke, addSplash, SMOKE_SECONDS, SPLASH_SECONDS } from './scene/effects.ts';
export {
  hitPanel,
  idlePointer,
  type OcclusionTest,
  type PanelAim,
  type PanelEvent,
  type PanelHit,
  type PointerState,
  trackPointer,
} from './scene/panel-pointer.ts';
export type { AnimationState, BodyPose, Scene, SceneObject, ScenePanel, Sprite, View } from './scene/scene.ts';
export { type DoorState, hearFrom, type SoundPath, type SoundQuery, soundFrom } from './sound/propagation.ts';
export type {
  AnimationTrack,
  Joint,
  Mesh,
  MeshPart,
  MorphTarget,
  MorphTrack,
  Quaternion,
  WrapMode,
} from './world/mesh.ts';
export type { Texture } from './world/texture.ts';
export type {
  BrushBody,
  BspTree,
  Cell,
  Color,
  DetailNode,
  Entity,
  Environment,
  Facet,
  Light,
  Material,
  Medium,
  Portal,
  Sun,
  Surface,
  World,
} from './world/world.ts';
/** The zod library, in which the fields of an entity type are declared. */
export { z };
