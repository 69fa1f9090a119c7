// Chooses the size of the frame. `AutomaticScale` implements dynamic resolution: it finds the highest resolution at
// which the game keeps up with the display's refresh rate.
import { clamp, median } from '../../math/scalar.ts';

/** A width and a height in pixels. */
export type Size = [width: number, height: number];

const MAX_FRAME_SIDE = 4096;
/**
 * The limits of the automatic resolution, in pixels per frame. At the maximum, texels are already far larger than
 * pixels.
 */
const MIN_AUTOMATIC_PIXELS = 480 * 270;
const MAX_AUTOMATIC_PIXELS = 2048 * 1280;

/** Frame times are evaluated in batches of this duration, by their medians, so that one slow frame has no effect. */
const BATCH_MS = 500;
const MIN_BATCH_FRAMES = 5;
const MAX_REFRESH_MS = 1000 / 60;
const MIN_REFRESH_MS = 1000 / 240;
/**
 * The load is a frame's work time divided by the refresh period. The resolution rises if the load would then still be
 * below `LOW_LOAD`, and falls if the load is above `HIGH_LOAD`.
 */
const LOW_LOAD = 0.55;
const HIGH_LOAD = 0.85;
/** A frame is late if it comes more than this many refresh periods after the previous frame. */
const LATE_INTERVAL = 1.4;
/**
 * A frame that works for less than this fraction of its interval is mostly idle. Fewer pixels would not speed it up.
 */
const IDLE_WORK_FRACTION = 0.3;
/**
 * The number of low-load batches in a row before a higher resolution is tried. Each drop in resolution multiplies the
 * number by `BACKOFF_FACTOR`. This exponential backoff stops the resolution from oscillating.
 */
const INITIAL_BACKOFF_BATCHES = 3;
const BACKOFF_FACTOR = 4;

/** Returns the frame size for a screen size in device pixels, when one frame pixel is `scale` device pixels wide. */
export function frameSize([width, height]: Size, scale: number): Size {
  const limitedScale = Math.max(1, scale, width / MAX_FRAME_SIDE, height / MAX_FRAME_SIDE);
  const pixelsOf = (side: number): number => Math.max(1, Math.ceil(side / limitedScale - 1e-6));
  return [pixelsOf(width), pixelsOf(height)];
}

/**
 * Finds the smallest integer scale that keeps up with the refresh rate. Integer scales keep all pixels the same size.
 */
export class AutomaticScale {
  /** The width of one frame pixel, in device pixels. A larger scale is a lower resolution. */
  scale = 1;
  private minScale = 1;
  private maxScale = 1;
  /** The estimated refresh period of the display. */
  private refreshMs = MAX_REFRESH_MS;
  private backoffBatches = INITIAL_BACKOFF_BATCHES;
  private lowLoadBatches = 0;
  private highLoadBatches = 0;
  private batchMs = 0;
  private readonly workTimes: number[] = [];
  private readonly intervals: number[] = [];

  /** Sets the size of the screen, in device pixels, and with it the range of scales. */
  setScreenSize([width, height]: Size): void {
    this.minScale = Math.max(1, Math.ceil(Math.sqrt((width * height) / MAX_AUTOMATIC_PIXELS)));
    this.maxScale = Math.max(this.minScale, Math.floor(Math.sqrt((width * height) / MIN_AUTOMATIC_PIXELS)));
    this.scale = clamp(this.scale, this.minScale, this.maxScale);
    this.resetBackoff();
  }

  /** Forgets earlier drops in resolution, so that a higher resolution can be tried again soon. */
  resetBackoff(): void {
    this.backoffBatches = INITIAL_BACKOFF_BATCHES;
  }

  /** Records the time that a frame took to draw and present, and the time since the previous frame. */
  record(workMs: number, intervalMs: number): void {
    this.workTimes.push(workMs);
    this.intervals.push(intervalMs);
    this.batchMs += intervalMs;
    if (this.batchMs < BATCH_MS || this.workTimes.length < MIN_BATCH_FRAMES) return;
    this.adjustScale(median(this.workTimes), median(this.intervals));
    this.workTimes.length = this.intervals.length = this.batchMs = 0;
  }

  private adjustScale(workMs: number, intervalMs: number): void {
    // Mostly idle frames arrive at the refresh rate. Busy frames may miss refreshes, so they can only lower the
    // estimate.
    const isIdle = workMs < intervalMs * IDLE_WORK_FRACTION && intervalMs < MAX_REFRESH_MS * 1.1;
    this.refreshMs = clamp(isIdle ? intervalMs : Math.min(this.refreshMs, intervalMs), MIN_REFRESH_MS, MAX_REFRESH_MS);
    const load = workMs / this.refreshMs;
    const isHighLoad =
      load > HIGH_LOAD || (intervalMs > this.refreshMs * LATE_INTERVAL && workMs > intervalMs * IDLE_WORK_FRACTION);
    const isLowLoad = this.scale > this.minScale && load * (this.scale / (this.scale - 1)) ** 2 < LOW_LOAD;
    this.highLoadBatches = isHighLoad ? this.highLoadBatches + 1 : 0;
    this.lowLoadBatches = isLowLoad ? this.lowLoadBatches + 1 : 0;
    if (this.highLoadBatches >= 2 && this.scale < this.maxScale) {
      this.scale++;
      this.backoffBatches *= BACKOFF_FACTOR;
      this.highLoadBatches = 0;
    } else if (this.lowLoadBatches >= this.backoffBatches) {
      this.scale--;
      this.lowLoadBatches = 0;
    }
  }
}
