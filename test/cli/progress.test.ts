import { expect, test } from 'vitest';
import { entry } from '../repositories.js';
import { Capture, collection, ENV, fragments } from '../support.js';

const ERASE = '\r\x1b[K';

/** Standard error is a terminal, and each step takes a second. */
async function lint(env: Record<string, string>) {
  const project = collection(
    fragments({
      '1-mend-one.yml': `bugfixes:\n${entry('mend a')}`,
      '2-mend-two.yml': `bugfixes:\n${entry('mend b')}`,
    }),
  );
  const stdout = new Capture();
  const stderr = new Capture(80);
  let seconds = 0;
  const clock = { now: () => new Date(), uptime: () => (seconds += 1) };
  await project.invoke(['lint'], { env: { ...ENV, ...env }, clock, stdout, stderr });
  return { stdout: stdout.text, stderr: stderr.text };
}

test('a long run shows its progress on a terminal, and erases it before the result', async () => {
  const { stdout, stderr } = await lint({ TERM: 'xterm' });
  expect(stdout).toBe('');
  expect(stderr.split(ERASE).slice(-3)).toEqual([
    'Linting fragments: 0 of 2',
    'Linting fragments: 1 of 2',
    '2 fragments: no problems.\n',
  ]);
});

test('a terminal that cannot erase gets none', async () => {
  expect((await lint({ TERM: 'dumb' })).stderr).toBe('2 fragments: no problems.\n');
});
