// Turns frames of any length into whole ticks, and gives a view and a scene that lie between the last two.
import { clamp } from '../math/scalar.ts';
import { emptyScene, type Scene, type View } from '../scene/scene.ts';
import { Transform } from './core/components.ts';
import { type Input, TICK, TICKS_PER_SECOND } from './core/input.ts';
import type { Simulation } from './core/simulation.ts';
import { clampPitch, Player } from './entities/player.ts';
import { SceneBuilder } from './scene-builder.ts';

/** After a longer stall than this the game loses time, since catching up would stall it again. */
const LONGEST_FRAME = 0.25;
/** In ticks. Frames that should add up to a whole tick do, whatever the rounding. */
const ROUNDING = 1e-6;

/** Runs a simulation against real time. `view` and `scene` are the same objects in every frame. */
export class Clock {
  /** Its `fov` is the caller's to set. */
  readonly view: View;
  readonly scene: Scene = emptyScene();
  private readonly stagehand: SceneBuilder;
  /** Time that no tick has used yet, in ticks. */
  private owed = 0;
  /** Input that no tick has taken yet. */
  private turn = 0;
  private tilt = 0;
  private readonly buttons = new Set<string>();

  constructor(
    readonly sim: Simulation,
    private readonly onTick?: (sim: Simulation) => void,
  ) {
    this.view = sim.view();
    this.stagehand = new SceneBuilder(sim, this.scene);
    this.show(true);
  }

  /**
   * Lets time pass. `controls` is the state of the controls with the turn and tilt since the last call, or for a replay
   * a function that gives each tick's input. No press is too short to reach a tick, and a turn shows at once.
   */
  advance(seconds: number, controls: Input | ((sim: Simulation) => Input)): void {
    const isLive = typeof controls !== 'function';
    if (isLive) {
      this.turn += controls.turn;
      this.tilt += controls.tilt;
      for (const button of controls.buttons) this.buttons.add(button);
    }
    this.owed += clamp(seconds || 0, 0, LONGEST_FRAME) * TICKS_PER_SECOND;
    while (this.owed >= 1 - ROUNDING) {
      this.owed--;
      this.stagehand.beforeTick();
      this.sim.tick(isLive ? this.takeInput(controls) : controls(this.sim));
      this.stagehand.afterTick();
      this.onTick?.(this.sim);
    }
    this.show(isLive);
  }

  private takeInput(controls: Input): Input {
    const buttons = [...new Set([...this.buttons, ...controls.buttons])];
    const input = { ...structuredClone(controls), turn: this.turn, tilt: this.tilt, buttons };
    this.turn = this.tilt = 0;
    this.buttons.clear();
    return input;
  }

  private show(isLive: boolean): void {
    const { sim, view, scene, stagehand } = this;
    const fraction = clamp(this.owed, 0, 1);
    scene.seconds = Math.max(sim.seconds - (1 - fraction) * TICK, 0);
    stagehand.setScene(fraction);
    const { at, yaw, pitch, eye } = stagehand.poseOf(sim.player, fraction);
    view.eye[0] = at[0];
    view.eye[1] = at[1];
    view.eye[2] = at[2] + eye;
    const isSteered = isLive && !sim.player.need(Player).frozen;
    const place = sim.player.need(Transform);
    view.yaw = isSteered ? place.yaw + this.turn : yaw;
    view.pitch = isSteered ? clampPitch(place.pitch + this.tilt) : pitch;
    view.roll = 0;
    for (const system of sim.game.systems ?? []) system.draw?.(sim, scene, view);
  }
}
