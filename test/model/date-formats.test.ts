import { expect, test } from 'vitest';
import { chooseDateFormat, findWrittenDay, formatDate } from '../../src/model/date-formats.js';

test.each([
  [['2025-11-12'], '2026-03-02'],
  [['2025/1/5'], '2026/3/2'],
  [['January 15, 2025'], 'March 2, 2026'],
  [['January 15, 2025', 'January 05, 2025'], 'March 02, 2026'],
  [['May 21st, 2025', 'Apr 3rd, 2025'], 'Mar 2nd, 2026'],
  [['05-Jan-2025'], '02-Mar-2026'],
  [['11th of June 2025'], '2nd of March 2026'],
  [['June 2025'], 'March 2026'],
  [['03/04/2025', '01/25/2025'], '03/02/2026'],
  [['03.04.2025', '25.01.2025'], '02.03.2026'],
  [['03/04/2025'], undefined],
])('after %j, a day is written as %s', (earlier, written) => {
  const format = chooseDateFormat(earlier.flatMap((day) => findWrittenDay(`1.0 (${day})`) ?? []));
  expect(format && formatDate(format, '2026-03-02')).toBe(written);
});
