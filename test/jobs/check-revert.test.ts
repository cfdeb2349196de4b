import { expect, test } from 'vitest';
import { checkout, runAction } from '../action/runner.js';
import { entry, FRAGMENT, OLD_VLAN, problemsIn, repository, VLAN } from '../repositories.js';
import { type Files, fragments, type Sandbox } from '../support.js';

const HELPER = 'plugins/module_utils/net.py';
const lines = (first: number, last: number) => `a = ${first}\n${'pass\n'.repeat(9)}z = ${last}\n`;
const CHANGE = { [VLAN]: OLD_VLAN.replace('pass', 'return 1'), [HELPER]: lines(1, 0), ...FRAGMENT };
const LATER = {
  [HELPER]: lines(1, 1),
  ...fragments({ '8-later.yml': `bugfixes:\n${entry('mend z')}` }),
};
const start = () => repository({ [HELPER]: lines(0, 0) });

function revert(box: Sandbox, ...args: string[]) {
  box.branch('work');
  box.git('revert', '--no-edit', ...args);
  return box;
}

const check = async (box: Sandbox) => problemsIn((await box.run('check', '--base', 'main')).stdout);

test('a revert passes, also where a later change touched the same file', async () => {
  const box = start().write(CHANGE).commit().write(LATER).commit();
  expect(await check(revert(box, 'HEAD^'))).toEqual([]);
});

test('so does that of a merge whose fragment came in a commit of its own', async () => {
  const box = start();
  box.branch('feature');
  box
    .write({ [HELPER]: lines(1, 0) })
    .commit()
    .write(FRAGMENT)
    .commit()
    .git('switch', '--quiet', 'main');
  box.git('merge', '--quiet', '--no-ff', '--no-edit', 'feature');
  expect(await check(revert(box, '--mainline', '1', 'HEAD'))).toEqual([]);
});

test('and that of several commits, back to the last release', async () => {
  const box = start();
  box.tag('1.0.0');
  box
    .write({ [HELPER]: lines(1, 0) })
    .commit()
    .write(FRAGMENT)
    .commit();
  expect(await check(revert(box, '1.0.0..HEAD'))).toEqual([]);
});

test.each<[string, Files, string]>([
  ['changes more in a file', { [HELPER]: lines(0, 2) }, HELPER],
  [
    'changes another file',
    { 'plugins/module_utils/other.py': 'b = 1\n' },
    'plugins/module_utils/other.py',
  ],
])('a revert that %s needs a fragment', async (_name, files, named) => {
  const box = revert(start().write(CHANGE).commit(), 'HEAD').write(files);
  expect(await check(box)).toEqual([`${named} missing-fragment`]);
});

test('so does one that leaves the fragment, or takes back what is released', async () => {
  const kept = revert(start().write(CHANGE).commit(), 'HEAD').write(FRAGMENT);
  expect(await check(kept)).toEqual([`${HELPER} missing-fragment`]);
  const released = start().write(CHANGE).commit();
  await released.ok('release', '--tag');
  released.branch('work');
  expect(await check(released.write({ [HELPER]: lines(0, 0) }))).toEqual([
    `${HELPER} missing-fragment`,
  ]);
});

test('the Action fetches the commits that show it', () => {
  const origin = revert(start().write(CHANGE).commit().write(LATER).commit(), 'HEAD^');
  expect(runAction(checkout(origin, 'work'), { base: 'main' })).toMatchObject({
    status: 0,
    problems: [],
  });
});
