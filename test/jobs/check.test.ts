import { execSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import {
  COMMAND,
  CONFIG,
  config,
  ENV,
  type Files,
  fragments,
  galaxy,
  plugin,
  Sandbox,
} from '../support.js';
import {
  CODE,
  entry,
  FRAGMENT,
  OLD_VLAN,
  onBranch,
  problemsIn,
  repository,
  VLAN,
  withoutAudit,
} from '../repositories.js';

function check(change: Files, base: Files = {}, ...flags: string[]) {
  return repository(base)
    .write(change)
    .run('check', ...flags);
}

function expectProblems(
  { status, stdout, stderr }: ReturnType<Sandbox['run']>,
  ...problems: string[]
) {
  expect({ status, problems: problemsIn(stdout), stderr }).toEqual({
    status: problems.length > 0 ? 3 : 0,
    problems,
    stderr: '',
  });
}

const settings = (yaml: string) => ({ [CONFIG]: config(`fraglog:\n  check: ${yaml}\n`) });
const each = (names: string[], content: string | null = 'new\n') =>
  Object.fromEntries(names.map((name) => [name, content]));
const filters = (...names: string[]) =>
  `class FilterModule:\n    def filters(self):\n        return {${names.map((name) => `'${name}': str`).join(', ')}}\n`;

describe('changed code', () => {
  const paths = [
    'meta/runtime.yml',
    'playbooks/site.yml',
    'plugins/module_utils/api.py',
    VLAN,
    'roles/edge/tasks/main.yml',
  ];

  test.each([
    ['changed', 'b: 1\n'],
    ['deleted', null],
  ])('needs a fragment when it is %s, and the error names the files', async (_, content) => {
    const result = await check(each(paths, content), each(paths, 'a: 1\n'));
    expectProblems(
      { ...result, stderr: withoutAudit(result.stderr) },
      'meta/runtime.yml missing-fragment',
    );
    for (const path of paths) expect(result.stdout).toContain(path);
  });

  test('passes once the suggested line has been run', async () => {
    const project = onBranch(repository(), CODE);
    const line = /run: fraglog (new .*) \[/.exec((await project.run('check')).stdout)![1]!;
    expect(line).toContain('--scope vlan');
    execSync(`"${process.execPath}" "${COMMAND}" ${line.replace('NUMBER', '7')}`, {
      cwd: project.root,
      env: ENV,
    });
    expectProblems(await project.run('check', '--strict'));
  });

  test('is not covered by a pending fragment of another change, renamed or not, or by an empty one', async () => {
    const renamed = fragments({
      '7-keep-tag.yml': null,
      '8-mine.yml': Object.values(FRAGMENT)[0]!,
      '9-empty.yml': 'bugfixes: []\n',
    });
    expect(problemsIn((await check({ ...CODE, ...renamed }, FRAGMENT)).stdout)).toContain(
      `${VLAN} missing-fragment`,
    );
  });
});

describe('documentation', () => {
  const docs = each([
    'README.md',
    'docs/guide.rst',
    'tests/unit/test_vlan.py',
    '.github/workflows/ci.yml',
    'plugins/doc_fragments/auth.py',
    'roles/edge/README.md',
    'roles/edge/molecule/default/converge.yml',
  ]);
  const role = { 'roles/edge/tasks/main.yml': '[]\n' };
  const blocks = {
    [VLAN]: `${OLD_VLAN.replace('VLANs', 'the VLANs').replace("''\n\n\n", "'- vlan:'\n\nRETURN = '#'\n\n\n")}`,
  };

  test('docs, tests, CI files and the documentation blocks of a plugin pass', async () => {
    expectProblems(await check({ ...docs, ...blocks }, role));
  });

  test('"always" demands a fragment for them and for a new module, and a trivial one serves', async () => {
    const project = repository(settings('{always: true}'));
    project.write({
      'README.md': 'new\n',
      ...blocks,
      'plugins/modules/vrf.py': plugin('Manage VRFs', '1.1.0'),
    });
    expect((await project.run('check')).stdout).toContain(
      `README.md, ${VLAN} and plugins/modules/vrf.py changed`,
    );
    expectProblems(
      await project.write(fragments({ 'docs.yml': 'trivial:\n  - Reword.\n' })).run('check'),
    );
  });
});

describe('new content', () => {
  const VRF = 'plugins/modules/vrf.py';

  test('passes with a coming version_added, along with the files that it brings', async () => {
    const result = await check({
      [VRF]: plugin('Manage VRFs', '1.1.0'),
      'plugins/module_utils/vrf.py': 'x = 1\n',
      'plugins/lookup/route.py': plugin('Look routes up', '2.0.0', 'name: route\n'),
      'plugins/filter/net.py': filters('to_cidr'),
      'plugins/filter/to_cidr.yml':
        'DOCUMENTATION:\n  name: to_cidr\n  short_description: Convert\n  version_added: 1.1.0\n',
      'roles/edge/tasks/main.yml': '[]\n',
      'roles/edge/meta/argument_specs.yml':
        'argument_specs:\n  main:\n    short_description: Edge\n    version_added: 1.1.0\n',
    });
    expectProblems(result);
  });

  test.each([
    [undefined, 'has no version_added'],
    ['1.0.0', 'already released'],
    ['soon', 'not a version'],
  ])('fails with version_added %s', async (version, cause) => {
    const result = await check({ [VRF]: plugin('Manage VRFs', version) });
    expectProblems(result, `${VRF} version-added`);
    expect(result.stdout).toMatch(new RegExp(`${cause}.*write "version_added: 1.1.0"`));
  });

  test('does not excuse a change to older code', async () => {
    expectProblems(
      await check({ ...CODE, [VRF]: plugin('Manage VRFs', '1.1.0') }),
      `${VLAN} missing-fragment`,
    );
  });

  test('that the collector cannot see needs an "add" fragment with its name', async () => {
    const project = repository().write({
      'playbooks/drain.yml': '[]\n',
      'plugins/filter/net.py': filters('to_cidr'),
      'plugins/test/net.py': filters('private')
        .replace('FilterModule', 'TestModule')
        .replace('filters', 'tests'),
      'roles/edge/tasks/main.yml': '[]\n',
      ...fragments({ '7-other.yml': 'add object.role:\n  - {name: other, description: Other}\n' }),
    });
    const files = [
      'playbooks/drain.yml',
      'plugins/filter/net.py',
      'plugins/test/net.py',
      'roles/edge/tasks/main.yml',
    ];
    expectProblems(await project.run('check'), ...files.map((file) => `${file} missing-add`));
    const named = {
      'object.playbook': 'drain',
      'plugin.filter': 'to_cidr',
      'plugin.test': 'private',
      'object.role': 'edge',
    };
    const text = Object.entries(named).map(
      ([type, name]) => `add ${type}:\n  - {name: ${name}, description: New ${name}}\n`,
    );
    expectProblems(await project.write(fragments({ '7-other.yml': text.join('') })).run('check'));
  });

  test('includes a filter that is added to an older file', async () => {
    const file = 'plugins/filter/net.py';
    const result = await check(
      { [file]: filters('old', 'to_cidr'), ...FRAGMENT },
      { [file]: filters('old') },
    );
    expectProblems(result, `${file} missing-add`);
    expect(result.stdout).toContain('--name to_cidr');
  });
});

describe('fragments', () => {
  const [NAME] = Object.keys(FRAGMENT) as [string];

  test("an entry added to another change's fragment is an error at that entry", async () => {
    const result = await check(
      { ...CODE, [NAME]: `bugfixes:\n${entry('keep the tag')}${entry('close it')}` },
      FRAGMENT,
    );
    expectProblems(result, `${NAME} shared-fragment`);
    expect(result.stdout).toContain(`${NAME}:3:5:`);
  });

  test('a mended typo passes', async () => {
    expectProblems(await check({ [NAME]: `bugfixes:\n${entry('keep the tags')}` }, FRAGMENT));
  });

  test('one outside the fragments folder is an error', async () => {
    const names = [
      '7-a.yml',
      'changelog/fragments/7-b.yml',
      'changelogs/7-c.yml',
      'changelogs/fragments/sub/7-d.yml',
      'docs/7-e.yaml',
    ];
    expectProblems(
      await check(each(names, `bugfixes:\n${entry('keep it')}`)),
      ...names.map((name) => `${name} stray-fragment`),
    );
  });

  test('new and changed ones are linted, and the others are not', async () => {
    const base = fragments({
      '1-old.yml': 'bugfix: [Old.]\n',
      '2-edited.yml': 'trivial: [Fine.]\n',
    });
    const result = await check(
      fragments({ '2-edited.yml': 'trivail: [Fine.]\n', '3-new.yml': '- New.\n' }),
      base,
    );
    expectProblems(
      result,
      'changelogs/fragments/2-edited.yml unknown-section',
      'changelogs/fragments/3-new.yml fragment-shape',
    );
  });

  test('a release passes, with the code that it touches', async () => {
    const project = repository(FRAGMENT).write({
      ...CODE,
      'plugins/modules/vrf.py': plugin('Manage VRFs', '1.1.0'),
    });
    await project.ok('release', '--summary', 'Second.');
    expectProblems(await project.run('check'));
  });

  test('a breaking change or a removal warns unless a major version is coming', async () => {
    const text = `breaking_changes:\n${entry('drop it')}removed_features:\n${entry('remove it')}`;
    const project = repository().write({ ...CODE, [NAME]: text });
    const { status, stderr } = await project.run('check');
    expect([status, problemsIn(stderr)]).toEqual([
      0,
      [`${NAME} version-level`, `${NAME} version-level`],
    ]);
    expect((await project.run('check', '--strict')).status).toBe(3);
    expectProblems(await project.write({ 'galaxy.yml': galaxy('2.0.0') }).run('check'));
  });
});

describe('which paths count', () => {
  test('"paths" replaces the usual ones, and "ignore" takes some out', async () => {
    const change = {
      ...CODE,
      ...each(['tools/a.sh', 'tools/made/b.sh', 'tools/c.txt', 'lib/d.py', 'bin/e']),
    };
    const { stdout } = await check(
      change,
      settings("{paths: [tools, lib/, '**/e', '!tools/made'], ignore: ['**/*.txt']}"),
    );
    expect(stdout).toContain(': bin/e, lib/d.py and tools/a.sh changed');
  });

  test('in another project, all but docs, tests and tooling', async () => {
    const project = new Sandbox({ [CONFIG]: config('is_other_project: true\n') }).commit();
    project.write(
      each([
        'README.md',
        'docs/a.html',
        'test/a.js',
        'src/a.test.js',
        '.github/workflows/ci.yml',
        'package-lock.json',
        'CHANGELOG.rst',
      ]),
    );
    expectProblems(await project.run('check'));
    expectProblems(
      await project.write({ 'src/a.js': 'new\n' }).run('check'),
      'src/a.js missing-fragment',
    );
  });

  test('in ansible-core, lib/ansible and bin', async () => {
    const project = new Sandbox({
      [CONFIG]: config(),
      'lib/ansible/release.py': "__version__ = '2.20.0.dev0'\n",
    }).commit();
    project.write(each(['hacking/a.py', 'test/a.py', 'bin/ansible', 'lib/ansible/cli/a.py']));
    expect((await project.run('check')).stdout).toContain(
      ': bin/ansible and lib/ansible/cli/a.py changed',
    );
  });
});

test('reports in the formats of lint', async () => {
  const project = repository().write(CODE);
  const report = async (format: string) => (await project.run('check', '--format', format)).stdout;
  expect(JSON.parse(await report('json')).problems).toMatchObject([
    { file: VLAN, rule: 'missing-fragment' },
  ]);
  expect(JSON.parse(await report('sarif')).runs[0].results).toMatchObject([
    { ruleId: 'missing-fragment' },
  ]);
  expect(await report('github')).toMatch(/^::error file=plugins\/modules\/vlan.py,line=1,/);
});
