import { expect, test } from 'vitest';
import { appendRemark } from '../../src/importers/entry-text.js';

test.each([
  ['md', 'Mend it.', ' '],
  ['md', 'Mend:\n\n- the pump', '\n\n'],
  ['md', 'Mend:\n\n```\npump()\n```', '\n\n'],
  // On the line of a link's definition, it would spoil the address.
  ['md', 'Mend [it].\n\n[it]: https://example.com', '\n\n'],
  ['rst', 'Mend it_.\n\n.. _it: https://example.com', '\n\n'],
] as const)('in %s, a remark follows %j after %j', (markup, text, gap) => {
  expect(appendRemark(text, ['#5'], markup)).toBe(`${text}${gap}(#5)`);
});
