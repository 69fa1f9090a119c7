// `npm run api`: writes the API report and the API reference again, after a deliberate change to the API.
import { ROOT, replaceFile } from '../files.mjs';
import { extractApi } from './extract.mjs';
import { REFERENCE_FILE, referenceOf } from './reference.mjs';
import { REPORT_FILE, reportOf } from './report.mjs';

const api = extractApi();
replaceFile(ROOT + REPORT_FILE, reportOf(api));
replaceFile(ROOT + REFERENCE_FILE, referenceOf(api));
for (const problem of api.problems) console.error(problem);
process.exitCode = api.problems.length > 0 ? 1 : 0;
