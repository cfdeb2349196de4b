import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  ENV,
  FIRST_RELEASE,
  fragments,
  galaxy,
  HISTORY,
  plugin,
  Sandbox,
} from '../support.js';

const DATE = ['--date', '2025-02-03'];
const PENDING = fragments({
  '1.1.0.yml': 'release_summary: Second.\n',
  '12-vlan.yml':
    'bugfixes:\n  - vlan - keep the ``tag``.\n  - Zebra first, by code point.\ntrivial:\n  - Tidy up.\n',
  '13-cidr.yml': 'add plugin.filter:\n  - name: to_cidr\n    description: Convert a mask\n',
});

test('a release writes the history and both changelogs, and removes its fragments', async () => {
  const project = collection({
    ...PENDING,
    'plugins/modules/net_tools/l2/bond.py': plugin('Manage C(bond_0)', '1.1.0'),
  });
  const { stdout, stderr } = await project.ok('release', ...DATE);

  expect(stderr).toBe('');
  expect(stdout).toBe(`Released 1.1.0: a summary, 2 entries and 2 new items.
  entries: 2 in bugfixes
  new: bond module and to_cidr filter
  created CHANGELOG.rst
  created CHANGELOG.md
  updated changelogs/changelog.yaml
  removed changelogs/fragments/1.1.0.yml
  removed changelogs/fragments/12-vlan.yml
  removed changelogs/fragments/13-cidr.yml
`);
  expect(project.read(HISTORY)).toBe(`${FIRST_RELEASE}  1.1.0:
    changes:
      bugfixes:
      - Zebra first, by code point.
      - vlan - keep the \`\`tag\`\`.
      release_summary: Second.
    fragments:
    - 1.1.0.yml
    - 12-vlan.yml
    - 13-cidr.yml
    modules:
    - description: Manage :literal:\`bond\\_0\`
      name: bond
      namespace: net_tools.l2
    plugins:
      filter:
      - description: Convert a mask
        name: to_cidr
        namespace: null
    release_date: '2025-02-03'
`);
  expect(project.read('CHANGELOG.rst')).toBe(`======================
Acme.Net Release Notes
======================

.. contents:: Topics

v1.1.0
======

Release Summary
---------------

Second.

Bugfixes
--------

- Zebra first, by code point.
- vlan - keep the \`\`tag\`\`.

New Plugins
-----------

Filter
~~~~~~

- acme.net.to_cidr - Convert a mask

New Modules
-----------

Net Tools
~~~~~~~~~

l2
^^

- acme.net.net_tools.l2.bond - Manage :literal:\`bond\\_0\`

v1.0.0
======

Release Summary
---------------

First.
`);
  expect(project.read('CHANGELOG.md')).toContain(
    '<a id="bugfixes"></a>\n### Bugfixes\n\n* Zebra first\\, by code point\\.\n* vlan \\- keep the <code>tag</code>\\.\n',
  );
  expect(Object.keys(project.tree()).filter((name) => name.includes('fragments/'))).toEqual([]);
});

test('a dry run touches nothing, and its diff is what the real run does', async () => {
  const [dry, real] = [collection(PENDING), collection(PENDING)];
  const before = dry.tree();
  const { stdout } = await dry.ok('release', '--dry-run', ...DATE);
  expect(dry.tree()).toEqual(before);

  dry.commit();
  execFileSync('git', ['apply'], { cwd: dry.root, env: ENV, input: stdout });
  await real.ok('release', ...DATE);
  expect(dry.tree()).toEqual(real.tree());
});

test('a hand-edited history gains the release in its own style, and keeps every byte', async () => {
  const head =
    '# Licence\nreleases:\n    1.0.0:  # the first\n        release_date: 2025-01-01\n        changes:\n            oops: [a]\n            bugfixes:\n                - "z"\n                - a\n';
  const project = collection({
    [HISTORY]: `${head}ancestor:\n`,
    ...fragments({ 'a.yml': 'bugfixes: [Fixed.]' }),
  });
  const { stderr } = await project.ok('release', ...DATE);
  const added =
    "    1.1.0:\n        changes:\n            bugfixes:\n                - Fixed.\n        fragments:\n            - a.yml\n        release_date: '2025-02-03'\n";
  expect(project.read(HISTORY)).toBe(`${head}${added}ancestor:\n`);
  expect(stderr).toMatch(/changelog.yaml:6:13: warning: "oops" is not a configured section/);
});

