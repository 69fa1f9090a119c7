// Locates the folder of this copy of the gloam package.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * The package's root folder, with forward slashes as vite uses. The same relative path works from the source in
 * engine/cli/ and from the bundles in lib/node/.
 */
export const PACKAGE_FOLDER: string = dirname(fileURLToPath(new URL('../../package.json', import.meta.url))).replaceAll(
  '\\',
  '/',
);
