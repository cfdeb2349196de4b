import { expect, test } from 'vitest';
import {
  audit,
  listChanges,
  listRules,
  saying,
  sharedOptions,
  upgraded,
  vlan,
  withOptions,
} from '../ansible/audit/audited.js';
import { runAction } from '../action/runner.js';
import {
  collection,
  CONFIG,
  config,
  FIRST_RELEASE,
  galaxy,
  HISTORY,
  plugin,
  Sandbox,
} from '../support.js';
import {
  cloneOf,
  followAdvice,
  inFolder,
  onBranch,
  problemsIn,
  repository,
  VLAN,
} from '../repositories.js';

const BOTH = 'id: {}\nmtu: {}';
const ONE = 'id: {}';
const MAJOR = { 'galaxy.yml': galaxy('2.0.0') };
const REMOVAL = saying('removed_features', 'vlan - remove ``mtu``.');

test('a silent removal in a minor version breaks three rules, and fails only with --strict', async () => {
  const box = vlan(BOTH, ONE);
  const before = box.tree();
  const { status, stdout, stderr } = await box.run('audit');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain(
    `is removed, at ${VLAN}:4 [unannounced-break] [non-major-break] [undeprecated-removal]\n`,
  );
  expect((await box.run('audit', '--strict')).status).toBe(3);
  expect((await box.run('audit', '--strict', '--format', 'json')).status).toBe(3);
  expect((await box.run('audit', '--format', 'github')).stdout).toMatch(
    /^::warning file=plugins\/modules\/vlan.py,line=4/,
  );
  expect(box.tree()).toEqual(before);
  box.write({ [CONFIG]: config('fraglog:\n  rules:\n    non-major-break: "off"\n') });
  expect(await listRules(box)).not.toContain('non-major-break');
});

test.each([
  ['1.0.0', '1.1.0', true],
  ['1.0.0', '2.0.0-b1', false],
  ['0.3.0', '0.4.0', false],
  ['0.3.0', '0.3.1', true],
  ['2.0.0-b1', '2.0.0', false],
  ['1.0.0', '1.0.0', false],
])('a break from %s, with %s in the manifest, is too soon: %s', async (from, to, isTooSoon) => {
  const box = repository({
    [VLAN]: withOptions(BOTH),
    [HISTORY]: FIRST_RELEASE.replace('1.0.0', from),
  });
  box.tag(from);
  box.write({ [VLAN]: withOptions(ONE), 'galaxy.yml': galaxy(to), ...REMOVAL });
  expect((await listRules(box)).includes('non-major-break')).toBe(isTooSoon);
});

test('a removal was deprecated by the documentation, or by an entry of an earlier release', async () => {
  const after = { ...MAJOR, ...REMOVAL };
  expect(await listRules(vlan(BOTH, ONE, after))).toEqual(['undeprecated-removal']);
  expect(await listRules(vlan('id: {}\nmtu: {description: Deprecated.}', ONE, after))).toEqual([]);
  const atOnce = {
    'changelogs/fragments/8.yml':
      'deprecated_features: ["vlan - ``mtu`` will be removed in 2.0.0."]',
  };
  expect(await listRules(vlan(BOTH, ONE, { ...after, ...atOnce }))).toEqual([
    'undeprecated-removal',
  ]);

  const deprecating = FIRST_RELEASE.replace(
    'release_summary: First.',
    'deprecated_features: ["vlan - ``mtu`` is going."]',
  );
  const box = upgraded(
    { [VLAN]: withOptions(BOTH), [HISTORY]: deprecating },
    { [VLAN]: withOptions(ONE), ...after },
  );
  expect(await listRules(box)).toEqual([]);
  box.write({ [HISTORY]: 'ancestor: 1.0.0\nreleases: {}\n' });
  expect(await listRules(box)).toEqual([]);
});

test('where the history restarts, a warning of this very version came from the stable branch', async () => {
  const box = vlan(BOTH, ONE, {
    ...MAJOR,
    ...REMOVAL,
    [HISTORY]: 'ancestor: 1.0.0\nreleases: {}\n',
    'changelogs/fragments/8.yml':
      'deprecated_features: ["vlan - ``mtu`` will be removed in 2.0.0."]',
  });
  expect(await listRules(box)).toEqual([]);
});

test.each([
  ['1.1.0', ['1.1.0', '1.1'], ['1.0.0', '1.0.5', '1.2.0', '2.10', 'soon', null]],
  ['1.0.0', ['1.1.0'], ['1.0.0', '2.0.0']],
  ['2.0.0', ['2.0.0', '1.4.0'], ['1.0.0', '2.1.0']],
])('with %s in the manifest, a new option may name %s', async (version, good, bad) => {
  const options = [...good, ...bad].map((added, index) => `new${index}: {version_added: ${added}}`);
  const { problems } = await audit(
    vlan(ONE, [ONE, ...options].join('\n'), { 'galaxy.yml': galaxy(version) }),
  );
  expect(problems.map(({ rule, line }) => [rule, line])).toEqual(
    bad.map((_, index) => ['option-version-added', 6 + good.length + index]),
  );
});