test.each([
  ['alphanumerical', ['1.10.0', '1.2.0', '1.9.0']],
  ['version', ['1.2.0', '1.9.0', '1.10.0']],
  ['version_reversed', ['1.10.0', '1.9.0', '1.2.0']],
  ['unsorted', ['1.9.0', '1.10.0', '1.2.0']],
])('changelog_sort: %s', async (sort, order) => {
  const project = collection({ [CONFIG]: config(`changelog_sort: ${sort}\n`), [HISTORY]: null });
  for (const version of ['1.9.0', '1.10.0', '1.2.0'])
    await project.ok('release', '--version', version);
  expect(project.read(HISTORY).match(/(?<=^ {2})[\d.]+/gm)).toEqual(order);
});

describe('an existing version', () => {
  const late = fragments({ 'late.yml': 'bugfixes: [Late.]' });

  test('gains fragments with a warning, and keeps its date', async () => {
    const project = collection(late);
    expect(
      (await project.ok('release', '--version', 'v1.0.0', '--codename', 'Kiwi', ...DATE)).stderr,
    ).toContain('[existing-release]');
    expect(project.read(HISTORY)).toBe(
      "ancestor: null\nreleases:\n  1.0.0:\n    changes:\n      bugfixes:\n      - Late.\n      release_summary: First.\n    fragments:\n    - late.yml\n    release_date: '2025-01-01'\n",
    );
  });

  test('takes the date and codename with --update-existing', async () => {
    const project = collection();
    await project.ok(
      'release',
      '--version',
      '1.0.0',
      '--codename',
      'Kiwi',
      '--update-existing',
      ...DATE,
    );
    expect(project.read(HISTORY)).toBe(
      FIRST_RELEASE.replace(
        "release_date: '2025-01-01'",
        "codename: Kiwi\n    release_date: '2025-02-03'",
      ),
    );
    expect(project.read('CHANGELOG.rst')).toContain('Acme.Net "Kiwi" Release Notes');
  });

  test('refuses a second summary', async () => {
    const project = collection(fragments({ 'a.yml': 'release_summary: Another.' }));
    const before = project.tree();
    const { status, stdout } = await project.run('release', '--version', '1.0.0');
    expect([status, project.tree()]).toEqual([3, before]);
    expect(stdout).toMatch(/^changelogs\/fragments\/a.yml:1:18: .*\[duplicate-summary\]\n$/);
  });
});

describe('fragments after a release', () => {
  const one = fragments({ 'a.yml': 'bugfixes: [Once.]' });

  test('are archived', async () => {
    const project = collection({
      [CONFIG]: config('archive_path_template: old/{version}\n'),
      ...one,
    });
    await project.ok('release');
    expect([project.has('changelogs/fragments/a.yml'), project.read('old/1.1.0/a.yml')]).toEqual([
      false,
      'bugfixes: [Once.]',
    ]);
  });

  test('are kept, and not released again', async () => {
    const project = collection({ [CONFIG]: config('keep_fragments: true\n'), ...one });
    await project.ok('release');
    await project.ok('release', '--version', '1.2.0');
    expect([
      project.has('changelogs/fragments/a.yml'),
      project.read(HISTORY).match(/Once/g),
    ]).toEqual([true, ['Once']]);
  });

  test('stay, with a warning, when their name makes the release skip them', async () => {
    const project = collection({ [CONFIG]: config('prevent_known_fragments: true\n'), ...one });
    await project.ok('release');
    project.write(fragments({ 'a.yml': 'bugfixes: [Twice.]' }));
    expect((await project.ok('release', '--version', '1.2.0')).stderr).toContain('[reused-name]');
    expect(project.has('changelogs/fragments/a.yml')).toBe(true);
  });
});

describe('new plugins', () => {
  const announced = (project: Sandbox) => project.read(HISTORY).match(/(?<=name: )\w+/g) ?? [];
  const modules = (versions: Record<string, string>) =>
    Object.fromEntries(
      Object.entries(versions).map(([name, version]) => [
        `plugins/modules/${name}.py`,
        plugin(name, version),
      ]),
    );

  test('are those whose version_added starts the version, each once', async () => {
    const project = collection(
      modules({ exact: '1.10.0', short: '1.10', other: '1.1', major: '1', later: '1.11.0' }),
    );
    await project.ok('release', '--version', '1.10.0-b1');
    await project.ok('release', '--version', '1.10.0');
    expect(announced(project)).toEqual(['exact', 'short']);
  });

  test.each(['--cumulative', '--cumulative-release', '--cummulative-release'])(
    '%s adds those of skipped versions',
    async (flag) => {
      const project = collection(
        modules({ old: '1.0.0', skipped: '1.6.0', now: '2.0.0', later: '2.1.0' }),
      );
      await project.ok('release', '--version', '2.0.0', flag);
      expect(announced(project)).toEqual(['now', 'skipped']);
    },
  );

  test('get a period where the config asks, unless an add fragment describes them', async () => {
    const project = collection({
      [CONFIG]: config('add_plugin_period: true\n'),
      ...PENDING,
      ...modules({ a: '1.1.0' }),
      'plugins/modules/b.py': plugin('Really?', '1.1.0'),
    });
    await project.ok('release');
    expect(project.read(HISTORY).match(/(?<=description: ).*/g)).toEqual([
      'a.',
      'Really?',
      'Convert a mask',
    ]);
  });
});

