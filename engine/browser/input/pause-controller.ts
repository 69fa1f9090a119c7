// Who has the player's attention: the game or a menu, and with it whether the mouse is captured.
import { captureMouse, releaseMouse } from './pointer-lock.ts';

export class PauseController {
  paused = true;
  /** The game has asked for a cursor during play. */
  private isMouseFree = false;
  private wasCaptured = false;
  private isAsking = false;
  private readonly picture: HTMLElement;
  private readonly onPause: (paused: boolean) => void;

  constructor(picture: HTMLElement, onPause: (paused: boolean) => void) {
    this.picture = picture;
    this.onPause = onPause;
    document.addEventListener('pointerlockchange', () => {
      // Escape ends a capture without reaching the page as a key.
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
    return document.pointerLockElement === this.picture;
  }

  get wantsMouse(): boolean {
    return !this.paused && !this.isMouseFree;
  }

  /** Play goes on by keyboard when the browser refuses the mouse, and a click asks again. */
  get isRefused(): boolean {
    return this.wantsMouse && !this.isCaptured && !this.isAsking;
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
    // Otherwise Space would press the button that began play.
    this.picture.focus({ preventScroll: true });
    this.isAsking = true;
    await captureMouse(this.picture);
    this.isAsking = false;
  }
}