test('the options of a fragment that is newly extended need no version of their own', async () => {
  const box = upgraded(
    {
      [VLAN]: withOptions(ONE),
      'plugins/doc_fragments/auth.py': sharedOptions({ DOCUMENTATION: 'user: {}' }),
    },
    { [VLAN]: withOptions(ONE, 'extends_documentation_fragment: acme.net.auth\n') },
  );
  expect([await listChanges(box), await listRules(box)]).toEqual([['option-added vlan user'], []]);
});

test('a removal version that has come, in files that did not change', async () => {
  const box = upgraded(
    {
      [VLAN]: plugin('Old', '1.0.0', 'deprecated: {removed_in: 2.0.0}\n'),
      'plugins/modules/later.py': plugin('Old', '1.0.0', 'deprecated: {removed_in: 3.0.0}\n'),
      'plugins/lookup/ports.py': withOptions(
        'a: {deprecated: {version: 2.0.0}}\nb: {env: [{name: B, deprecated: {version: 2.0.0}}]}\nc: {deprecated: {version: 2.0.0, collection_name: ansible.builtin}}',
      ),
      'meta/runtime.yml':
        'plugin_routing:\n  modules:\n    former: {redirect: acme.net.vlan, deprecation: {removal_version: 2.0.0}}\n    gone: {tombstone: {removal_version: 1.0.0}}\n',
    },
    {},
  );
  expect(await listRules(box)).toEqual([]);
  expect(
    (await audit(box.write(MAJOR))).problems.map(
      ({ rule, file, line }) => `${rule} ${file}:${line}`,
    ),
  ).toEqual([
    'overdue-removal meta/runtime.yml:3',
    'overdue-removal plugins/lookup/ports.py:5',
    'overdue-removal plugins/lookup/ports.py:6',
    `overdue-removal ${VLAN}:4`,
  ]);
});

const MANY = ['a', 'b', 'c'].map((name) => `plugins/modules/${name}.py`);
const eachWith = (options: string) =>
  Object.fromEntries(MANY.map((file) => [file, withOptions(options)]));

test('the text has a block for each plugin or shared change, and tells each cause and advice once', async () => {
  const unread = (source: string) => ({
    'plugins/modules/odd.py': source,
    'plugins/modules/odder.py': source,
  });
  const box = upgraded(
    {
      ...eachWith(`${BOTH}\nspeed: {}`),
      ...unread(withOptions(ONE)),
      [VLAN]: withOptions('id: {default: 1}'),
      'plugins/lookup/ports.py': withOptions(ONE),
    },
    {
      ...eachWith(ONE),
      ...unread('pass\n'),
      [VLAN]: withOptions(
        'id: {default: "\\e[31m"}\ntag: {version_added: 1.1.0}\nzone: {required: true}',
      ),
      'plugins/lookup/ports.py': withOptions(`${ONE}\nup: {}\ndown: {}`),
      'meta/runtime.yml':
        'plugin_routing: {modules: {old: {deprecation: {removal_version: 1.1.0}}}}',
      ...saying('minor_changes', 'vlan - add ``tag`` and ``zone``.'),
    },
  );
  const { stdout, stderr } = await box.ok('audit');
  expect(problemsIn(stderr)).toEqual(['meta/runtime.yml overdue-removal']);
  expect(stdout)
    .toBe(`acme.net, from 1.0.0 to the working tree (1.1.0): 11 changes, 8 breaking, 9 not announced.
The comparison is based on documentation, so a corrected doc can look like a change.
A module's code, its return values, and constraints between options are not compared.

Can break a playbook
  vlan module
    the option "zone" is new, and required, at ${VLAN}:7 [non-major-break] [option-version-added]
    the default of the option "id" changed from 1 to "\\u001b[31m", at ${VLAN}:5 [unannounced-break] [non-major-break]
    no break: the option "tag" is new
  3 plugins: a, b, c
    the options "mtu" and "speed" are removed, at plugins/modules/a.py:4 and 2 more [unannounced-break] [non-major-break] [undeprecated-removal]

Other changes
  ports lookup plugin
    the options "down" and "up" are new, at plugins/lookup/ports.py:7 and 1 more (not announced) [option-version-added]

Not compared (2)
  2 plugins: odd, odder
    it has no documentation

What to do
  7 warnings [unannounced-break]: no entry says so; "fraglog audit --write" drafts one
  8 warnings [non-major-break]: 1.1.0 is not a major version; keep the change for the next major version
  6 warnings [undeprecated-removal]: no earlier release deprecated that; keep it, and deprecate it first
  3 warnings [option-version-added]: write "version_added: 1.1.0"

`);
});

