import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { mayBeHeld, systemCause } from '../../src/base/failure.js';
import { retryWhileHeld } from '../../src/files/held.js';
import { collection, fragments } from '../support.js';
import { DATE, finish } from './processes.js';

const RELEASE = ['release', ...DATE];
const node = ['--require', fileURLToPath(new URL('hold-open.cjs', import.meta.url))];

const pending = () => collection(fragments({ '1-fix.yml': 'bugfixes:\n  - ping - mend it.\n' }));
const failure = (code: string) => Object.assign(new Error(code), { code, syscall: 'rename' });

test.each([
  ['EBUSY', 'win32', true],
  ['EPERM', 'win32', true],
  ['EACCES', 'win32', true],
  ['ENOSPC', 'win32', false],
  ['EBUSY', 'linux', true],
  ['EPERM', 'darwin', false],
  ['EACCES', 'linux', false],
] as const)('%s on %s may be an open file: %s', (code, platform, expected) => {
  expect(mayBeHeld(failure(code), platform)).toBe(expected);
  expect(systemCause(failure(code), platform).includes('; close')).toBe(expected);
});

test('any other failure is not tried again', () => {
  let tries = 0;
  const action = () => {
    tries += 1;
    throw failure('ENOSPC');
  };
  expect(() => retryWhileHeld(action)).toThrow('ENOSPC');
  expect(tries).toBe(1);
});

test('a release waits for files that are open for a moment', async () => {
  const [box, undisturbed] = [pending(), pending()];
  await undisturbed.ok(...RELEASE);
  expect(await finish(box, RELEASE, { node })).toMatchObject({ status: 0 });
  expect(box.tree()).toEqual(undisturbed.tree());
});

test('a file that stays open stops a release before anything changes', async () => {
  const box = pending();
  const before = box.tree();
  const { status, stderr } = await finish(box, RELEASE, { node, env: { HELD: '1-fix.yml' } });
  expect(stderr).toMatch(/1-fix\.yml: another program holds it open; close .*Nothing was changed/);
  expect(status).toBe(5);
  expect(box.tree()).toEqual(before);
});
