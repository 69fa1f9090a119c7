// The picture on the page: keeps the frame's size in step with its element, and times what it costs to show.
import type { Frame } from '../../render/frame.ts';
import { AUTOMATIC } from '../settings.ts';
import type { Presenter } from './presenter.ts';
import { AutomaticScale, frameSize, type Size } from './resolution.ts';

/** How much of each new time goes into the running means that the inspector shows. */
const SMOOTHING = 0.08;

export class Display {
  readonly presenter: Presenter;
  /** Running means, in milliseconds. */
  readonly ms = { present: 0, interval: 1000 / 60 };
  private readonly automatic = new AutomaticScale();
  /** In device pixels. */
  private screen: Size = [1, 1];

  constructor(root: HTMLElement, presenter: Presenter) {
    this.presenter = presenter;
    presenter.canvas.className = 'gloam-picture';
    presenter.canvas.tabIndex = -1;
    root.prepend(presenter.canvas);
    const measure = (): void => {
      const { width, height } = root.getBoundingClientRect();
      const pixels = (length: number): number => Math.max(1, Math.round(length * devicePixelRatio));
      this.screen = [pixels(width), pixels(height)];
      this.automatic.fit(this.screen);
    };
    measure();
    new ResizeObserver(measure).observe(root);
    // A move to another monitor changes the pixels and not the element.
    window.addEventListener('resize', measure);
  }

  /** The size to draw the next frame at. The canvas is stretched to suit, overhanging by less than a pixel of its own. */
  layOut(resolution: number): Size {
    const wanted = resolution === AUTOMATIC ? this.automatic.scale : Math.max(1, this.screen[1] / resolution);
    const size = frameSize(this.screen, wanted);
    const scale = Math.max(wanted, this.screen[0] / size[0]) / devicePixelRatio;
    const { style } = this.presenter.canvas;
    style.width = `${size[0] * scale}px`;
    style.height = `${size[1] * scale}px`;
    return size;
  }

  /** Returns the milliseconds that it took. */
  present(frame: Frame): number {
    const start = performance.now();
    this.presenter.present(frame);
    return performance.now() - start;
  }

  /** `isTypical` is false while something else takes time, such as a bake, which says nothing of the resolution. */
  record(draw: number, present: number, interval: number, isTypical: boolean): void {
    this.ms.present += (present - this.ms.present) * SMOOTHING;
    this.ms.interval += (interval - this.ms.interval) * SMOOTHING;
    if (isTypical) this.automatic.record(draw + present, interval);
  }

  /** Gives a finer resolution a new chance, as when another level starts. */
  reconsider(): void {
    this.automatic.forgive();
  }
}
