// Captures the mouse with the Pointer Lock API. A browser may refuse, as Chrome does for a second after Escape.

/** Resolves to whether the mouse was captured. It never rejects. */
export async function captureMouse(target: HTMLElement): Promise<boolean> {
  if (document.pointerLockElement === target) return true;
  // Not every system supports raw (unaccelerated) movement, so try again without it.
  return (await requestLock(target, { unadjustedMovement: true })) || requestLock(target);
}

async function requestLock(target: HTMLElement, options?: PointerLockOptions): Promise<boolean> {
  try {
    // Older browsers return no promise, and report the result only by an event.
    await (target.requestPointerLock(options) ?? nextLockEvent());
    return document.pointerLockElement === target;
  } catch {
    return false;
  }
}

function nextLockEvent(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const name of ['pointerlockchange', 'pointerlockerror']) {
      document.addEventListener(name, resolve, { once: true });
    }
  });
}

export function releaseMouse(): void {
  if (document.pointerLockElement) document.exitPointerLock();
}
