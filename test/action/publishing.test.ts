import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { entry, FRAGMENT, repository } from '../repositories.js';
import { CONFIG, config, type Files, fragments, galaxy, HISTORY } from '../support.js';
import { checkout, runAction } from './runner.js';
import { GitHub } from './workflow-runner.js';

const BY_PULL = 'changelog-release-pr.yml';
const BY_TAG = 'changelog-release.yml';
const BRANCH = 'fraglog/release';
const TEMPLATE = { [CONFIG]: config('fraglog:\n  tag_template: net+{version}\n') };

async function hosted(files: Files = {}) {
  const origin = repository({ 'galaxy.yml': galaxy('1.0.0'), ...files });
  await origin.ok('init', '.', '--github');
  const github = new GitHub(origin.commit());
  const run = (job: string) => expect(github.runJob(BY_PULL, job)).toBeUndefined();
  return { origin, github, run };
}

test('the release pull request follows what is pending, and its merge is published once', async () => {
  const { origin, github, run } = await hosted(TEMPLATE);
  run('propose');
  expect([github.state.pull, origin.git('branch', '--list', BRANCH)]).toEqual([undefined, '']);

  origin.write(FRAGMENT).commit();
  run('propose');
  expect(github.state.pull).toEqual({
    title: 'Release 1.0.1',
    body: expect.stringContaining('keep the tag'),
  });
  origin
    .write(fragments({ '8-more.yml': `minor_changes:\n${entry('quote $(echo it)')}` }))
    .commit();
  run('propose');
  expect(github.state.pull).toEqual({
    title: 'Release 1.1.0',
    body: expect.stringContaining('(echo it)'),
  });
  const proposed = origin.git('rev-parse', BRANCH);
  run('propose');
  expect(origin.git('rev-parse', BRANCH)).toBe(proposed);

  origin.git('merge', '--squash', BRANCH);
  expect(origin.commit().read('galaxy.yml')).toBe(galaxy('1.1.0'));
  run('publish');
  run('publish');
  expect(origin.git('describe')).toBe('net+1.1.0');
  expect(github.state.releases).toEqual({
    'net+1.1.0': expect.arrayContaining(['--prerelease=false', '--latest=true']),
  });
  origin.commit();
  expect(github.runJob(BY_PULL, 'publish')).toContain('net+1.1.0 is on another commit');
});

test("the pull request keeps a fragment's summary, fits a body, and closes when nothing is left", async () => {
  const entries = Array.from({ length: 1100 }, (_, index) => entry(`mend the größe of ${index}`));
  const text = `release_summary: Our own words.\nbugfixes:\n${entries.join('')}`;
  const { origin, github, run } = await hosted(fragments({ 'all.yml': text }));
  run('propose');
  expect(github.state.pull!.body).toMatch(/Our own words[^]*\(Cut here\.\)\n$/);
  expect(github.state.pull!.body.length).toBeLessThan(65_536);
  origin.write(fragments({ 'all.yml': null })).commit();
  run('propose');
  expect(github.state.pull).toBeUndefined();
});

test('a merge that leaves a fragment out is not tagged', async () => {
  const { origin, github, run } = await hosted(FRAGMENT);
  run('propose');
  origin.write(fragments({ '8-late.yml': `bugfixes:\n${entry('come late')}` })).commit();
  origin.git('-c', 'merge.directoryRenames=false', 'merge', '--no-edit', BRANCH);
  expect(github.runJob(BY_PULL, 'publish')).toContain('pending-fragment');
  expect([origin.git('tag'), github.state.releases]).toEqual(['', {}]);
});

test('a pushed tag of a PEP 440 pre-release is published as one', async () => {
  const { origin, github } = await hosted({
    ...FRAGMENT,
    'galaxy.yml': null,
    'pyproject.toml': '[project]\nname = "net"\nversion = "2.0.0rc1"\n',
    [CONFIG]: config('is_other_project: true\nuse_semantic_versioning: false\n'),
  });
  await origin.ok('release', '--summary', 'Soon.', '--tag');
  expect(github.runJob(BY_TAG, 'publish', 'refs/tags/2.0.0rc1')).toBeUndefined();
  expect(github.state.releases).toEqual({
    '2.0.0rc1': expect.arrayContaining(['--prerelease=true', '--latest=false']),
  });
});

test.each([
  ['2.0.0-rc.1', true, '', 'true', 'false'],
  ['2.0.0+build-dev', true, '', 'false', 'true'],
  ['2.0.dev0', false, '', 'true', 'false'],
  ['2.0.post1.dev1', false, '', 'true', 'false'],
  ['2.0-1', false, '', 'false', 'true'],
  ['1.0.1', true, 'v2.0.0', 'false', 'false'],
  ['1.0.1', true, 'v2.0.0-rc.1', 'false', 'true'],
  ['1.0.1', true, 'other-2.0.0', 'false', 'true'],
])(
  '%s (semver: %s), with the tag "%s" on another branch',
  (version, semantic, tag, prerelease, latest) => {
    const origin = repository({
      [CONFIG]: config(`is_other_project: true\nuse_semantic_versioning: ${semantic}\n`),
      [HISTORY]: `releases:\n  '${version}':\n    release_date: '2025-01-01'\n`,
    });
    if (tag) origin.git('tag', tag, origin.git('commit-tree', '-m', 'Other', 'HEAD^{tree}'));
    const { outputs } = runAction(checkout(origin, 'main'), { command: 'notes' });
    expect(outputs).toMatchObject({ version, prerelease, latest });
  },
);

test('a higher release in the history takes "latest" too', async () => {
  const project = repository(FRAGMENT);
  await project.ok('release');
  const latest = (version: string) =>
    runAction(project, { command: 'notes', version }).outputs.latest;
  expect([latest('1.0.0'), latest('1.1.0')]).toEqual(['false', 'true']);
});

test('the filter of tags follows tag_template, and no script holds an expression', async () => {
  const read = async (files: Files, name: string) =>
    parse((await hosted(files)).origin.read(`.github/workflows/${name}`));
  expect((await read({}, BY_TAG)).on.push.tags).toEqual(['[0-9]+.*', 'v[0-9]+.*']);
  expect((await read(TEMPLATE, BY_TAG)).on.push.tags).toEqual(['net\\+[0-9]+.*']);
  const { propose, publish } = (await read({}, BY_PULL)).jobs;
  expect(publish.if).toContain(`github.head_ref == '${BRANCH}'`);
  const steps = [
    ...propose.steps,
    ...publish.steps,
    ...(await read({}, BY_TAG)).jobs.publish.steps,
  ];
  expect(steps.map(({ run }) => run).join('')).not.toContain('${{');
});
