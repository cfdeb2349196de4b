import { expect, test } from 'vitest';
import { showBoth } from '../../../src/ansible/audit/show-value.js';

const LONG = 'x'.repeat(200);
const LEAD = 'x'.repeat(30);

test.each([
  ['a', 'b', 'a', 'b'],
  [`${LONG}a`, `${LONG}b`, `…${LEAD}a`, `…${LEAD}b`],
  [LONG, `${LONG}b`, `…${LEAD}`, `…${LEAD}b`],
  [`a${LONG}`, 'b', `a${'x'.repeat(119)}…`, 'b'],
  [`${'🌱'.repeat(130)}a`, '🌱'.repeat(130), `…${'🌱'.repeat(30)}a`, `…${'🌱'.repeat(30)}`],
  [[LONG, 1], [LONG, 2], `…${LEAD.slice(2)}",1]`, `…${LEAD.slice(2)}",2]`],
  ['[1]', [1], '"[1]"', '[1]'],
  ['a b', 'a  b', '"a b"', '"a  b"'],
])('two values never read the same (%#)', (before, after, old, now) => {
  expect(showBoth(before, after, (text) => text)).toEqual({ old, now });
});
