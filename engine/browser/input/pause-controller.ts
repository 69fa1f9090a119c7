// Tracks whether the game is paused, and keeps pointer lock in step: the mouse is captured only during play.
import { captureMouse, releaseMouse } from './pointer-lock.ts';

export class PauseController {
  paused = true;
  /** Whether the game has asked for a mouse cursor during play. */
  private isMouseFree = false;
  private wasCaptured = false;
  private isCapturePending = false;
  private readonly canvas: HTMLElement;
  private readonly onPause: (paused: boolean) => void;

  constructor(canvas: HTMLElement, onPause: (paused: boolean) => void) {
    this.canvas = canvas;
    this.onPause = onPause;
    document.addEventListener('pointerlockchange', () => {
      // Escape ends pointer lock without sending a key event, so losing the lock is the signal to pause.
      const isLost = this.wasCaptured && !this.isCaptured;
      this.wasCaptured = this.isCaptured;
      if (isLost && this.wantsMouse) this.pause();
      else if (!this.wantsMouse) this.release();
    });
    document.addEventListener('visibilitychange', () => {
      if (document.hidden) this.pause();
    });
  }

  get isCaptured(): boolean {
    return document.pointerLockElement === this.canvas;
  }

  get wantsMouse(): boolean {
    return !this.paused && !this.isMouseFree;
  }

  /**
   * Whether the mouse should be captured but is not. Play continues by keyboard, and a click requests the mouse again.
   */
  get isCaptureRefused(): boolean {
    return this.wantsMouse && !this.isCaptured && !this.isCapturePending;
  }

  pause(): void {
    if (this.paused) return;
    this.paused = true;
    this.release();
    this.onPause(true);
  }

  resume(): void {
    const wasPaused = this.paused;
    this.paused = false;
    this.capture();
    if (wasPaused) this.onPause(false);
  }

  freeMouse(free: boolean): void {
    this.isMouseFree = free;
    if (free) this.release();
    else this.capture();
  }

  private release(): void {
    this.wasCaptured = false;
    if (this.isCaptured) releaseMouse();
  }

  private async capture(): Promise<void> {
    if (!this.wantsMouse) return;
    // Take the focus from the menu, or Space would press the button that resumed play.
    this.canvas.focus({ preventScroll: true });
    this.isCapturePending = true;
    await captureMouse(this.canvas);
    this.isCapturePending = false;
  }
}
