// Writes type declarations to lib/types, only for the modules that are reachable from the package's entry points.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { LIB, ROOT, replaceFile } from './files.mjs';

const { exports } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));
/** The package's entry points, as paths under engine/ without an extension, such as `browser/index`. */
const ENTRIES = Object.values(exports).flatMap(({ types }) => /lib\/types\/(.*)\.d\.ts$/.exec(types)?.[1] ?? []);
/**
 * Text to put at the top of a declaration file. Vite builds a game's page, and the page needs Vite's types for
 * `import.meta.glob` and for asset imports.
 */
const HEADERS = { 'browser/index': '/// <reference types="vite/client" />\n' };

function emitDeclarations(folder) {
  const compilerOptions = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const project = {
    extends: `${ROOT}tsconfig.json`,
    compilerOptions: { ...compilerOptions, rootDir: ROOT, outDir: folder },
    include: ENTRIES.map((entry) => `${ROOT}engine/${entry}.ts`),
  };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(project));
  // Send tsc's output to standard error, because npm prints the tarball's name on standard output.
  execFileSync(process.execPath, [`${ROOT}node_modules/typescript/bin/tsc`, '-p', folder], { stdio: ['ignore', 2, 2] });
}

export function buildTypes(output = `${LIB}/types`) {
  const folder = mkdtempSync(`${ROOT}node_modules/.gloam-types-`);
  try {
    emitDeclarations(folder);
    const reached = new Set(ENTRIES);
    for (const name of reached) {
      const text = readFileSync(`${folder}/engine/${name}.d.ts`, 'utf8')
        .replace(/^import '.*\.css';\n/gm, '')
        .replace(/(['"])(\.\.?\/[^'"]*)\.ts\1/g, (_all, _quote, path) => {
          reached.add(posix.join(name, '..', path));
          return `'${path}.js'`;
        });
      replaceFile(`${output}/${name}.d.ts`, (HEADERS[name] ?? '') + text);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
