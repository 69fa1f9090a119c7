// Serves the game on the engine's source. `gloam build` reads this too, and adds its own half of the plugin.
import { defineConfig } from 'vite';
import { livePlugin } from './engine/cli/vite/live.ts';
import { LIBRARIES, settingsPlugin } from './engine/cli/vite/settings.ts';

/** The package has these inside it, so they are not among its dependencies. */
const ECSY = ['Component', 'Entity', 'System', 'Types', 'World'].map((name) => `ecsy/src/${name}.js`);

export default defineConfig({
  publicDir: false,
  plugins: [settingsPlugin({ entries: ['index.html'], include: [...LIBRARIES, ...ECSY] }), livePlugin()],
  resolve: { tsconfigPaths: true },
  server: { watch: { ignored: [`${import.meta.dirname}/lib/**`] } },
});