test('"no changes" says what was compared, and what was not', async () => {
  const { stdout } = await upgraded({}, {}).ok('audit');
  expect(stdout).toMatch(
    /: no changes\.\nCompared: .*options.*\nA module's code, .* not compared\.\n$/,
  );
});

test('the advice for a patch release names a minor version, and keeps nothing out of a tag', async () => {
  const box = vlan(BOTH, 'id: {}\ntag: {}\nzone: {version_added: 1.1.0}', {
    'galaxy.yml': galaxy('1.0.1'),
  });
  box.commit().tag('1.0.1');
  const { problems } = await audit(box, '--to', '1.0.1');
  expect(problems.map(({ message }) => message.split('; ')[1])).toEqual([
    'add one to 1.0.1 in changelog.yaml',
    'it is published, so undo that in the next release, or warn users of it',
    '1.0.1 is published, so bring it back in the next release, or tell users what replaces it',
    'write "version_added: 1.1.0", since ansible-test refuses a patch version there',
  ]);
});

test.each(['rst', 'md'])(
  '--write drafts one fragment in %s, which passes lint and announces it all',
  async (markup) => {
    const box = upgraded(
      {
        ...eachWith('id: {}\nmtu: {description: Deprecated.}'),
        [VLAN]: withOptions('id: {default: "*a`: #b\\\\"}\nrun: {default: "`id`"}'),
        'roles/web/defaults/main.yml': 'web_port: 80\nweb_user: www\n',
        'plugins/lookup/ports.py': withOptions(ONE),
        'meta/runtime.yml': "requires_ansible: '>=2.14'\naction_groups: {net: [a, b], all: [a]}\n",
        'galaxy.yml': `${galaxy('1.0.0')}dependencies: {acme.base: '>=1.0.0'}\n`,
      },
      {
        ...eachWith(ONE),
        [CONFIG]: config(`fraglog:\n  fragment_markup: ${markup}\n`),
        [VLAN]: withOptions(
          'id: {default: " <b>\\n"}\ntag: {}\nrun: {default: "a`` `b`"}',
          'requirements: [netlib >= 2]\n',
        ),
        'roles/web/defaults/main.yml': 'web_port: 8080\n',
        'galaxy.yml': `${galaxy('1.1.0')}dependencies: {acme.base: '>=2.0.0'}\n`,
        'plugins/lookup/ports.py': withOptions(ONE, 'deprecated: {removed_in: 3.0.0}\n'),
        'plugins/modules/fresh.py': plugin('Manage C(fresh) things.'),
        'meta/runtime.yml': "requires_ansible: '>=2.16'\naction_groups: {net: [a]}\n",
        'changelogs/fragments/audit.yml': 'bugfixes: [Keep me.]\n',
      },
    );
    expect((await box.ok('audit', '--write')).stdout).toContain(
      'Drafted changelogs/fragments/audit-2.yml',
    );
    const draft = box.read('changelogs/fragments/audit-2.yml');
    expect(draft.match(/^\w.*:/gm)).toEqual([
      'minor_changes:',
      'breaking_changes:',
      'deprecated_features:',
      'removed_features:',
      'add plugin.module:',
    ]);
    expect(draft).toMatch(/a, b, c - the option `+mtu`+ is removed\./);
    const rules = problemsIn((await box.ok('lint')).stderr).filter((problem) =>
      problem.includes('audit-2'),
    );
    expect(rules.filter((problem) => !/(?:entry-link|file-name)$/.test(problem))).toEqual([]);
    expect((await audit(box)).changes.filter(({ announced }) => !announced)).toEqual([]);
    const before = box.tree();
    expect((await box.ok('audit', '--write')).stdout).toContain('no fragment was drafted');
    expect(box.tree()).toEqual(before);
    const { stdout } = await box.ok('notes', '--unreleased', '--format', 'html');
    expect(stdout).toContain('from <code>`id`</code> to <code>a`` `b`</code>');
  },
);

test('any two refs, in a subfolder, whatever the working tree holds', async () => {
  const files = collection({ [VLAN]: withOptions(BOTH) }).tree();
  const box = new Sandbox(inFolder('net', files)).commit();
  const start = box.git('rev-parse', 'HEAD');
  box.write(inFolder('net', { [VLAN]: withOptions(ONE), ...REMOVAL })).commit();
  box.write(inFolder('net', { [VLAN]: null, 'changelogs/fragments': null }));
  const { stdout } = await box.runWith(
    { cwd: 'net' },
    'audit',
    '--from',
    start,
    '--to',
    'main',
    '--format',
    'json',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    from: { version: '1.0.0' },
    to: { ref: 'main', version: '1.1.0' },
    changes: [{ kind: 'option-removed', announced: true, file: VLAN }],
  });
});

