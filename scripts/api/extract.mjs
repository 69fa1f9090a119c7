// Runs API Extractor on the package's type declarations.
import { mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ApiModel } from '@microsoft/api-extractor-model';
import { buildTypes } from '../build-types.mjs';
import { ROOT } from '../files.mjs';

const { exports } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));

/** The declaration file of each entry point, relative to lib/ and without its ending, by the name that a game imports. */
const ENTRY_POINTS = Object.entries(exports).flatMap(([path, { types }]) =>
  types ? [[path.replace('.', 'gloam'), /lib\/(.*)\.d\.ts$/.exec(types)[1]]] : [],
);

/**
 * Returns the `report` of all signatures, the documentation `items`, the names that each entry point exports, and the
 * `problems`, such as a type that the API uses but does not export.
 */
export function extractApi() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'gloam-api-')));
  try {
    // The declarations import the types of zod and vite.
    symlinkSync(`${ROOT}node_modules`, `${folder}/node_modules`, 'junction');
    buildTypes(`${folder}/types`);
    writeFileSync(`${folder}/package.json`, JSON.stringify({ name: 'gloam', type: 'module' }));
    const entryPoints = writeCombinedEntry(folder);
    const problems = [];
    Extractor.invoke(configFor(folder), {
      localBuild: true,
      messageCallback(message) {
        message.handled = true;
        if (message.category === 'console' || !['warning', 'error'].includes(message.logLevel)) return;
        problems.push(message.formatMessageWithLocation(`${folder}/types`));
      },
    });
    return {
      report: readFileSync(`${folder}/gloam.api.md`, 'utf8'),
      items: new ApiModel().loadPackage(`${folder}/gloam.api.json`).entryPoints[0].members,
      entryPoints,
      problems,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * API Extractor takes one entry point, and ours share types, so this writes one that exports all of their names.
 * Returns the names of each. They must be spelled out, because it cannot follow `export *` to `z`.
 */
function writeCombinedEntry(folder) {
  const index = `${folder}/index.d.ts`;
  writeFileSync(index, ENTRY_POINTS.map(([, path]) => `import './${path}.js';\n`).join(''));
  const { program } = CompilerState.create(configFor(folder));
  const checker = program.getTypeChecker();
  const entryPoints = {};
  const lines = [];
  for (const [entry, path] of ENTRY_POINTS) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(`${folder}/${path}.d.ts`));
    const names = checker.getExportsOfModule(module).map(({ name }) => name);
    const earlier = Object.values(entryPoints).flat();
    lines.push(`export { ${names.filter((name) => !earlier.includes(name)).join(', ')} } from './${path}.js';\n`);
    entryPoints[entry] = names.sort();
  }
  writeFileSync(index, lines.join(''));
  return entryPoints;
}

function configFor(folder) {
  const compilerOptions = {
    target: 'ES2023',
    module: 'ESNext',
    moduleResolution: 'bundler',
    types: [],
    strict: true,
    skipLibCheck: true,
  };
  return ExtractorConfig.prepare({
    packageJsonFullPath: `${folder}/package.json`,
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: `${folder}/index.d.ts`,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: ['index.d.ts'] } },
      apiReport: {
        enabled: true,
        reportFileName: 'gloam',
        reportFolder: folder,
        reportTempFolder: `${folder}/temp`,
        includeForgottenExports: true,
      },
      docModel: { enabled: true, apiJsonFilePath: `${folder}/gloam.api.json` },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          'ae-missing-release-tag': { logLevel: 'none' },
          'ae-undocumented': { logLevel: 'none' },
        },
      },
    },
  });
}
