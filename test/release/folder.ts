// Finds the program and the stored data that were made with release 1. docs/contributing.md lists the folder's files.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export const RELEASE = resolve(process.env.GLOAM_RELEASE ?? '../shared/release-1');

if (!existsSync(RELEASE)) throw new Error(`There is no folder ${RELEASE}; set GLOAM_RELEASE to the release's folder.`);
