// The inputs of one frame, which a game's `frame` hook can change.
import type { MovingLight } from '../light/falloff.ts';
import type { Scene, View } from './scene.ts';

/** What is about to be drawn. A hook may change `view` and `scene`, or put its own in their place. */
export interface FrameParams {
  view: View;
  scene: Scene;
  /** Lamps that move, such as a guard's torch. It starts empty in each frame. */
  lights: MovingLight[];
  /** Real time since the last frame. It passes while the game is paused, too. */
  seconds: number;
}
