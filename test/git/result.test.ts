import { expect, test } from 'vitest';
import { explainMissingGit } from '../../src/git/result.js';

test.each([
  ['win32', /"winget install Git\.Git"$/],
  ['darwin', /"xcode-select --install"$/],
  ['linux', /"apt-get install git"$/],
  ['freebsd', /install it$/],
] as const)('the advice for a missing git fits %s', (platform, advice) => {
  expect(explainMissingGit(platform)).toMatch(advice);
});
