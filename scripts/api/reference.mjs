// The API reference: one Markdown page with the signature and doc comment of every export.
export const REFERENCE_FILE = 'docs/api-reference.md';

const INTRODUCTION = `# API reference

Every export of the package, with its signature. [The API](api.md) groups them by purpose. \`npm run api\` generates this page from the
doc comments, so edit those and not this file.

Lengths are in metres, angles are in degrees, and Z is up.
`;

/** The groups of a page's section, with a pattern for the declarations in each. The first that matches is taken. */
const GROUPS = {
  Classes: /^(class|const \w+: \w+Constructor;)/,
  Functions: /^function/,
  Components: /^const \w+: Component</,
  Constants: /^(const|$)/,
  Types: /^(interface|type)/,
};

/** Takes the result of `extractApi`. */
export function referenceOf({ entryPoints }) {
  const sections = Object.entries(entryPoints).flatMap(([entry, all]) => entrySection(entry, all.map(readExport)));
  return [INTRODUCTION, ...sections].join('\n');
}

function readExport({ name, comment, code }) {
  const text = comment
    .replace(/^\/\*\*\s*|\s*\*\/$/g, '')
    .replace(/^ *\* ?/gm, '')
    .replace(/^@example$/gm, 'Example:\n')
    // The manual's tests compile plain `ts` blocks, and these have no imports.
    .replaceAll('```ts\n', '```ts fragment\n');
  const signature = code
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/import\(.*?\)\./g, '')
    .replace(/^( *\/\*\*((?!\*\/).)*\*\/\n)? *private [^\n]*\n/gms, '')
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2));
  const isDeprecated = text.startsWith('@deprecated');
  const group = isDeprecated ? 'Deprecated' : Object.keys(GROUPS).find((title) => GROUPS[title].test(signature));
  return { name, text: text.replace('@deprecated ', ''), signature, group };
}

function entrySection(entry, items) {
  const blocks = [`## ${entry}\n`];
  for (const title of Object.keys(GROUPS)) {
    const members = items.filter(({ group }) => group === title);
    if (members.length > 0) blocks.push(`### ${title} of ${entry}\n`, ...members.flatMap(itemSection));
  }
  const rows = items
    .filter(({ group }) => group === 'Deprecated')
    .map(({ name, text }) => `| \`${name}\` | ${text} |\n`);
  if (rows.length > 0) blocks.push(`### Deprecated in ${entry}\n`, `| Name | Advice |\n|---|---|\n${rows.join('')}`);
  return blocks;
}

function itemSection({ name, text, signature }) {
  return [`#### \`${name}\`\n`, `${text}\n`, ...(signature ? [`\`\`\`ts signature\n${signature}\n\`\`\`\n`] : [])];
}
