// The API report: every public signature, in a file that is committed so that a change to the API shows in review.
export const REPORT_FILE = 'test/api/gloam.api.md';

/** API Extractor's report, followed by the names that each entry point exports. */
export function reportOf({ report, entryPoints }) {
  // Whether a member has a doc comment is not part of its signature.
  const signatures = report
    .replace(/^ *\/\/ \((undocumented|No @packageDoc.*)\)\n/gm, '')
    .replaceAll(' (undocumented)', '');
  const lists = Object.entries(entryPoints).map(
    ([entry, all]) => `## Exported by ${entry}\n\n${all.map(({ name }) => `- ${name}\n`).join('')}`,
  );
  return [signatures, ...lists].join('\n');
}
