// npm runs this to make the package: for `npm pack`, and when another project installs from git or from this folder.
import { realpathSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { ROOT } from './files.mjs';

// It also runs after an install in the checkout itself, which works from source and has no use for the package.
const { npm_command: command, npm_config_global: isGlobal, npm_config_local_prefix: project = '' } = process.env;
const isHere = isAbsolute(project) && relative(realpathSync(project), realpathSync(ROOT)) === '';
if (!(isHere && isGlobal !== 'true' && ['ci', 'install'].includes(command))) {
  await import('./setup.mjs');
  await (await import('./build-package.mjs')).buildPackage();
}
