import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('gloam/mapper imports nothing, and is at most 2 kB when minified and gzipped', async () => {
  const entryPoints = ['engine/math/mapping.ts'];
  const options = { bundle: true, minify: true, format: 'esm', write: false, metafile: true } as const;
  const { outputFiles, metafile } = await build({ ...options, entryPoints });
  expect(Object.keys(metafile.inputs)).toEqual(entryPoints);
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(2000);
});
