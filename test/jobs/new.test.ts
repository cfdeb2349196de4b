import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { buildLink, repositoryPage } from '../../src/model/links.js';
import {
  collection,
  CONFIG,
  config,
  FIRST_RELEASE,
  HISTORY,
  plugin,
  Sandbox,
  mapInTurn,
} from '../support.js';
import { finish } from '../safety/processes.js';
import { repository } from '../repositories.js';

const PULL = 'https://github.com/acme/net/pull';
const NO_REPOSITORY = { 'galaxy.yml': 'namespace: acme\nname: net\nversion: 1.1.0\n' };
const fix = (text: string, ...more: string[]) => [
  '--section',
  'bugfixes',
  '--scope',
  'vlan',
  '--text',
  text,
  ...more,
];

/** The name and the data of the fragment that `new` writes. */
async function written(project: Sandbox, ...flags: string[]) {
  const [, file, name] = /^Wrote (.*\/(.+)):$/m.exec((await project.ok('new', ...flags)).stdout)!;
  return { name, data: parse(project.read(file!), { version: '1.1' }) };
}

test('writes NUMBER-slug.yml with the link from the manifest, by the conventions', async () => {
  const project = collection({ 'plugins/lookup/route.py': plugin('Routes') });
  expect(
    await written(
      project,
      '--section',
      'bugfixes',
      '--scope',
      'route',
      '--text',
      'Keep the `tag`.',
      '--pr',
      '#12',
      '--issue',
      '9',
    ),
  ).toEqual({
    name: '12-route-keep-tag.yml',
    data: {
      bugfixes: [
        `route lookup plugin - keep the \`\`tag\`\` (https://github.com/acme/net/issues/9, ${PULL}/12).`,
      ],
    },
  });
  expect(await project.run('lint', '--strict')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test('quotes whatever YAML would misread', async () => {
  const project = collection();
  const texts = [
    'take ``a: b`` # really',
    `it's "so", {a} [b] & 100%`,
    '表 größe 🎉',
    `follow ${PULL}/123 up`,
    `${'long: '.repeat(40)}end`,
  ];
  for (const text of texts)
    expect((await written(project, ...fix(text, '--pr', '12'))).data).toEqual({
      bugfixes: [`vlan - ${text} (${PULL}/12).`],
    });
  expect((await project.run('lint', '--strict')).status).toBe(0);
});

test('takes neither the name of a file nor one that a release lists', async () => {
  const project = collection({
    [HISTORY]: `${FIRST_RELEASE}    fragments: [12-vlan-keep-2.yml]\n`,
    'changelogs/fragments/12-vlan-keep.yml': 'trivial: [Mine.]\n',
  });
  expect((await written(project, ...fix('keep', '--pr', '12'))).name).toBe('12-vlan-keep-3.yml');
  expect(project.read('changelogs/fragments/12-vlan-keep.yml')).toBe('trivial: [Mine.]\n');
});

test('writes "add" fragments, summaries and trivial ones', async () => {
  const project = collection();
  const add = async (type: string, ...more: string[]) =>
    (
      await written(
        project,
        '--section',
        `add ${type}`,
        '--text',
        `a new ${type}.`,
        '--pr',
        '3',
        ...more,
      )
    ).data[`add ${type}`];
  expect(await add('plugin.filter', '--name', 'acme.net.to_cidr')).toEqual([
    { name: 'to_cidr', description: 'A new plugin.filter' },
  ]);
  expect(await add('object.playbook', '--scope', 'playbooks/drain.yml')).toMatchObject([
    { name: 'drain' },
  ]);
  expect(await add('plugin.module', '--name', 'vrf', '--namespace', 'net.l3')).toMatchObject([
    { namespace: 'net.l3' },
  ]);
  expect((await written(project, '--section', 'release_summary', '--text', 'yes')).data).toEqual({
    release_summary: 'yes',
  });
  expect((await written(project, '--section', 'trivial', '--text', 'Mend CI')).data).toEqual({
    trivial: ['Mend CI.'],
  });
  expect((await project.run('lint', '--strict')).status).toBe(0);
});

test('leaves the words as typed in another project, and needs no number', async () => {
  const project = new Sandbox({ [CONFIG]: config('is_other_project: true\n') });
  expect(await written(project, '--section', 'bugfixes', '--text', 'start faster')).toEqual({
    name: 'start-faster.yml',
    data: { bugfixes: ['start faster'] },
  });
});

describe.each(['rst', 'md'])('shows what was typed, in %s', (markup) => {
  test.each([
    ['Update Manager takes José and 日本語', 'vlan - Update Manager takes José and 日本語 ('],
    [
      'read C:\\temp\\*.ini, \\\\host\\share and a\\.b',
      'C:\\temp\\*.ini, \\\\host\\share and a\\.b (',
    ],
    ['keep `C:\\temp\\` and `a`', '<code>C:\\temp\\</code> and <code>a</code> ('],
    ['set a=`b\\c`s and 修`d`路', 'a=<code>b\\c</code>s and 修<code>d</code>路 ('],
    ['keep __init__.py, List<T> and 2*3*4', '__init__.py, List&lt;T&gt; and 2*3*4 ('],
    ['run it:\n\n```sh\nls \\n\n```', 'ls \\n\n</code></pre>\n<p>(<a'],
  ])('%j', async (text, html) => {
    const project = collection({ [CONFIG]: config(`fraglog:\n  fragment_markup: ${markup}\n`) });
    const { name } = await written(project, ...fix(text, '--pr', '1'));
    expect(project.read(`changelogs/fragments/${name}`)).not.toMatch(/\\[xu]/);
    expect((await project.ok('notes', '--unreleased', '--format', 'html')).stdout).toContain(html);
  });
});

test('gives different entries different names, on different branches too', async () => {
  const texts = [
    '修正',
    '追加',
    'Build with C',
    'Build with C++',
    `${'word '.repeat(9)}one`,
    `${'word '.repeat(9)}two`,
  ];
  const names = await mapInTurn(
    texts,
    async (text) => (await written(collection(), ...fix(text, '--issue', '1'))).name,
  );
  expect(new Set(names).size).toBe(texts.length);
});

test('runs at the same time keep every entry', async () => {
  const project = collection();
  const texts = ['a', 'the', 'in', 'on', 'to', 'of'].map((filler) => `keep ${filler} tag`);
  await Promise.all(texts.map((text) => finish(project, ['new', ...fix(text, '--pr', '1')])));
  const { entries } = JSON.parse((await project.ok('status', '--json')).stdout).sections[0];
  expect(entries).toHaveLength(texts.length);
});

describe('links', () => {
  test("come from a fork's upstream, else from origin, when the manifest has none", async () => {
    const project = repository(NO_REPOSITORY);
    project.git('remote', 'add', 'origin', 'git@github.com:fork/net.git');
    expect((await written(project, ...fix('a', '--pr', '1'))).data.bugfixes[0]).toContain(
      '(https://github.com/fork/net/pull/1)',
    );
    project.git('remote', 'add', 'upstream', 'https://github.com/acme/net.git');
    expect((await written(project, ...fix('b', '--pr', '2'))).data.bugfixes[0]).toContain(
      `(${PULL}/2)`,
    );
  });

  test('must be given whole when nothing names the repository', async () => {
    const project = collection(NO_REPOSITORY);
    expect(await project.run('new', ...fix('keep', '--pr', '1'))).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('the whole link'),
    });
    expect((await written(project, ...fix('keep', '--pr', `${PULL}/4`))).name).toBe(
      '4-vlan-keep.yml',
    );
  });

  test.each([
    ['https://user:secret@github.com/acme/net.git', `${PULL}/1`],
    ['git+ssh://git@github.com:22/acme/net.git', `${PULL}/1`],
    ['https://github.com/acme/net/tree/main/sub', `${PULL}/1`],
    ['acme/net', `${PULL}/1`],
    [
      'git@gitlab.example.com:group/sub/net.git',
      'https://gitlab.example.com/group/sub/net/-/merge_requests/1',
    ],
    ['https://codeberg.org/acme/net/', 'https://codeberg.org/acme/net/pulls/1'],
    ['http://example.com/repository', undefined],
    ['/srv/git/net.git', undefined],
  ])('from %s', (address, link) => {
    const page = repositoryPage(address);
    expect(page && buildLink(page, 'pr', '1')).toBe(link);
  });
});

test.each([
  [[], 2, 'cannot prompt without a terminal; give --section, --text, --pr or --issue'],
  [['--section', 'add object.role', '--text', 'Edge', '--pr', '1'], 2, 'give --name'],
  [fix('keep', '--pr', 'soon'), 2, 'Give a number'],
  [['--section', 'bugfxes'], 5, 'bugfixes'],
  [fix('keep', '--pr', '1', '--name', 'vlan'), 5, '--name is for an "add" section'],
  [fix('keep', '--pr', '1', '--namespace', 'net'), 5, '--namespace is only for'],
  [fix('keep ``open', '--pr', '1'), 3, 'would not pass lint'],
])('refuses %j, and writes nothing', async (flags, status, message) => {
  const project = collection();
  const before = project.tree();
  expect(await project.run('new', ...flags)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(project.tree()).toEqual(before);
});
