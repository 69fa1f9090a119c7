// Runs API Extractor on the package's type declarations.
import { mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { buildTypes } from '../build-types.mjs';
import { ROOT } from '../files.mjs';

const { exports } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));

/** TypeScript's `SymbolFlags.Alias`. The compiler that reads the declarations is API Extractor's own. */
const ALIAS_FLAG = 1 << 21;

/** The declaration file of each entry point, relative to lib/ and without its ending, by the name that a game imports. */
const ENTRY_POINTS = Object.entries(exports).flatMap(([path, { types }]) =>
  types ? [[path.replace('.', 'gloam'), /lib\/(.*)\.d\.ts$/.exec(types)[1]]] : [],
);

/**
 * Returns the `report` of all signatures, the exports of each of the `entryPoints`, and the `problems`, such as a type
 * that the API uses but does not export. Each export has its `name`, its doc `comment` and the `code` that declares it.
 */
export function extractApi() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'gloam-api-')));
  try {
    // The declarations import the types of zod and vite.
    symlinkSync(`${ROOT}node_modules`, `${folder}/node_modules`, 'junction');
    buildTypes(`${folder}/types`);
    writeFileSync(`${folder}/package.json`, JSON.stringify({ name: 'gloam', type: 'module' }));
    const entryPoints = readEntryPoints(folder);
    writeCombinedEntry(folder, entryPoints);
    const problems = [];
    Extractor.invoke(configFor(folder), {
      localBuild: true,
      messageCallback(message) {
        message.handled = true;
        if (message.category === 'console' || !['warning', 'error'].includes(message.logLevel)) return;
        problems.push(message.formatMessageWithLocation(`${folder}/types`));
      },
    });
    return { report: readFileSync(`${folder}/gloam.api.md`, 'utf8'), entryPoints, problems };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readEntryPoints(folder) {
  writeFileSync(`${folder}/index.d.ts`, ENTRY_POINTS.map(([, path]) => `import './${path}.js';\n`).join(''));
  const { program } = CompilerState.create(configFor(folder));
  const checker = program.getTypeChecker();
  const exportsOf = (path) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(`${folder}/${path}.d.ts`)))
      .map((symbol) => describeExport(checker, symbol))
      .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return Object.fromEntries(ENTRY_POINTS.map(([entry, path]) => [entry, exportsOf(path)]));
}

/** A name can have both a value and a type, declared in different files. A re-exported library has no declaration. */
function describeExport(checker, symbol) {
  const statements = [];
  for (let each = symbol; each; each = each.flags & ALIAS_FLAG && checker.getImmediateAliasedSymbol(each)) {
    for (let node of each.declarations ?? []) {
      while (node.parent?.parent) node = node.parent;
      if (node.parent && !node.getSourceFile().fileName.includes('/node_modules/')) statements.push(node);
    }
  }
  const comments = statements.flatMap(({ jsDoc }) => jsDoc?.at(-1).getText() ?? []);
  const code = statements.map((node) => node.getText()).filter((text) => !/^(import|export) (type )?[{*]/.test(text));
  return { name: symbol.name, comment: comments.at(-1) ?? '', code: code.join('\n') };
}

/**
 * API Extractor takes one entry point, and ours share types, so this writes one that exports all of their names. The
 * names must be spelled out, because it cannot follow `export *` to `z`.
 */
function writeCombinedEntry(folder, entryPoints) {
  const written = new Set();
  const lines = ENTRY_POINTS.map(([entry, path]) => {
    const names = entryPoints[entry].map(({ name }) => name).filter((name) => !written.has(name) && written.add(name));
    return `export { ${names.join(', ')} } from './${path}.js';\n`;
  });
  writeFileSync(`${folder}/index.d.ts`, lines.join(''));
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
