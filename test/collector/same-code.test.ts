import { expect, test } from 'vitest';
import { isSameCode } from '../../src/collector/python/same-code.js';

test.each([
  ['a = 1  # One.\n\n\nb = 2', '# Two.\na=1\r\nb = 2\r\n'],
  ['def f():\n\t"""Old."""\n\treturn 1', 'def f():\n    """New.\n    """\n    return 1'],
  [`a = 'it\\'s', u'b', r'\\d'`, `a = "it's", "b", "\\\\d"`],
  [`a = ('x' 'y'\n  f'{z}')`, `a = f"xy{z}"`],
  [`a = f'{b["c"]} {{'`, `a = f"{b['c']} {{"`],
  ['f(a, b)', 'f(\n  a,\n  b,\n)'],
  ['a = [1], {2: 3}, (4, 5)', 'a = (\n  [1,],\n  {2: 3,},\n  (4, 5,),\n)'],
  ['if a and \\\n  b: c; d', 'if (\n  a and b\n):\n  c\n  d'],
  ['from a import b, c\nfrom d import e', 'from a import (b, c,)\nfrom d import (\n e,\n)'],
  ['for (a, b) in (c or d):\n  return (a, b)', 'for a, b in c or d:\n  return a, b'],
  ['with a as b, c as d: pass', 'with (a as b, c as d,): pass'],
  ['class A(): x = 0XFF', 'class A: x = 0xff'],
  [`RETURN = '#'\nEXAMPLES = ('a' + 'b')\nrun()`, 'run()'],
  [`MORE_EXAMPLES = '''\na\n'''`, `MORE_EXAMPLES = '''\nb\n'''`],
])('%j means the same as %j', (before, now) => {
  expect([isSameCode(before, now), isSameCode(now, before)]).toEqual([true, true]);
});

test.each([
  ['if a:\n  b\n  c', 'if a:\n  b\nc'],
  ['if a: b; c', 'if a: b\nc'],
  ['a = (1,)', 'a = (1)'],
  ['a[1,]', 'a[1]'],
  ['f((a, b))', 'f(a, b)'],
  ['a = (lambda b, c: d,)', 'a = (lambda b, c: d)'],
  ['(a + b) * c', 'a + b * c'],
  ['not (a and b)', 'not a and b'],
  ['x = a == (b or c)', 'x = a == b or c'],
  ['assert (a, b)', 'assert a, b'],
  ['f()', 'f'],
  ['f((a for a in b), c)', 'f(a for a in b, c)'],
  [`a = ['b', 'c']`, `a = ['b' 'c']`],
  [`a = 'b'`, `a = b'b'`],
  [`a = '{b}'`, `a = f'{b}'`],
  [String.raw`a = r'\n'`, String.raw`a = '\n'`],
  [String.raw`a = r'\N{DASH}'`, String.raw`a = '\N{DASH}'`],
  [`a = f"{" ".join(b)}"`, `a = f" {"".join(b)}"`],
  [`a = '# b'`, `a = '# c'`],
  [`RETURN_CODE = 'a'`, `RETURN_CODE = 'b'`],
  [`DOCUMENTATION = 'a'\nload(DOCUMENTATION)`, `DOCUMENTATION = 'b'\nload(DOCUMENTATION)`],
  [`'a'\nprint(__doc__)`, `'b'\nprint(__doc__)`],
  [`class A:\n  EXAMPLES = 'a'`, `class A:\n  EXAMPLES = 'b'`],
  ['f(a', 'f( a'],
])('%j may differ from %j', (before, now) => {
  expect([isSameCode(before, now), isSameCode(now, before)]).toEqual([false, false]);
});
