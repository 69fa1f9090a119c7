import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extractApi } from '../../scripts/api/extract.mjs';
import { REPORT_FILE, reportOf } from '../../scripts/api/report.mjs';

const api = extractApi();

test('every public signature is as the committed report has it', () => {
  const advice = 'if the change keeps released programs working, run `npm run api`';
  expect(reportOf(api), advice).toBe(readFileSync(REPORT_FILE, 'utf8'));
});
