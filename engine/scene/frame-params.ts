// The inputs of one frame, which a game's `frame` hook can change.
import type { MovingLight } from '../light/falloff.ts';
import type { Scene, View } from './scene.ts';

/** The inputs of the frame that is about to be drawn. A `frame` hook may modify `view` and `scene`, or replace them. */
export interface FrameParams {
  view: View;
  scene: Scene;
  /** Dynamic lights, such as a guard's torch. The list starts empty in each frame. */
  lights: MovingLight[];
  /** The real time since the last frame, in seconds. It also passes while the game is paused. */
  seconds: number;
}
