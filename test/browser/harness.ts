// Opens the game in a real browser. Everything here waits for a condition, and never for a length of time.
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import type { GameHandle } from '../../engine/browser/index.ts';
import { decodePng } from '../../engine/formats/png.ts';
import { installedChromium, launchOptions, serve } from './launch.ts';

declare global {
  var gloam: GameHandle;
  var noticesShown: string[];
}

const PATIENCE_MS = 90_000;
/** For `expect.poll`, which otherwise gives up after a second. */
export const PATIENT = { timeout: PATIENCE_MS };

export interface VisitOptions extends BrowserContextOptions {
  /** Runs in the page before any of its own scripts. */
  before?: () => void;
}

export type Visit = Awaited<ReturnType<typeof visit>>;

/**
 * Opens an address, relative to the checkout's server, in a fresh profile. `faults` gathers page errors and requests
 * to other hosts. Outside vitest it starts a server and a browser of its own, which `close` ends.
 */
export async function visit(address: string, { before, ...options }: VisitOptions = {}) {
  const { GLOAM_TEST_SERVER, GLOAM_TEST_BROWSER } = process.env;
  const server = GLOAM_TEST_SERVER || URL.canParse(address) ? null : await serve();
  const url = new URL(address, server?.url ?? GLOAM_TEST_SERVER);
  const browser = await (GLOAM_TEST_BROWSER
    ? chromium.connect(GLOAM_TEST_BROWSER)
    : chromium.launch(await launchOptions()));
  const context = await browser.newContext({ viewport: { width: 640, height: 360 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const faults: string[] = [];
  context.on('weberror', (fault) => faults.push(fault.error().stack || fault.error().message));
  context.on('request', (request) => {
    const { origin, protocol } = new URL(request.url());
    if (origin !== url.origin && protocol !== 'data:') faults.push(`A request to ${request.url()}`);
  });
  // tsx has functions name themselves with this, which a function that is sent to the page must find there.
  await context.addInitScript('globalThis.__name = (value) => value');
  if (!installedChromium()) await context.addInitScript(stubPointerLock);
  await context.addInitScript(recordNotices);
  if (before) await context.addInitScript(before);
  const page = await context.newPage();
  await page.goto(url.href);
  const close = async () => {
    await context.close();
    await browser.close();
    await server?.close();
  };
  return { page, faults, close };
}

/** Real pointer lock hangs the packaged browser. */
function stubPointerLock() {
  let locked: Element | null = null;
  const change = async (to: Element | null) => {
    locked = to;
    setTimeout(() => document.dispatchEvent(new Event('pointerlockchange')));
  };
  Object.defineProperty(Document.prototype, 'pointerLockElement', { get: () => locked });
  Document.prototype.exitPointerLock = () => change(null);
  Element.prototype.requestPointerLock = function () {
    return change(this);
  };
}

function recordNotices() {
  globalThis.noticesShown = [];
  new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
      const isNotice = node instanceof Element && node.matches('.gloam-notices [role="status"] > p');
      if (isNotice && node.checkVisibility()) noticesShown.push(node.textContent);
    }
  }).observe(document, { subtree: true, childList: true });
}

/** Waits until this page has shown a notice. One lasts a few seconds, so a busy machine could miss it by looking. */
export async function noticeShown(page: Page, text: string) {
  await page.waitForFunction((text) => noticesShown.some((each) => each.includes(text)), text);
}

/** Plugs in a gamepad, `pad`, with nothing pressed. Give it to `visit` as `before`. */
export function plugInPad() {
  const pad = { connected: true, mapping: 'standard', axes: [0, 0, 0, 0], buttons: [] };
  Object.assign(globalThis, { pad });
  navigator.getGamepads = () => [pad];
}

