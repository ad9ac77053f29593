import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RULES } from '../../src/checks/check.js';

test('the table in docs/builder/checks.md is made from the rules: "npm run docs" renews it', async () => {
  const [prose] = readFileSync('docs/builder/checks.md', 'utf8').split('| Code |');
  const rows = RULES.map(
    ({ code, severity, holdsSave, summary }) =>
      `| \`${code}\` | ${severity}${holdsSave ? ', holds' : ''} | ${summary} |\n`,
  );
  await expect(
    `${prose}| Code | Severity | What it finds |\n|---|---|---|\n${rows.join('')}`,
  ).toMatchFileSnapshot('../../docs/builder/checks.md');
});
