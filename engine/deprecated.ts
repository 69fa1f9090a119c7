// Earlier names of public exports. They are kept so that released programs work; nothing in this repository uses them.
import { packColor } from './draw2d/draw.ts';
import { BoxCollider, BrushModel, CharacterController, Transform } from './ecs/core/components.ts';
import type { Rules } from './ecs/core/simulation.ts';
import { linkedDoors } from './ecs/entities/door.ts';
import type { FrameParams } from './scene/frame-params.ts';

/** @deprecated Use `Transform`. */
export const Place = Transform;

/** @deprecated Use `CharacterController`. */
export const Walker = CharacterController;

/** @deprecated Use `BoxCollider`. */
export const Block = BoxCollider;

/** @deprecated Use `BrushModel`. */
export const Body = BrushModel;

/** @deprecated Use `Rules`. */
export type Game = Rules;

/** @deprecated Use `FrameParams`. */
export type Shot = FrameParams;

/** @deprecated Use `packColor`. */
export const inkOf = packColor;

/** @deprecated Use `linkedDoors`. */
export const leavesOf = linkedDoors;
