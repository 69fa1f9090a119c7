// Runs the command line in a checkout, building whatever is out of date first.
import { pathToFileURL } from 'node:url';
import { BIN, buildNode } from './build-node.mjs';
import './setup.mjs';

// npm moves to the package's folder, but paths on the command line are relative to where it was typed.
process.chdir(process.env.npm_lifecycle_event === 'gloam' ? process.env.INIT_CWD : process.cwd());
if (process.argv[2] === 'new') await (await import('./build-starter.mjs')).buildStarter();
await buildNode();
await import(pathToFileURL(BIN).href);
