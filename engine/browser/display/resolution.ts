// Chooses the size of the frame: a height that the player asked for, or the finest that holds the display's rate.
import { clamp, median } from '../../math/scalar.ts';

/** A width and a height in pixels. */
export type Size = [width: number, height: number];

const MOST_PIXELS_ACROSS = 4096;
/** The automatic choice stays between these. Past the upper one, texels are already far larger than pixels. */
const FEWEST_AUTOMATIC_PIXELS = 480 * 270;
const MOST_AUTOMATIC_PIXELS = 2048 * 1280;

/** Frames are judged in batches that last this long, by their medians, so that a single hitch counts for nothing. */
const BATCH_MS = 500;
const FEWEST_FRAMES_IN_BATCH = 5;
const SLOWEST_DISPLAY_MS = 1000 / 60;
const FASTEST_DISPLAY_MS = 1000 / 240;
/** Shares of the display's period. Between the first two nothing changes. */
const ROOMY = 0.55;
const CROWDED = 0.85;
const LATE = 1.4;
/** A late frame that spent less than this share of its time on drawing is late for some reason that fewer pixels would not mend. */
const BLAMELESS = 0.3;
/** Roomy batches in a row before a finer size is tried. Each retreat multiplies it, which is what stops hunting. */
const FIRST_PATIENCE = 3;
const PATIENCE_GROWTH = 4;

/** The frame for a screen of this many device pixels, when one frame pixel is `scale` of them across. */
export function frameSize([width, height]: Size, scale: number): Size {
  const safe = Math.max(1, scale, width / MOST_PIXELS_ACROSS, height / MOST_PIXELS_ACROSS);
  const across = (side: number): number => Math.max(1, Math.ceil(side / safe - 1e-6));
  return [across(width), across(height)];
}

/** Finds the least whole scale that holds the display's rate. Whole scales keep every pixel the same size. */
export class AutomaticScale {
  scale = 1;
  private finest = 1;
  private coarsest = 1;
  private periodMs = SLOWEST_DISPLAY_MS;
  private patience = FIRST_PATIENCE;
  private roomyBatches = 0;
  private crowdedBatches = 0;
  private batchMs = 0;
  private readonly works: number[] = [];
  private readonly intervals: number[] = [];

  /** Call it when the screen changes size. */
  fit([width, height]: Size): void {
    this.finest = Math.max(1, Math.ceil(Math.sqrt((width * height) / MOST_AUTOMATIC_PIXELS)));
    this.coarsest = Math.max(this.finest, Math.floor(Math.sqrt((width * height) / FEWEST_AUTOMATIC_PIXELS)));
    this.scale = clamp(this.scale, this.finest, this.coarsest);
    this.forgive();
  }

  /** Forgets past retreats, as when another level starts. */
  forgive(): void {
    this.patience = FIRST_PATIENCE;
  }

  /** Takes the time that a frame took to draw and present, and the time since the one before. */
  record(workMs: number, intervalMs: number): void {
    this.works.push(workMs);
    this.intervals.push(intervalMs);
    this.batchMs += intervalMs;
    if (this.batchMs < BATCH_MS || this.works.length < FEWEST_FRAMES_IN_BATCH) return;
    this.judge(median(this.works), median(this.intervals));
    this.works.length = this.intervals.length = this.batchMs = 0;
  }

  private judge(workMs: number, intervalMs: number): void {
    // Frames that are mostly idle come at the display's own rate; busy ones can only show that it is faster still.
    const isIdle = workMs < intervalMs * BLAMELESS && intervalMs < SLOWEST_DISPLAY_MS * 1.1;
    this.periodMs = clamp(
      isIdle ? intervalMs : Math.min(this.periodMs, intervalMs),
      FASTEST_DISPLAY_MS,
      SLOWEST_DISPLAY_MS,
    );
    const share = workMs / this.periodMs;
    const isCrowded = share > CROWDED || (intervalMs > this.periodMs * LATE && workMs > intervalMs * BLAMELESS);
    const isRoomy = this.scale > this.finest && share * (this.scale / (this.scale - 1)) ** 2 < ROOMY;
    this.crowdedBatches = isCrowded ? this.crowdedBatches + 1 : 0;
    this.roomyBatches = isRoomy ? this.roomyBatches + 1 : 0;
    if (this.crowdedBatches >= 2 && this.scale < this.coarsest) {
      this.scale++;
      this.patience *= PATIENCE_GROWTH;
      this.crowdedBatches = 0;
    } else if (this.roomyBatches >= this.patience) {
      this.scale--;
      this.roomyBatches = 0;
    }
  }
}
