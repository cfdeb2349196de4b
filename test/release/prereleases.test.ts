import { expect, test } from 'vitest';
import { changelog, json } from '../plain-projects.js';
import { type Files, fragments, Sandbox } from '../support.js';

const AUTO = ['release', '--version', 'auto', '--bump', '--tag'];

function tagged(files: Files, tags: string[]) {
  const box = new Sandbox(files).commit();
  box.tag(...tags);
  return box.commit();
}

test.each([
  [true, [], 'alpha', '0.1.0-alpha.1'],
  [true, ['v1.1.0'], 'rc', 'v1.1.1-rc.1'],
  [true, ['v1.2.0-rc.9'], 'rc', 'v1.2.0-rc.10'],
  [true, ['v1.2.0-rc'], 'rc', 'v1.2.0-rc.1'],
  [true, ['v1.2.0-alpha.3'], 'beta', 'v1.2.0-beta.1'],
  [true, ['1.0.0-a1', '1.0.0'], 'beta', '1.0.1-b1'],
  [true, ['1.0.0-beta.0', '1.0.0-beta.1', '1.0.0'], 'rc', '1.0.1-rc.0'],
  [true, ['1.0.0-RC1'], 'rc', '1.0.0-RC2'],
  [false, ['1.1.0'], 'alpha', '1.1.1a1'],
  [false, ['1.2.0b2'], 'rc', '1.2.0rc1'],
  [false, ['1.2.0rc1'], 'rc', '1.2.0rc2'],
  [false, ['v1.2.0-rc.1', 'v1.2.0'], 'beta', 'v1.2.1-beta.1'],
])('semantic: %s, after %j, --pre %s gives %s', async (semantic, tags, stage, tag) => {
  const box = tagged(changelog('', semantic), tags);
  await box.ok(...AUTO, '--pre', stage);
  expect(box.git('describe', '--exact-match')).toBe(tag);
});

test('from a beta to the final version, with no number spent on nothing', async () => {
  const box = tagged({ ...changelog(), 'package.json': json({ version: '2.0.0' }) }, ['v1.0.0']);
  const release = async (...flags: string[]) => {
    await box.ok(...AUTO, ...flags);
    return [box.git('describe', '--exact-match'), JSON.parse(box.read('package.json')).version];
  };
  expect(await release('--pre', 'beta')).toEqual(['v2.0.0-beta.1', '2.0.0-beta.1']);
  expect(await release('--pre', 'rc')).toEqual(['v2.0.0-rc.1', '2.0.0-rc.1']);
  expect(await release('--pre', 'rc')).toEqual(['v2.0.0-rc.1', '2.0.0-rc.1']);
  box.write(fragments({ 'b.yml': 'breaking_changes: [More.]\n' }));
  expect(await release('--pre', 'rc')).toEqual(['v2.0.0-rc.2', '2.0.0-rc.2']);
  expect(await release()).toEqual(['v2.0.0', '2.0.0']);
});

test('a number that another branch has is stepped over', async () => {
  const box = tagged(changelog(), ['v1.0.0']);
  box.branch('other');
  box.commit().tag('v1.0.1-rc.1');
  box.git('switch', '--quiet', 'main');
  expect((await box.ok('release', '--pre', 'rc')).stdout).toContain('Released 1.0.1-rc.2');
});

test.each([
  ['1.2.0-rc.1', ['--pre', 'beta'], '1.2.0-beta.1 would not come after 1.2.0-rc.1'],
  ['1.2.0-rc9', ['--pre', 'rc'], '1.2.0-rc10 would not come after 1.2.0-rc9'],
  ['1.2.0', ['--pre', 'rc', '--version', '2.0.0'], '--pre works out the version'],
  ['1.2.0', ['--pre', 'gamma'], 'alpha, beta, rc'],
])('after %s, %j is refused', async (tag, flags, message) => {
  const box = tagged(changelog(), [tag]);
  expect((await box.run('release', ...flags)).stderr).toContain(message);
  expect(box.git('status', '--porcelain')).toBe('');
});
