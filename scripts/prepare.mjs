// Builds the package. npm runs this for `npm pack`, and when another project installs Gloam from git or this folder.
import { realpathSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { ROOT } from './files.mjs';

// npm also runs this after an install in the checkout itself. Skip the build then: the checkout runs from source.
const { npm_command: command, npm_config_global: isGlobal, npm_config_local_prefix: project = '' } = process.env;
const isHere = isAbsolute(project) && relative(realpathSync(project), realpathSync(ROOT)) === '';
if (!(isHere && isGlobal !== 'true' && ['ci', 'install'].includes(command))) {
  await import('./setup.mjs');
  await (await import('./build-package.mjs')).buildPackage();
}
