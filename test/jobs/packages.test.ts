import fs from 'node:fs';
import { expect, test } from 'vitest';
import { runAction } from '../action/runner.js';
import { GitHub } from '../action/workflow-runner.js';
import { inFolder, onBranch, problemsIn } from '../repositories.js';
import { CONFIG, type Files, Sandbox } from '../support.js';

const OWN = `title: Part
is_other_project: true
use_semantic_versioning: true
changes_format: combined
changes_file: changelog.yaml
output: [{ file: CHANGELOG.md, format: md }]
fraglog: { markdown_style: clean, rules: { missing-summary: 'off' } }
`;
const ROOT_CONFIG =
  'is_other_project: true\nchanges_format: combined\nfraglog:\n  packages: [packages/*]\n';
const manifest = (name: string, more = {}) =>
  `${JSON.stringify({ name: `@acme/${name}`, version: '1.0.0', ...more }, null, 2)}\n`;
const change = (name: string, section = 'bugfixes') => ({
  [`packages/${name}/changelogs/fragments/1.yml`]: `${section}:\n  - Change ${name}.\n`,
});

/** `app` depends on `core`; all three are tagged 1.0.0. */
function monorepo(files: Files = {}) {
  const parts = { app: { dependencies: { '@acme/core': '^1.0.0' } }, core: {}, idle: {} };
  const box = new Sandbox({
    'package.json': '{"private": true, "workspaces": ["packages/*"]}\n',
    [CONFIG]: ROOT_CONFIG,
  });
  for (const [name, more] of Object.entries(parts)) {
    box.write(
      inFolder(`packages/${name}`, {
        'package.json': manifest(name, more),
        [CONFIG]: OWN,
        'index.js': '',
      }),
    );
  }
  box.commit();
  for (const name of Object.keys(parts)) box.tag(`@acme/${name}@1.0.0`);
  return box.write(files).commit();
}

const PENDING = { ...change('app'), ...change('core', 'breaking_changes') };

test('lint and status at the root cover every package', async () => {
  const box = monorepo(PENDING);
  expect((await box.ok('status')).stdout).toMatch(
    /^@acme\/app\n {2}Next version: 1.0.1 [^]*\n@acme\/core\n {2}Next version: 2.0.0 [^]*\nNothing is pending in @acme\/idle.\n$/,
  );
  expect(JSON.parse((await box.ok('status', '--json')).stdout)).toMatchObject({
    next_version: null,
    packages: [
      { name: '@acme/app', folder: 'packages/app', bump: 'patch' },
      { bump: 'major' },
      { bump: null },
    ],
  });
  box.write(change('idle', 'nonsense'));
  for (const files of [[], Object.keys(change('idle'))]) {
    const { status, stdout } = await box.run('lint', ...files);
    expect([status, problemsIn(stdout)]).toEqual([
      3,
      ['packages/idle/changelogs/fragments/1.yml unknown-section'],
    ]);
  }
  expect((await box.runWith({ cwd: 'packages/app' }, 'lint')).status).toBe(0);
});

test('release at the root tags each due package, after those that it depends on', async () => {
  const box = monorepo(PENDING);
  const before = box.tree();
  expect((await box.ok('release', '--bump', '--dry-run')).stderr).toMatch(
    /@acme\/core 2.0.0[^]*@acme\/app 1.0.1/,
  );
  expect(box.tree()).toEqual(before);
  await box.ok('release', '--bump', '--tag', '--summary', 'Together.');
  expect(box.git('tag', '--contains', 'HEAD~1').split('\n')).toEqual([
    '@acme/app@1.0.1',
    '@acme/core@2.0.0',
  ]);
  expect(box.git('show', '@acme/app@1.0.1:packages/app/package.json')).toContain(
    '"@acme/core": "^2.0.0"',
  );
  expect([
    box.git('status', '--short'),
    box.has('packages/idle/CHANGELOG.md'),
    box.has('CHANGELOG.md'),
  ]).toEqual(['', false, false]);
  expect((await box.ok('release', '--bump', '--tag')).stdout).toBe(
    'Nothing is pending, so nothing was released.\n',
  );
  await box.ok('verify', '@acme/core@2.0.0');
  expect((await box.ok('notes', '@acme/app@1.0.1')).stdout).toContain('Change app.');
  expect(await box.run('generate')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining("a package's folder"),
  });
});

test('a fault in one package stops the release of all', async () => {
  const box = monorepo({ ...PENDING, ...change('idle', 'nonsense') });
  const before = box.tree();
  expect(await box.run('release')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('@acme/idle: 1 lint error'),
  });
  expect(box.tree()).toEqual(before);
});

test('check asks each changed package for its own fragment', async () => {
  const box = onBranch(monorepo(), {
    'packages/app/index.js': '1',
    'packages/core/index.js': '1',
    'tools.js': '',
    ...change('app'),
  });
  const { status, stdout } = await box.run('check', '--base', 'main');
  expect([status, problemsIn(stdout)]).toEqual([3, ['packages/core/index.js missing-fragment']]);
  await box.write(change('core')).ok('check', '--base', 'main');
});

test("listed or not, one project's files are never another's", async () => {
  const box = new Sandbox({
    [CONFIG]: OWN,
    'index.js': '',
    ...inFolder('inner', { [CONFIG]: OWN, 'index.js': 'inner' }),
  }).commit();
  await onBranch(box, { 'inner/index.js': '1' }).ok('check', '--base', 'main');
  await box.write({ inner: null }).ok('check', '--base', 'main');
  box.git('checkout', 'HEAD', 'inner');
  box.write({ 'index.js': '1', 'inner/changelogs/fragments/1.yml': 'bugfixes: [Mend it.]\n' });
  expect(problemsIn((await box.run('check', '--base', 'main')).stdout)).toEqual([
    'index.js missing-fragment',
  ]);
});

test('one set of workflows proposes, tags and publishes every package', async () => {
  const origin = monorepo(PENDING);
  await origin.ok('init', '.', '--github', '--action', 'acme/fraglog@main');
  origin.commit();
  expect(origin.read('.github/workflows/changelog-release.yml')).toContain('**@[0-9]+.*');
  const github = new GitHub(origin);
  expect(github.runJob('changelog-release-pr.yml', 'propose')).toBeUndefined();
  expect(github.state.pull).toMatchObject({
    title: 'Release @acme/core@2.0.0, @acme/app@1.0.1',
    body: expect.stringMatching(/Change core[^]*Change app/),
  });
  origin.git('merge', '--quiet', '--ff-only', 'fraglog/release');
  expect(github.runJob('changelog-release-pr.yml', 'publish')).toBeUndefined();
  expect(Object.keys(github.state.releases)).toEqual(['@acme/app@1.0.1', '@acme/core@2.0.0']);
  const { status, outputs } = runAction(
    origin,
    { command: 'verify' },
    { name: 'push', ref: 'refs/tags/@acme/core@2.0.0' },
  );
  expect([status, outputs.version, outputs.tag]).toEqual([0, '2.0.0', '@acme/core@2.0.0']);
  expect(fs.readFileSync(outputs['notes-file']!, 'utf8')).toContain('Change core.');
});
