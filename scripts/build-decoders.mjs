// Embeds each WebAssembly decoder, with the JavaScript that Emscripten made for it, in one TypeScript module. An
// ordinary `import()` then loads the decoder on demand, in the same way in Node, in a page and in a worker.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { deflateRawSync } from 'node:zlib';
import { isStale, ROOT, replaceFile } from './files.mjs';

/** The files of each decoder, relative to the checkout. Draco's package has no copy of its licence, Apache 2.0. */
export const DECODERS = {
  webp: {
    script: 'node_modules/@jsquash/webp/codec/dec/webp_dec.js',
    wasm: 'node_modules/@jsquash/webp/codec/dec/webp_dec.wasm',
    licences: ['node_modules/@jsquash/webp/LICENSE', 'node_modules/@jsquash/webp/codec/LICENSE.codec.md'],
  },
  draco: {
    script: 'node_modules/draco3dgltf/draco_decoder_gltf_nodejs.js',
    wasm: 'node_modules/draco3dgltf/draco_decoder_gltf.wasm',
    licences: ['node_modules/@jsquash/webp/LICENSE'],
  },
};

/** Returns a script that sets `emscripten.default` to the decoder's factory, and that imports nothing. */
async function scriptOf(path) {
  const { outputFiles } = await (await import('esbuild')).build({
    stdin: { contents: `export { default } from './${path}';`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'iife',
    globalName: 'emscripten',
    write: false,
    logLevel: 'error',
    // The scripts look for their .wasm file through these. They are given the compiled module instead.
    define: { 'globalThis.process': 'undefined', 'import.meta.url': '""', URL: 'undefined', require: 'undefined' },
  });
  return outputFiles[0].text;
}

export async function buildDecoders() {
  for (const [name, { script, wasm }] of Object.entries(DECODERS)) {
    const output = `${ROOT}engine/formats/wasm/${name}-decoder.generated.ts`;
    if (!isStale(output, [`${ROOT}package-lock.json`, fileURLToPath(import.meta.url)])) continue;
    replaceFile(
      output,
      `// @ts-nocheck
// Made by scripts/build-decoders.mjs.
${await scriptOf(script)}
export const createModule: (settings: object) => Promise<unknown> = emscripten.default;
export const DEFLATED_WASM: string = '${deflateRawSync(readFileSync(ROOT + wasm), { level: 9 }).toString('base64')}';
`,
    );
  }
}