describe('the version comes from', () => {
  const other = { [CONFIG]: config('is_other_project: true\n') };
  test.each([
    [
      'MANIFEST.json',
      {
        [CONFIG]: config(),
        'MANIFEST.json': '{"collection_info": {"namespace": "a", "name": "b", "version": "3.1.0"}}',
      },
      '3.1.0',
    ],
    [
      'pyproject.toml',
      { ...other, 'pyproject.toml': '[tool.x]\nversion = "9"\n[project]\nversion = "1.2b1"\n' },
      '1.2b1',
    ],
    ['poetry', { ...other, 'pyproject.toml': "[tool.poetry]\nversion = '0.4.0'\n" }, '0.4.0'],
    [
      'Cargo.toml',
      {
        ...other,
        'Cargo.toml': '[package]\nversion = "3.2.1"\n',
        'package.json': '{"private": true, "version": "9.0.0"}',
      },
      '3.2.1',
    ],
    [
      'package.json',
      {
        ...other,
        'pyproject.toml': '[tool.ruff]\nline-length = 99\n',
        'package.json': '{ "version": "5.0.0" }',
      },
      '5.0.0',
    ],
  ])('%s, and --bump writes it back in place', async (_, files, version) => {
    const project = new Sandbox(files);
    expect((await project.ok('release')).stdout).toContain(`Released ${version}:`);
    await project.ok('release', '--version', '7.0.0', '--bump');
    const [name, text] = Object.entries(files).find(([, content]) => content.includes(version))!;
    expect(project.read(name)).toBe(text.replace(version, '7.0.0'));
  });

  test("ansible-core's release.py, with its codename", async () => {
    const project = new Sandbox({
      [CONFIG]: 'title: ansible-core\nchanges_format: combined\n',
      'lib/ansible/release.py': '__version__ = \'2.19.0b1\'\n__codename__ = "Kiwi"\n',
      'lib/ansible/modules/ping.py': plugin('Ping', '2.19'),
    });
    await project.ok('release');
    expect(project.has('changelogs/.changes.yaml')).toBe(true);
    expect(project.read('changelogs/CHANGELOG-v2.19.rst')).toMatch(
      /^ansible-core 2.19 "Kiwi" Release Notes$[^]*^- ping - Ping$/m,
    );
  });
});

describe('bad input names the place and changes nothing', () => {
  test.each([
    [
      { [CONFIG]: config('keep_fragments: maybe\n') },
      5,
      /config.yaml:8:17: "keep_fragments" must be true or false/,
    ],
    [{ [CONFIG]: 'title: x\n' }, 5, /config.yaml:1:1: "changes_format" is missing/],
    [
      { [CONFIG]: config('output: [{file: a.rst, format: rst}]\n') },
      5,
      /config.yaml:4:30: .*older form of "output"/,
    ],
    [{ 'galaxy.yml': galaxy('1.1') }, 5, /galaxy.yml:3:10: "1.1" is not a semantic version/],
    [{ 'galaxy.yml': 'name: "net\n' }, 5, /galaxy.yml:1:7: .*quote is not closed/],
    [{ 'galaxy.yml': null }, 5, /no galaxy.yml or lib\/ansible/],
    [
      { [HISTORY]: 'releases:\n  - 1.0.0\n' },
      5,
      /changelog.yaml:2:3: "releases" must be a mapping/,
    ],
    [fragments({ 'bad.yml': 'bugfix:\n  - a\n' }), 3, /bad.yml:1:1: unknown section "bugfix"/],
  ])('%j', async (files, code, message) => {
    const project = collection({ ...PENDING, ...files });
    const before = project.tree();
    const { status, stdout, stderr } = await project.run('release');
    expect(code === 3 ? stdout : stderr).toMatch(message);
    expect([status, project.tree()]).toEqual([code, before]);
  });

  test.each([
    ['--date', '2025-02-30'],
    ['--nonsense'],
    ['--is-collection', 'perhaps'],
    ['--refresh-plugins', 'some'],
  ])('%s is bad usage', async (...args) => {
    expect((await collection().run('release', ...args)).status).toBe(2);
  });
});
