// The vite settings that every Gloam game needs, both in the engine's repository and with the installed package.
import type { DepOptimizationOptions, Plugin, UserConfig, ViteDevServer } from 'vite';
import manifest from '../../../package.json' with { type: 'json' };
import { escapedNamesMiddleware } from './escaped-names.ts';

/** These make the page cross-origin isolated, which browsers require for the render workers' shared memory. */
const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/**
 * The libraries that the engine imports in a page. They are listed for pre-bundling, because vite would discover some
 * of them only when a worker starts, and would then reload the page.
 */
export const LIBRARIES: string[] = Object.keys(manifest.dependencies)
  .filter((name) => name !== 'vite')
  .map((name) => (name === 'meshoptimizer' ? 'meshoptimizer/decoder' : name));

/** Returns the plugin that supplies the settings. Most are defaults, which the game's own configuration overrides. */
export function settingsPlugin(optimizeDeps: DepOptimizationOptions): Plugin {
  return {
    name: 'gloam:settings',
    config: ({ base, appType, server, preview, build }: UserConfig): UserConfig => ({
      // Relative URLs work under any sub-path.
      base: base ?? './',
      // With `mpa`, a missing file gets a 404 response instead of index.html.
      appType: appType ?? 'mpa',
      server: { headers: { ...ISOLATION_HEADERS, ...server?.headers } },
      preview: { headers: { ...ISOLATION_HEADERS, ...preview?.headers } },
      worker: { format: 'es' },
      optimizeDeps,
      build: {
        // Levels refer to the game's files in assets/, so vite's output goes to another folder.
        assetsDir: build?.assetsDir ?? 'code',
        // An inlined sound would delay the start, and be a third larger as base64.
        assetsInlineLimit: build?.assetsInlineLimit ?? 0,
        // Turn off the warning about slow plugins, because baking the light is expected to be slow.
        rolldownOptions: { checks: { bundlerTimings: false } },
        target: build?.target ?? 'es2023',
      },
    }),
    configureServer({ config, middlewares }: ViteDevServer): void {
      // vite omits its headers from a 304 response, and WebKit then refuses to start a worker for the second time.
      middlewares.use((_, response, next): void => {
        for (const name of Object.keys(ISOLATION_HEADERS)) {
          const value = config.server.headers?.[name];
          if (value !== undefined) response.setHeader(name, value);
        }
        next();
      });
      middlewares.use(escapedNamesMiddleware(config));
    },
  };
}