/** Presses each of that pad's buttons in turn. The game reads a pad in every frame. */
export async function tapPad(page: Page, ...buttons: number[]) {
  for (const down of buttons.flatMap((button) => [button, -1])) {
    await page.evaluate((down) => {
      pad.buttons = Array.from({ length: 16 }, (_, index) => ({ pressed: index === down }));
    }, down);
    await frames(page);
  }
}

/** Waits for the page to draw this many more frames. */
export function frames(page: Page, count = 2) {
  return page.evaluate(async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  }, count);
}

/** Waits for the simulation to run this many more ticks. */
export async function ticks(page: Page, count: number) {
  const now = await page.evaluate(() => gloam.simulation?.ticks ?? 0);
  await page.waitForFunction((until) => (gloam.simulation?.ticks ?? 0) >= until, now + count);
}

/** Waits until a level whose path ends so has been drawn. */
export async function levelShown(page: Page, ending = '') {
  await page.waitForFunction((ending) => globalThis.gloam?.level?.path.endsWith(ending), ending);
  await frames(page);
}

/** One click in the middle of the picture, as a player would start. */
export async function clickToPlay(page: Page) {
  await page.click('canvas');
  await page.waitForFunction(() => !gloam.paused && document.pointerLockElement !== null);
  await frames(page);
}

/** The view of the next frame. */
export function viewOf(page: Page) {
  return page.evaluate(
    () =>
      new Promise<{ eye: number[]; yaw: number; pitch: number; fov: number }>((resolve) => {
        const stop = gloam.on('frame', ({ view }) => {
          stop();
          resolve(structuredClone(view));
        });
      }),
  );
}

/**
 * Holds a key for some ticks, and returns how far the eye went along each axis. The page itself ends the hold, with a
 * keyup or another event, so that a slow machine does not stretch it. `press` replaces the real key press.
 */
export async function hold(
  page: Page,
  code: string,
  count = 30,
  { end = 'keyup', press = (): Promise<void> => page.keyboard.down(code) } = {},
) {
  const watch = await page.evaluateHandle(
    ({ code, count, end }) => ({
      moved: new Promise<number[]>((resolve) => {
        const begin = () => {
          const [from, until] = [gloam.simulation.view().eye, gloam.simulation.ticks + count];
          const stop = gloam.on('tick', (simulation) => {
            if (simulation.ticks < until) return;
            stop();
            window.dispatchEvent(new KeyboardEvent(end, { code }));
            resolve(simulation.view().eye.map((value, axis) => value - from[axis]));
          });
        };
        window.addEventListener('keydown', begin, { once: true });
      }),
    }),
    { code, count, end },
  );
  await press();
  const moved = await watch.evaluate(({ moved }) => moved);
  if (end === 'keyup') await page.keyboard.up(code);
  return moved;
}

/** Sends mouse movements of exact sizes, as a captured mouse reports them. */
export function moveMouse(page: Page, ...moves: [number, number][]) {
  return page.evaluate((moves) => {
    const events = moves.map(([movementX, movementY]) => new MouseEvent('mousemove', { movementX, movementY }));
    for (const event of events) document.dispatchEvent(event);
  }, moves);
}

/** Drops files and folders of this machine on the page, by the browser's own drag and drop. */
export async function drop(page: Page, paths: string[]) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: paths, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 400, y: 250, data });
  }
  await devtools.detach();
}

/** Waits for a frame that was within the cache's budget, so that no surface in it made do with a coarser mip. */
function sharpened(page: Page) {
  return page.evaluate(
    () =>
      new Promise<void>((resolve) => {
        const stop = gloam.on('drawn', ({ width, height, stats }) => {
          if (stats.litTexels > gloam.renderer.settings.cacheBudget * width * height) return;
          stop();
          resolve();
        });
      }),
  );
}

/** What the screen shows of the picture, without the interface. */
export async function pictureOf(page: Page) {
  await sharpened(page);
  await frames(page);
  return decodePng(await page.screenshot({ style: '.gloam > :not(canvas) { visibility: hidden }' }));
}
