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

/** A statement that only passes a name on from another file. */
const FORWARDING = /^(import|export) (type )?[{*]|^export type (\w+) = import\(.*\)\.\3;/;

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
    unaliasSimulation(folder);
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

function describeExport(checker, symbol) {
  const symbols = [];
  for (let each = symbol; each; each = each.flags & ALIAS_FLAG && checker.getImmediateAliasedSymbol(each)) {
    symbols.push(each);
  }
  // `Simulation` is a constant, and an alias of the interface of the same name in another file.
  const type = checker.getDeclaredTypeOfSymbol(symbols.at(-1)).symbol;
  const aliased = type?.name === symbol.name && !symbols.includes(type) ? type : null;
  const statements = [...symbols, aliased].flatMap((each) => (each?.declarations ?? []).flatMap(statementOf));
  const comments = statements.flatMap(({ jsDoc }) => jsDoc?.at(-1).getText() ?? []);
  const code = statements.map((node) => node.getText()).filter((text) => !FORWARDING.test(text));
  return { name: symbol.name, comment: comments.at(-1) ?? '', code: code.join('\n') };
}

/** The top-level statement that holds a declaration. A re-exported library has none. */
function statementOf(node) {
  if (!node.parent || node.getSourceFile().fileName.includes('/node_modules/')) return [];
  return node.parent.parent ? statementOf(node.parent) : [node];
}

/**
 * API Extractor takes one entry point, and ours share types, so this writes one that exports all of their names. The
 * names must be spelled out, because it cannot follow `export *` to `z`.
 */
function writeCombinedEntry(folder, entryPoints) {
  const lines = new Map();
  for (const [entry, path] of ENTRY_POINTS) {
    for (const { name } of entryPoints[entry]) lines.set(name, `export { ${name} } from './${path}.js';\n`);
  }
  writeFileSync(`${folder}/index.d.ts`, [...lines.values()].join(''));
}

/** API Extractor would report `Simulation` and its alias as two types. `SimulationConstructor` covers the value. */
function unaliasSimulation(folder) {
  const file = `${folder}/types/ecs/simulation.d.ts`;
  const declarations = /^export type Simulation = import\((.*)\).*\nexport declare const Simulation.*/m;
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(declarations, 'import { Simulation } from $1;\nexport { Simulation };'),
  );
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
