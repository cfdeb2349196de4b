import { expect, test } from 'vitest';
import { BaseVersion } from '../../src/release/base-version.js';

test.each([
  ['1.2.0', '1.2.0', '1.2.0', 0],
  ['1.2.0', '1.2.3', '1.2.1', 0],
  ['1.1.0', '1.3.0', '1.2.1', 1],
  [undefined, '1.3.0', '1.2.1', 1],
])('from %s to %s, the line of %s takes %i walks', (least, most, exact, wanted) => {
  let walks = 0;
  const base = new BaseVersion(least, most, () => {
    walks += 1;
    return exact;
  });
  const findLine = () => base.decide((version) => version?.slice(0, 3));
  expect([findLine(), findLine(), walks]).toEqual(['1.2', '1.2', wanted]);
  expect(base.find()).toBe(exact);
});