test('a release that is cut and not tagged is the version that is audited', async () => {
  const box = vlan(
    ONE,
    'id: {}\nmtu: {version_added: 1.1.0}',
    saying('minor_changes', 'vlan - add ``mtu``.'),
  );
  await box.ok('release');
  expect(await audit(box)).toMatchObject({
    to: { version: '1.1.0' },
    changes: [{ announced: true }],
    problems: [],
  });
});

test('bad input gives exit code 5, and the command that mends it', async () => {
  const box = vlan(BOTH, ONE).commit();
  const failure = async (where: Sandbox, ...flags: string[]) => {
    const { status, stderr } = await where.run('audit', ...flags);
    expect(status).toBe(5);
    return stderr;
  };
  expect(await failure(box, '--from', 'nope')).toMatch(/--from nope: .*"git fetch --tags"/);
  expect(await failure(box, '--from=--output=x')).toMatch(/git knows no such/);
  expect(await failure(box, '--to', 'main', '--write')).toMatch(/drop --to/);
  const shallow = cloneOf(box, '--depth', '1');
  followAdvice(shallow, /run "git [^"]+"/.exec(await failure(shallow))![0]);
  expect(await listChanges(shallow)).toEqual(['option-removed vlan mtu !']);
  expect(await failure(collection())).toMatch(/git init/);
  expect(await failure(box.write({ [CONFIG]: config('is_other_project: true\n') }))).toMatch(
    /not an Ansible collection.*"fraglog check"/,
  );
});

test('check reports the plugins that a branch touches, on their lines', async () => {
  const box = vlan('id: {default: 1}', 'id: {default: 1}', eachWith(BOTH)).commit();
  box.git('tag', '--force', '1.0.0');
  box.write(eachWith(ONE)).commit();
  onBranch(box, {
    [VLAN]: withOptions('id:\n  default: 2\ntag: {}'),
    ...saying('minor_changes', 'vlan - add ``tag`` (https://example.com/pull/7).'),
  });
  const { status, stderr } = await box.run('check', '--base', 'main');
  expect([status, stderr.match(/^plugins\S+ |\[\S+\]$/gm)]).toEqual([
    0,
    [
      `${VLAN}:6:5: `,
      '[unannounced-break]',
      `${VLAN}:6:5: `,
      '[non-major-break]',
      `${VLAN}:7:3: `,
      '[option-version-added]',
    ],
  ]);
});

test.each([true, false])(
  'check lets a branch change what no release has had; with a tag: %s',
  async (hasTag) => {
    const box = repository({ [VLAN]: withOptions(ONE) });
    if (hasTag) box.tag('1.0.0');
    box.write({
      [VLAN]: withOptions('id: {}\nmtu: {version_added: 1.1.0}'),
      'plugins/modules/fresh.py': withOptions(BOTH).replace('1.0.0', '1.1.0'),
    });
    onBranch(box.commit(), {
      [VLAN]: withOptions(ONE),
      'plugins/modules/fresh.py': withOptions('id: {}\ntag: {}').replace('1.0.0', '1.1.0'),
      ...saying('bugfixes', 'vlan - think again (https://example.com/pull/7).'),
    });
    expect(await box.run('check', '--base', 'main', '--strict')).toMatchObject({
      status: 0,
      stdout: '',
    });
  },
);

test('check finds the entries of a branch that cuts a release', async () => {
  const box = upgraded({ [VLAN]: withOptions('id: {}\nmtu: {description: Deprecated.}') }, {});
  await onBranch(box, { [VLAN]: withOptions(ONE), ...MAJOR, ...REMOVAL }).ok('release');
  expect(await box.run('check', '--base', 'main', '--strict')).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('the Action audits a pushed tag against the one before, from a shallow checkout', async () => {
  const origin = vlan(BOTH, ONE, saying('bugfixes', 'vlan - fix it.'));
  const onTag = (name: string, strict: string) =>
    runAction(
      cloneOf(origin, '--depth', '1', '--branch', name),
      { command: 'audit', strict },
      { name: 'push', ref: `refs/tags/${name}` },
    );
  await origin.ok('release');
  origin.commit().tag('1.1.0');
  expect(onTag('1.1.0', 'true')).toMatchObject({
    status: 3,
    problems: expect.arrayContaining([`${VLAN} unannounced-break`]),
    summary: expect.stringContaining('  vlan module\n    the option "mtu" is removed'),
  });
  expect(onTag('1.0.0', 'true')).toMatchObject({
    status: 0,
    log: expect.stringContaining('no earlier release'),
  });
});
