// Runs the CLI from a checkout, after rebuilding anything that is out of date.
import { pathToFileURL } from 'node:url';
import { BIN, buildNode } from './build-node.mjs';
import './setup.mjs';

// npm changes to the package's folder, but path arguments are relative to the folder where the user ran the command.
process.chdir(process.env.npm_lifecycle_event === 'gloam' ? process.env.INIT_CWD : process.cwd());
if (process.argv[2] === 'new') await (await import('./build-starter.mjs')).buildStarter();
await buildNode();
await import(pathToFileURL(BIN).href);
