// Where this copy of the package is.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Two folders up from engine/cli/, and as many from the bundles in lib/node/. With forward slashes, as vite has paths. */
export const PACKAGE_FOLDER: string = dirname(fileURLToPath(new URL('../../package.json', import.meta.url))).replaceAll(
  '\\',
  '/',
);
