// Captures the mouse with the Pointer Lock API. A browser may refuse, as Chrome does for a second after Escape.

/** Resolves to whether the mouse was captured. It never rejects. */
export async function captureMouse(target: HTMLElement): Promise<boolean> {
  if (document.pointerLockElement === target) return true;
  // Only the first request is sure to be made during the click: a slow frame can delay a second one until the browser
  // no longer allows it. So the first asks for what every system has. The second changes the lock to raw
  // (unaccelerated) movement, which needs no click, and leaves the lock as it is where that is not supported.
  return (await requestLock(target)) && requestLock(target, { unadjustedMovement: true });
}

async function requestLock(target: HTMLElement, options?: PointerLockOptions): Promise<boolean> {
  try {
    // Older browsers return no promise, and report the result only by an event.
    await (target.requestPointerLock(options) ?? nextLockEvent());
  } catch {
    // The request was refused.
  }
  return document.pointerLockElement === target;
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
