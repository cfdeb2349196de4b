// A workspace's release that is looked at first, and committed or tagged by a second run.
import { expect, test } from 'vitest';
import { json } from '../plain-projects.js';
import { inFolder } from '../repositories.js';
import { CONFIG, fragments, Sandbox } from '../support.js';

const RELEASE = ['release', '--bump'];

/** c requires b, which requires a. */
async function workspace(tags = ['a@1.0.0', 'b@1.0.0', 'c@1.0.0']) {
  const manifest = (name: string, needed?: string) => ({
    [`packages/${name}/package.json`]: json({
      name,
      version: '1.0.0',
      ...(needed && { dependencies: { [needed]: '^1.0.0' } }),
    }),
  });
  const box = new Sandbox({
    'package.json': json({ private: true, workspaces: ['packages/*'] }),
    ...manifest('a'),
    ...manifest('b', 'a'),
    ...manifest('c', 'b'),
  }).commit();
  for (const tag of tags) box.tag(tag);
  await box.ok('init');
  for (const name of 'ab') {
    box.write(inFolder(`packages/${name}`, fragments({ 'x.yml': 'breaking: [Drop it.]\n' })));
  }
  return box.commit();
}

const listCommits = (box: Sandbox) => box.git('log', '--format=%s %D', '--decorate-refs=refs/tags');

test('after --commit, --tag gives the tags of a single run', async () => {
  const [once, twice] = [await workspace(), await workspace()];
  await once.ok(...RELEASE, '--tag');
  await twice.ok(...RELEASE, '--commit');
  await twice.ok(...RELEASE, '--tag');
  expect(listCommits(twice)).toBe(listCommits(once));
});

test('but no tag once other work has followed', async () => {
  const box = await workspace();
  await box.ok(...RELEASE, '--commit');
  await box
    .write({ 'README.md': 'More.' })
    .commit()
    .ok(...RELEASE, '--tag');
  expect(box.git('tag', '--list', '*@2.*')).toBe('');
});

test('what was written without a commit gets one, with every tag', async () => {
  const box = await workspace();
  await box.ok(...RELEASE);
  await box.ok(...RELEASE, '--tag');
  expect(box.git('tag', '--points-at', 'HEAD').split('\n')).toEqual([
    'a@2.0.0',
    'b@2.0.0',
    'c@1.0.1',
  ]);
  expect(box.git('status', '--porcelain')).toBe('');
});

test('packages that come to share a version keep their one tag', async () => {
  const box = await workspace(['v1.0.0']);
  box.write({ [CONFIG]: `${box.read(CONFIG)}  shared_versions: [[a, b, c]]\n` }).commit();
  await box.ok(...RELEASE, '--tag');
  expect(box.git('tag', '--points-at', 'HEAD')).toBe('v2.0.0');
});

test('a release that is not committed is no concern of one that makes no tag', async () => {
  const box = await workspace();
  await box.ok(...RELEASE);
  box.write(inFolder('packages/c', fragments({ 'y.yml': 'fixed: [Mend it.]\n' })));
  expect((await box.ok(...RELEASE)).stderr).toBe('');
});
