import { describe, expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  type Files,
  FIRST_RELEASE,
  fragments,
  galaxy,
  HISTORY,
  plugin,
} from '../support.js';

const after = (version: string) => ({
  [HISTORY]: FIRST_RELEASE.replace('1.0.0', version),
  'galaxy.yml': galaxy(version),
});
const entryIn = (section: string) => fragments({ '1-a.yml': `${section}: [Something.]` });
const statusOf = async (files: Files) =>
  JSON.parse((await collection(files).ok('status', '--json')).stdout);

describe('status', () => {
  test.each([
    ['1.8.2', entryIn('breaking_changes'), '2.0.0', 'major'],
    ['1.8.2', entryIn('removed_features'), '2.0.0', 'major'],
    ['0.3.1', entryIn('breaking_changes'), '0.4.0', 'minor'],
    ['1.8.2', entryIn('major_changes'), '1.9.0', 'minor'],
    ['1.8.2', entryIn('deprecated_features'), '1.9.0', 'minor'],
    ['1.8.2', { 'plugins/modules/a.py': plugin('A', '1.9.0') }, '1.9.0', 'minor'],
    ['1.8.2', entryIn('security_fixes'), '1.8.3', 'patch'],
    ['2.0.0-rc1', entryIn('breaking_changes'), '2.0.0', 'major'],
    ['1.8.2', {}, null, null],
  ])('after %s, %j asks for %s', async (latest, files, next_version, bump) => {
    expect(await statusOf({ ...after(latest), ...files })).toMatchObject({
      current_version: latest,
      next_version,
      bump,
    });
  });

  test("a project's own section can have a level", async () => {
    const settings = config('sections: {api: API}\nfraglog:\n  section_levels: {api: major}\n');
    expect(await statusOf({ [CONFIG]: settings, ...entryIn('api') })).toEqual({
      current_version: '1.0.0',
      next_version: '2.0.0',
      bump: 'major',
      reasons: [{ level: 'major', message: '1 entry in api' }],
      summary: null,
      sections: [
        {
          name: 'api',
          title: 'API',
          level: 'major',
          entries: [{ text: 'Something.', version: null }],
        },
      ],
      additions: [],
      fragments: ['1-a.yml'],
    });
  });

  test('as text, it says why', async () => {
    expect(
      (await collection({ ...after('1.0.0'), ...entryIn('bugfixes') }).ok('status')).stdout,
    ).toMatch(
      /^Next version: 1.0.1 \(patch, after 1.0.0\).*\n {2}patch: 1 entry in bugfixes\n[^]*- Something\.\n$/,
    );
  });
});

describe('a doubtful release is warned about, and refused with --strict', () => {
  const summary = fragments({ 'summary.yml': 'release_summary: Words.' });
  const repeated = `${FIRST_RELEASE}    fragments: [1-a.yml]\n`.replace(
    'release_summary: First.',
    'bugfixes: [Something.]',
  );
  test.each([
    [
      'version-level',
      '1.9.0',
      { ...after('1.8.0'), ...summary, ...entryIn('removed_features') },
      /1-a.yml:1:1: .*needs 2.0.0/,
    ],
    [
      'version-level',
      '1.0.1',
      { ...summary, 'plugins/modules/a.py': plugin('A', '1.0.1') },
      /patch release, but adds the module a/,
    ],
    [
      'unannounced-plugin',
      '2.0.0',
      { ...summary, 'plugins/modules/a.py': plugin('A', '1.6.0') },
      /a.py:3:16: .*module a, added in 1.6.0; release with --cumulative/,
    ],
    [
      'repeated-fragment',
      '1.0.1',
      { ...summary, [HISTORY]: repeated, ...entryIn('bugfixes') },
      /release 1.0.0 already has a fragment/,
    ],
    [
      'repeated-fragment',
      '1.0.1',
      {
        ...summary,
        [CONFIG]: config('prevent_known_fragments: true\n'),
        [HISTORY]: repeated,
        ...entryIn('bugfixes'),
      },
      /delete it \[/,
    ],
    ['missing-summary', '1.0.1', entryIn('bugfixes'), /no summary/],
    ['empty-release', 'auto', {}, /nothing to release/],
    ['version-order', '0.9.0', summary, /below the newest release, 1.0.0/],
  ])('%s in %s', async (rule, version, files, message) => {
    const project = collection(files);
    const before = project.tree();
    const strict = await project.run('release', '--version', version, '--strict');
    expect([strict.status, project.tree()]).toEqual([3, before]);
    expect(strict.stdout.match(/(?<=\[)[a-z-]+(?=\]$)/gm)).toEqual([rule]);
    expect((await project.ok('release', '--version', version)).stderr).toMatch(message);
  });

  test.each([
    ['1.8.0', '2.0.0-a1'],
    ['0.8.0', '0.9.0'],
  ])('a breaking change after %s is fine in %s', async (latest, version) => {
    expect(
      (
        await collection({ ...after(latest), ...summary, ...entryIn('breaking_changes') }).ok(
          'release',
          '--version',
          version,
          '--strict',
        )
      ).stderr,
    ).toBe('');
  });
});

describe('with git', () => {
  const RELEASE = ['release', '--version', 'auto', '--summary', 'Words.', '--bump', '--tag'];

  test("--tag commits only the release's own files, and names the tag like the last", async () => {
    const project = collection({
      'galaxy.yml': `${galaxy('"1.0.0"  # keep')}`,
      'staged.txt': 'a',
      ...entryIn('minor_changes'),
    }).commit();
    project.tag('v1.0.0');
    project
      .write({
        'staged.txt': 'b',
        'loose.txt': 'c',
        ...fragments({ '*.yml': 'bugfixes: [Untracked.]' }),
      })
      .git('add', 'staged.txt');
    expect((await project.ok(...RELEASE)).stdout).toContain('committed and tagged v1.1.0');

    expect(
      project
        .git('show', '--name-status', '--no-renames', '--format=%s', 'v1.1.0^{commit}')
        .split('\n'),
    ).toEqual([
      'Release 1.1.0',
      '',
      'A\tCHANGELOG.md',
      'A\tCHANGELOG.rst',
      'M\tchangelogs/changelog.yaml',
      'D\tchangelogs/fragments/1-a.yml',
      'M\tgalaxy.yml',
    ]);
    expect(project.git('status', '--short')).toBe('M  staged.txt\n?? loose.txt');
    expect(project.read('galaxy.yml')).toBe(galaxy('"1.1.0"  # keep'));

    const head = project.git('rev-parse', 'HEAD');
    await project.ok(...RELEASE);
    expect([project.git('rev-parse', 'HEAD'), project.git('tag')]).toEqual([
      head,
      'v1.0.0\nv1.1.0',
    ]);
  });

  test('a tag that exists, or no repository, stops it before anything is written', async () => {
    const project = collection(entryIn('minor_changes'));
    const before = project.tree();
    expect(await project.run(...RELEASE)).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('git init'),
    });
    project.commit().tag('1.1.0');
    expect(await project.run('release', '--tag')).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('tag 1.1.0 already exists'),
    });
    expect(project.tree()).toEqual(before);
  });
});
