import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { entry } from '../repositories.js';
import { collection, fragments } from '../support.js';

const PRELOAD = fileURLToPath(new URL('slow-terminal.cjs', import.meta.url));
const ERASE = '\r\x1b[K';

function lint(env: Record<string, string>) {
  const project = collection(
    fragments({
      '1-mend-one.yml': `bugfixes:\n${entry('mend a')}`,
      '2-mend-two.yml': `bugfixes:\n${entry('mend b')}`,
    }),
  );
  return project.runWith({ node: ['--require', PRELOAD], env }, 'lint');
}

test('a long run shows its progress on a terminal, and erases it before the result', () => {
  const { stdout, stderr } = lint({ TERM: 'xterm' });
  expect(stdout).toBe('');
  expect(stderr.split(ERASE).slice(-3)).toEqual([
    'Linting fragments: 0 of 2',
    'Linting fragments: 1 of 2',
    '2 fragments: no problems.\n',
  ]);
});

test('a terminal that cannot erase gets none', () => {
  expect(lint({ TERM: 'dumb' }).stderr).toBe('2 fragments: no problems.\n');
});
