// `gloam`: what a game needs of the engine. All of it runs alike in Node, a page and a worker.
import * as z from 'zod';

export { markerOverlay } from './debug/markers.ts';
export type { Overlay } from './debug/overlay.ts';
export { type Actor, type Component, defineComponent } from './ecs/actor.ts';
export { Clock } from './ecs/clock.ts';
export { animate, Block, Body, Model, Place, Projectile, Usable, Walker } from './ecs/components.ts';
export { closeDoor, Door, leavesOf, openDoor } from './ecs/door.ts';
export { checkEntities } from './ecs/entity-types.ts';
export { Flame, Ladder, modelBounds } from './ecs/fixtures.ts';
export { type Input, idleInput, TICK } from './ecs/input.ts';
export { Lift, sendLift } from './ecs/lift.ts';
export { Mover } from './ecs/mover.ts';
export { findPath } from './ecs/paths.ts';
export { Player } from './ecs/player.ts';
export { defineEntity, type EntityType, type Game, type SimEvent, type System } from './ecs/rules.ts';
export { Simulation } from './ecs/simulation.ts';
export type { Snapshot } from './ecs/snapshot.ts';
export type { Mesh } from './level/mesh.ts';
export { formatProblem } from './level/problems.ts';
export { readJson } from './level/read-checked.ts';
export { suggestName } from './level/spelling.ts';
export { decodeText } from './level/text.ts';
export type { Texture } from './level/texture.ts';
export type { Entity, World } from './level/world.ts';
export type { MovingLight } from './light/falloff.ts';
export { loadLevel, readMesh } from './load/on-demand.ts';
export { transformPoint } from './math/mat4.ts';
export { clamp, hash, wrap } from './math/scalar.ts';
export { add, addScaled, direction, distance, dot, normalize, scale, subtract, type Vec3 } from './math/vec3.ts';
export { fitsAt, isOpenAt, mediumAt } from './physics/open.ts';
export type { Path, Waypoint } from './physics/paths/find-path.ts';
export { poseMatrix } from './physics/space.ts';
export { addFlame, addSmoke, addSplash, SMOKE_SECONDS, SPLASH_SECONDS } from './render/objects/effects.ts';
export {
  hitPanel,
  idlePointer,
  type PanelEvent,
  trackPointer,
} from './render/objects/panel-pointer.ts';
export { jointMatrix } from './render/objects/pose.ts';
export type { Scene, ScenePanel, View } from './render/scene.ts';
export { blankTexture, drawImage, drawLine, fillDisc, fillRect, inkOf } from './render/sketch/sketch.ts';
export { breakLines, drawText } from './render/sketch/text.ts';
export { hearFrom, type SoundPath, soundFrom } from './sound/propagation.ts';
/** The zod library, in which the fields of an entity type are declared. */
export { z };
