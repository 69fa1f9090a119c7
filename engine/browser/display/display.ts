// Manages the game's canvas: fits the frame's size to the element that contains it, and times how long frames take.
import type { Frame } from '../../render/frame.ts';
import { AUTOMATIC_RESOLUTION } from '../settings.ts';
import type { Presenter } from './presenter.ts';
import { AutomaticScale, frameSize, type Size } from './resolution.ts';

/** The weight of each new sample in the exponential moving averages that the inspector shows. */
const SMOOTHING = 0.08;

export class Display {
  readonly presenter: Presenter;
  /** Moving averages of the time taken to present a frame, and of the interval between frames. */
  readonly averageMs = { present: 0, interval: 1000 / 60 };
  private readonly automaticScale = new AutomaticScale();
  /** The size of the root element, in device pixels. */
  private screenSize: Size = [1, 1];

  constructor(root: HTMLElement, presenter: Presenter) {
    this.presenter = presenter;
    presenter.canvas.className = 'gloam-picture';
    presenter.canvas.tabIndex = -1;
    root.prepend(presenter.canvas);
    const measure = (): void => {
      const { width, height } = root.getBoundingClientRect();
      const pixels = (length: number): number => Math.max(1, Math.round(length * devicePixelRatio));
      this.screenSize = [pixels(width), pixels(height)];
      this.automaticScale.setScreenSize(this.screenSize);
    };
    measure();
    new ResizeObserver(measure).observe(root);
    // Moving the window to another monitor can change `devicePixelRatio` without resizing the element.
    window.addEventListener('resize', measure);
  }

  /**
   * Returns the size at which to draw the next frame, given `Settings.resolution`. It also scales the canvas to cover
   * the root element, which the canvas may overhang by less than one frame pixel.
   */
  layOut(resolution: number): Size {
    const wanted =
      resolution === AUTOMATIC_RESOLUTION ? this.automaticScale.scale : Math.max(1, this.screenSize[1] / resolution);
    const size = frameSize(this.screenSize, wanted);
    const scale = Math.max(wanted, this.screenSize[0] / size[0]) / devicePixelRatio;
    const { style } = this.presenter.canvas;
    style.width = `${size[0] * scale}px`;
    style.height = `${size[1] * scale}px`;
    return size;
  }

  /** Shows a frame, and returns the time that this took, in milliseconds. */
  present(frame: Frame): number {
    const start = performance.now();
    this.presenter.present(frame);
    return performance.now() - start;
  }

  /**
   * Records the timings of a frame. Pass false for `isTypical` while other work, such as a light bake, slows frames
   * down, so that the automatic resolution ignores them.
   */
  recordFrameTimes(drawMs: number, presentMs: number, intervalMs: number, isTypical: boolean): void {
    this.averageMs.present += (presentMs - this.averageMs.present) * SMOOTHING;
    this.averageMs.interval += (intervalMs - this.averageMs.interval) * SMOOTHING;
    if (isTypical) this.automaticScale.record(drawMs + presentMs, intervalMs);
  }

  /** Lets the automatic resolution try a higher resolution again soon, for example when another level starts. */
  resetScaleBackoff(): void {
    this.automaticScale.resetBackoff();
  }
}
