// Compiles the AssemblyScript kernel to WebAssembly and embeds it in a TypeScript module, so that it loads the same way
// in Node, in a page and in a worker.
import { fileURLToPath } from 'node:url';
import { isStale, ROOT, replaceFile } from './files.mjs';

const KERNEL = `${ROOT}engine/render/kernel`;
const OUTPUT = `${KERNEL}/wasm.generated.ts`;
const FLAGS = '-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory --use abort='.split(' ');
const SHARED = '--enable threads --sharedMemory --maximumMemory 32768'.split(' ');

async function compile(flags) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['assembly/index.ts', '--baseDir', KERNEL, '-o', 'kernel.wasm', ...flags], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`The kernel does not compile.\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

export async function buildKernel() {
  if (!isStale(OUTPUT, [`${KERNEL}/assembly`, `${KERNEL}/layout.ts`, fileURLToPath(import.meta.url)])) return;
  // A WebAssembly module declares whether its memory is shared, so threads need a separate build.
  replaceFile(
    OUTPUT,
    `// Made by scripts/build-kernel.mjs.
export const UNSHARED_KERNEL: string = '${await compile(FLAGS)}';
export const SHARED_KERNEL: string = '${await compile([...FLAGS, ...SHARED])}';
`,
  );
}
