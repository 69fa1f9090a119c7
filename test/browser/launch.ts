// Starts what browser tests need: the dev server on a free port, and a Chromium.
import { existsSync } from 'node:fs';
import { createServer as createSocket } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer, type InlineConfig, mergeConfig } from 'vite';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The browser that GLOAM_CHROMIUM names, or one that is installed; undefined if the packaged one must serve. */
export function installedChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = [...NAMES.flatMap((name) => folders.map((folder) => join(folder, name))), ...USUAL_PLACES];
  return process.env.GLOAM_CHROMIUM || candidates.find((path) => existsSync(path));
}

const DISABLED_FEATURES = [
  // Every window would load the address bar's pop-ups and a spare renderer, which cost a quarter of a test's time.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  // This switch replaces Playwright's own list, so the entries of that list that matter here are repeated.
  'MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,PreconnectToSearch,AimEnabled,LensOverlay,PaintHolding',
  'HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,AvoidCorsURLLoaderRestartOnRedirect,ThirdPartyStoragePartitioning',
  'DestroyProfileOnBrowserClose,AvoidUnnecessaryBeforeUnloadCheckSync',
].join();

export async function launchOptions() {
  // The packaged browser's own arguments break cross-origin isolation, so only its path is taken.
  const executablePath = installedChromium() ?? (await (await import('@sparticuz/chromium')).default.executablePath());
  // No name resolves, so that no test, however it fails, reaches beyond this machine.
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--enable-unsafe-swiftshader'];
  return { executablePath, args: [...args, `--disable-features=${DISABLED_FEATURES}`] };
}

/** vite takes port 0 to mean its default. */
export async function freePort() {
  const socket = createSocket();
  await new Promise<void>((resolve) => socket.listen(0, '127.0.0.1', resolve));
  const { port } = socket.address() as { port: number };
  await new Promise((resolve) => socket.close(resolve));
  return port;
}

/** Serves the checkout as `npm start` does. Files are watched only on request, so that an edit cannot upset a test. */
export async function serve({ watch = false, config = {} }: { watch?: boolean; config?: InlineConfig } = {}) {
  // Merging settings drops a null, so a plugin has to set it.
  const still = { name: 'still', config: ({ server }) => void Object.assign(server, { watch: null, hmr: false }) };
  const usual = mergeConfig({ root: ROOT, logLevel: 'error', plugins: watch ? [] : [still] }, config);
  const server = await createServer({
    ...usual,
    server: { host: '127.0.0.1', port: await freePort(), ...usual.server },
  });
  await server.listen();
  return { url: server.resolvedUrls?.local[0] as string, close: () => server.close() };
}
