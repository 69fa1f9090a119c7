// Runs the current level: advances its simulation, updates its light and draws each frame.
import { runBenchmark } from '../debug/benchmark.ts';
import { drawOverlaid, type Overlay } from '../debug/overlay.ts';
import { Clock } from '../ecs/clock.ts';
import { type Input, idleInput } from '../ecs/core/input.ts';
import type { Simulation } from '../ecs/core/simulation.ts';
import type { LevelLight } from '../light/runtime/level-light.ts';
import { median } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { FrameParams } from '../scene/frame-params.ts';
import type { World } from '../world/world.ts';
import type { Display } from './display/display.ts';
import type { ActiveLevel, GameHandle, PageBenchmark } from './game.ts';
import type { HookList } from './hooks.ts';
import { LightBaker } from './light-baker.ts';

/** How many frames the benchmark presents. */
const BENCHMARK_PRESENT_COUNT = 45;

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

export class LevelRunner {
  readonly baker = new LightBaker();
  level: ActiveLevel | null = null;
  simulation: Simulation | null = null;
  private clock: Clock | null = null;
  private light: LevelLight | null = null;
  private isBenchmarking = false;
  private readonly game: GameHandle;
  private readonly display: Display;
  private readonly hooks: HookList;

  constructor(game: GameHandle, display: Display, hooks: HookList) {
    this.game = game;
    this.display = display;
    this.hooks = hooks;
  }

  /**
   * Starts a simulation, in the current level or a new one. `shippedBake` is a new level's prebaked light, if it has
   * any.
   */
  begin(level: ActiveLevel, simulation: Simulation, shippedBake?: Uint8Array): void {
    const clock = new Clock(simulation, (): void => this.hooks.call('tick', simulation, this.game));
    if (level.world !== this.level?.world) this.showWorld(level.world, shippedBake);
    this.level = level;
    this.simulation = simulation;
    this.clock = clock;
    this.display.resetScaleBackoff();
    this.hooks.call('start', simulation, this.game);
  }

  /** Continues the simulation in another world. */
  swap(level: ActiveLevel, simulation: Simulation): void {
    simulation.setWorld(level.world);
    this.showWorld(level.world);
    this.level = level;
    this.hooks.call('swap', simulation, this.game);
  }

  /** Runs the ticks that are due, then draws and shows a frame. `input` is null while paused, and no ticks run then. */
  step(seconds: number, input: Input | null, overlay: Overlay | null): void {
    if (this.isBenchmarking || !this.clock) return;
    const { game, display, hooks } = this;
    if (input) hooks.call('input', input, game);
    // This rebuilds the scene even while paused, so that what the hooks add to it does not accumulate.
    this.clock.advance(input ? seconds : 0, input ?? idleInput());
    // A hook may have started another simulation by now.
    const { clock, level } = this;
    if (!level) return;
    const params: FrameParams = {
      view: { ...clock.view, fov: game.settings.fov },
      scene: clock.scene,
      lights: [],
      seconds,
    };
    hooks.call('frame', params, game);

    const start = performance.now();
    this.light?.update(params.scene.seconds, clock.sim.lights, params.lights, clock.sim.doorState);
    game.renderer.resize(...display.layOut(game.settings.resolution));
    const frame = drawOverlaid(game.renderer, level.world, params.view, params.scene, overlay);
    const drawMs = performance.now() - start;
    hooks.call('drawn', frame, game);
    const isTypical = input !== null && overlay === null && this.baker.progress === 1;
    display.recordFrameTimes(drawMs, display.present(frame), seconds * 1000, isTypical);
  }

  async benchmark(width: number, height: number): Promise<PageBenchmark | null> {
    const { clock, display } = this;
    const { renderer } = this.game;
    if (!clock || this.isBenchmarking) return null;
    this.isBenchmarking = true;
    try {
      // Wait for the bake, which would compete for the cores. Then wait two frames, so that the page can show that the
      // benchmark has started before it freezes.
      await this.baker.settled();
      await nextFrame();
      await nextFrame();
      const view = { ...clock.view, fov: 90 };
      renderer.resize(width, height);
      const { msPerFrame, worstMs } = runBenchmark(renderer, view);
      const times: number[] = [];
      while (times.length < BENCHMARK_PRESENT_COUNT) {
        await nextFrame();
        times.push(display.present(renderer.draw(view)));
      }
      return { msPerFrame, worstMs, presentMs: median(times), presenter: display.presenter.kind };
    } finally {
      this.isBenchmarking = false;
    }
  }

  private showWorld(world: World, shippedBake?: Uint8Array): void {
    this.light = this.baker.light(world, (): Vec3 => this.clock?.view.eye ?? [0, 0, 0], shippedBake);
    this.game.renderer.setWorld(world, this.light);
  }
}
