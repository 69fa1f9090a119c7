// Captures the mouse for looking. A browser may refuse, as Chrome does for a second after Escape.

/** Resolves to whether the mouse was captured. It never rejects. */
export async function captureMouse(target: HTMLElement): Promise<boolean> {
  if (document.pointerLockElement === target) return true;
  // Raw movement is not to be had on every system.
  return (await request(target, { unadjustedMovement: true })) || request(target);
}

async function request(target: HTMLElement, options?: PointerLockOptions): Promise<boolean> {
  try {
    // Older browsers return no promise, and answer by an event alone.
    await (target.requestPointerLock(options) ?? answer());
    return document.pointerLockElement === target;
  } catch {
    return false;
  }
}

function answer(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const name of ['pointerlockchange', 'pointerlockerror']) {
      document.addEventListener(name, resolve, { once: true });
    }
  });
}

export function releaseMouse(): void {
  if (document.pointerLockElement) document.exitPointerLock();
}
