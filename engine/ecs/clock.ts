// The fixed-timestep loop. It turns frames of any length into whole ticks, and interpolates the view and the scene
// between the last two ticks.
import { clamp } from '../math/scalar.ts';
import { emptyScene, type Scene, type View } from '../scene/scene.ts';
import { Transform } from './core/components.ts';
import { type Input, TICK, TICKS_PER_SECOND } from './core/input.ts';
import type { Simulation } from './core/simulation.ts';
import { clampPitch, Player } from './entities/player.ts';
import { SceneBuilder } from './scene-builder.ts';

/** A frame's duration is clamped to this. Running all of the missed ticks would make the next frame slow too. */
export const MAX_FRAME_SECONDS = 0.25;
/** A tolerance in ticks. When frame times add up to a whole tick, that tick runs in spite of rounding errors. */
const TICK_EPSILON = 1e-6;

/**
 * Runs a simulation in real time. `startGame` has its own clock, so you need one only to run the loop yourself.
 *
 * @example
 * ```ts
 * const clock = new Clock(new Simulation(world, rules));
 * clock.advance(1 / 30, { ...idleInput(), forward: 1 }); // Runs two ticks.
 * const { view, scene } = clock;
 * ```
 */
export class Clock {
  /** The player's interpolated view. It is the same object in every frame. The clock leaves `fov` for you to set. */
  readonly view: View;
  /** The interpolated scene to draw. It is the same object in every frame, and `advance` fills it again. */
  readonly scene: Scene = emptyScene();
  private readonly sceneBuilder: SceneBuilder;
  /** Elapsed time that has not been simulated yet, in ticks. */
  private pendingTicks = 0;
  /** The turn, tilt and buttons that have been received, but not yet passed to a tick. */
  private pendingTurn = 0;
  private pendingTilt = 0;
  private readonly pendingButtons = new Set<string>();

  /** Creates a clock for `sim`. `onTick` is called after each tick, which is the time to read `sim.events`. */
  constructor(
    /** The simulation that the clock runs. */
    readonly sim: Simulation,
    private readonly onTick?: (sim: Simulation) => void,
  ) {
    this.view = sim.view();
    this.sceneBuilder = new SceneBuilder(sim, this.scene);
    this.updateFrame(true);
  }

  /**
   * Runs the ticks that are due after `seconds` more of real time (0.25 at most), then updates `view` and `scene`.
   *
   * For live play, `controls` is the current input, with the turn and tilt since the last call. Even the shortest
   * button press reaches a tick, and a turn shows in `view` at once. For a replay, `controls` is a function that
   * returns the input of each tick.
   */
  advance(seconds: number, controls: Input | ((sim: Simulation) => Input)): void {
    const isLive = typeof controls !== 'function';
    if (isLive) {
      this.pendingTurn += controls.turn;
      this.pendingTilt += controls.tilt;
      for (const button of controls.buttons) this.pendingButtons.add(button);
    }
    this.pendingTicks += clamp(seconds || 0, 0, MAX_FRAME_SECONDS) * TICKS_PER_SECOND;
    while (this.pendingTicks >= 1 - TICK_EPSILON) {
      this.pendingTicks--;
      this.sceneBuilder.beforeTick();
      this.sim.tick(isLive ? this.takeInput(controls) : controls(this.sim));
      this.sceneBuilder.afterTick();
      this.onTick?.(this.sim);
    }
    this.updateFrame(isLive);
  }

  private takeInput(controls: Input): Input {
    const buttons = [...new Set([...this.pendingButtons, ...controls.buttons])];
    const input = { ...structuredClone(controls), turn: this.pendingTurn, tilt: this.pendingTilt, buttons };
    this.pendingTurn = this.pendingTilt = 0;
    this.pendingButtons.clear();
    return input;
  }

  private updateFrame(isLive: boolean): void {
    const { sim, view, scene, sceneBuilder } = this;
    const fraction = clamp(this.pendingTicks, 0, 1);
    scene.seconds = Math.max(sim.seconds - (1 - fraction) * TICK, 0);
    sceneBuilder.fillScene(fraction);
    const { at, yaw, pitch, eye } = sceneBuilder.poseOf(sim.player, fraction);
    view.eye[0] = at[0];
    view.eye[1] = at[1];
    view.eye[2] = at[2] + eye;
    const isPlayerControlled = isLive && !sim.player.need(Player).frozen;
    const transform = sim.player.need(Transform);
    // Looking is not interpolated in live play, because the delay of one tick would be felt.
    view.yaw = isPlayerControlled ? transform.yaw + this.pendingTurn : yaw;
    view.pitch = isPlayerControlled ? clampPitch(transform.pitch + this.pendingTilt) : pitch;
    view.roll = 0;
    for (const system of sim.game.systems ?? []) system.draw?.(sim, scene, view);
  }
}
