import { expect, test } from 'vitest';
import { json } from '../plain-projects.js';
import { collection, CONFIG, config, fragments, galaxy, mapInTurn, Sandbox } from '../support.js';

test('verify takes a version, or its tag by tag_template', async () => {
  const project = collection({
    'galaxy.yml': galaxy('1.0.0'),
    [CONFIG]: config('fraglog:\n  tag_template: stable/{version}\n'),
  });
  await project.ok('generate');
  const names = ['stable/1.0.0', '1.0.0', 'v1.0.0', 'stable/1.1.0', 'other/1.0.0'];
  expect(
    await mapInTurn(names, async (name) => (await project.run('verify', name)).status),
  ).toEqual([0, 0, 0, 3, 5]);
});

async function taggedUnbumped() {
  const box = new Sandbox({ 'package.json': json({ name: 'demo', version: '1.0.0' }) });
  await box.ok('init');
  box.commit().tag('v1.0.0');
  box.write(fragments({ 'a.yml': 'added: [More.]\n' })).commit();
  return { box, advice: (await box.ok('release', '--tag')).stdout };
}

test('a tag that was made without --bump is mended by the advice', async () => {
  const { box, advice } = await taggedUnbumped();
  const [, git, fraglog] = /run "git (.+)" and "fraglog (.+)"/.exec(advice)!;
  box.git(...git!.split(' '));
  await box.ok(...fraglog!.split(' '));
  expect(box.git('show', 'v1.1.0:package.json')).toContain('1.1.0');
  await box.ok('verify', '--strict');
});

test('verify notices a bump that came after the tag', async () => {
  const { box } = await taggedUnbumped();
  await box.ok('release', '--version', '1.1.0', '--bump');
  expect((await box.ok('verify')).stderr).toMatch(/says 1.0.0 at the tag v1.1.0.*stale-tag/);
});

test('a later fragment is sent to the next release, and not into the tagged one', async () => {
  const { box } = await taggedUnbumped();
  box.write(fragments({ 'b.yml': 'fixed: [Later.]\n' }));
  const { stdout } = await box.run('verify');
  expect(stdout).toMatch(/1.1.0 is already tagged, .*--version auto" \[pending-fragment\]/);
});
