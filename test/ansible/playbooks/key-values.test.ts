import { expect, test } from 'vitest';
import { splitWords } from '../../../src/ansible/playbooks/key-values.js';

test.each([
  ['a=1  b=2', ['1', '2']],
  ['a="p q" b=2', ['p q', '2']],
  ['a={{ p | q }} b=2', ['{{ p | q }}', '2']],
  // Braces that close no tag must not swallow the rest.
  ['a={p:{q:1}} b=2', ['{p:{q:1}}', '2']],
])('the values of %s are %j', (line, values) => {
  expect(splitWords(line).map(({ value }) => value)).toEqual(values);
});
