import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cloneOf } from '../repositories.js';
import {
  collection,
  config,
  CONFIG,
  type Files,
  fragments,
  galaxy,
  HISTORY,
  plugin,
  Sandbox,
} from '../support.js';
import { parseDocument } from './document-schema.js';

const RUNTIME = 'meta/runtime.yml';
const PULL = 'https://github.com/acme/net/pull';

type Releases = Record<string, Record<string, string | string[]>>;

function history(releases: Releases, ancestor: string | null = null): Files {
  const pairs = Object.entries(releases).map(([version, changes]) => [version, { changes }]);
  return { [HISTORY]: JSON.stringify({ ancestor, releases: Object.fromEntries(pairs) }) };
}

function runtime(requirement: string, modules: Record<string, object> = {}): Files {
  const data = { requires_ansible: requirement, plugin_routing: { modules } };
  return { [RUNTIME]: JSON.stringify(data) };
}

function tag(project: Sandbox, version: string, files: Files) {
  project
    .write({ 'galaxy.yml': galaxy(version), ...files })
    .commit()
    .tag(version);
  return project;
}

function listRows(guide: string) {
  return guide.match(/^\| .* \| (?:removed|deprecated|renamed) /gm) ?? [];
}

const FIRST = { '1.0.0': { release_summary: 'First.' } };
const OLD_ROUTES = {
  smoke: { tombstone: { removal_version: '1.0.0' } },
  moved: { redirect: 'other.net.moved' },
  coax: { deprecation: { removal_version: '2.0.0' } },
  slow: { deprecation: { removal_version: '3.0.0', warning_text: 'Use fast.' } },
};
const NEW_ROUTES = {
  ...OLD_ROUTES,
  coax: { tombstone: { removal_version: '2.0.0' } },
  slow: { deprecation: { removal_version: '3.0.0', warning_text: 'Please use fast.' } },
  alias: { redirect: 'acme.net.vlan' },
  left: { redirect: 'other.net.left' },
};
const SECOND = {
  '2.0.0': { bugfixes: ['Fixed\non both.', 'Only on main.'], removed_features: ['coax - gone.'] },
};

/** 1.1.0 lies on a stable branch, and 2.0.0 restarts the history after 1.0.0. */
function branched() {
  const start = { ...history(FIRST), ...runtime('>=2.9', OLD_ROUTES) };
  const project = tag(collection(), '1.0.0', start);
  project.branch('stable-1');
  tag(project, '1.1.0', history({ ...FIRST, '1.1.0': { bugfixes: ['Fixed on both.'] } }));
  project.git('checkout', '--quiet', 'main');
  return tag(project, '2.0.0', {
    ...history(SECOND, '1.0.0'),
    ...runtime('>=2.15.0', NEW_ROUTES),
    'plugins/modules/hub.py': plugin('Hub', '1.0.0', 'deprecated: {removed_in: 4.0.0}\n'),
  });
}

describe('a range from a stable branch', () => {
  test('leaves out what that branch had', async () => {
    const { stdout, stderr } = await branched().ok('notes', '--from', '1.1.0');
    expect(stdout).toContain('## Bugfixes\n\n- Only on main. (v2.0.0)\n\n');
    expect(stderr).toBe('');
  });

  test('says without the tag that entries may repeat, which is no gap', async () => {
    const project = branched();
    project.git('tag', '--delete', '1.1.0');
    expect((await project.run('notes', '--from', '1.1.0', '--strict')).status).toBe(3);
    const { stdout, stderr } = await project.ok('notes', '--from', '1.1.0');
    for (const text of [stdout, stderr])
      expect(text).toContain('may repeat what 1.1.0 already has');
    expect(stdout).toContain('on both.');
    expect((await project.ok('notes', '--from', '1.0.0')).stderr).toBe('');
  });
});

test('on one line of history, only a pull request shows that the reader has an entry', async () => {
  const bugfixes = ['Update the dependencies.', `Fix it (${PULL}/3).`];
  const project = collection(history({ '1.0.1': { bugfixes }, '1.1.0': { bugfixes } })).commit();
  expect((await project.ok('notes', '--from', '1.0.1')).stdout.match(/^- .*/gm)).toEqual([
    '- Update the dependencies. (v1.1.0)',
  ]);
});

describe('the table of retired plugins', () => {
  test('holds what changed between the tags, and no permanent alias', async () => {
    const project = branched().write(runtime('>=2.20', { later: { deprecation: {} } }));
    const { stdout, stderr } = await project.ok('porting-guide', '2.0.0');
    expect(listRows(stdout)).toEqual([
      '| coax | module | removed ',
      '| hub | module | deprecated ',
      '| left | module | renamed ',
    ]);
    expect(stdout).toContain('- **Use ansible-core >=2.15.0** (before: >=2.9).\n');
    expect(stderr).toBe('');
    expect(listRows((await project.ok('porting-guide', '--unreleased')).stdout)).toEqual([
      '| later | module | deprecated ',
    ]);
  });

  test('is empty for a release that retires nothing', async () => {
    const guide = parseDocument(
      (await branched().ok('porting-guide', '1.1.0', '--format', 'json')).stdout,
    );
    expect(guide).toMatchObject({ retirements: [], requires_ansible: null, notices: [] });
  });

  test('says in a shallow clone that it may hold older changes', async () => {
    const { stdout } = await cloneOf(branched(), '--depth=1').ok('porting-guide');
    expect(stdout).toContain('may include older changes, because there is no tag for 1.0.0');
    expect(stdout).not.toMatch(/\| (?:smoke|moved|alias) /);
  });

  test.each(['GUIDE.md', 'GUIDE.rst'])(
    'in the kept %s is the same with and without tags',
    async (name) => {
      const project = branched().write({ [CONFIG]: config(`fraglog: {porting_guide: ${name}}\n`) });
      await project.ok('generate');
      expect(project.read(name)).toMatch(/coax[^]*slow/);
      expect(project.read(name)).not.toMatch(/smoke|other\.net\.moved|alias/);
      const clone = cloneOf(project.commit(), '--depth=1', '--no-tags');
      expect((await clone.ok('generate')).stderr).not.toContain('warning');
      expect(clone.git('status', '--porcelain')).toBe('');
      clone.write({ ...runtime('>=2.15.0'), plugins: null });
      expect((await clone.ok('generate')).stderr).not.toContain('dropped-text');
    },
  );
});

describe('the to-do list of a range', () => {
  const PAST = [
    'a - will be removed in acme.net 2.0.0.',
    'b - will be removed in the next major release.',
    'c - the default will change in version 2.0.',
    'coax - deprecated.',
  ];
  const OPEN = [
    'coax lookup plugin - deprecated.',
    'd - will be removed from acme.net 3.0.0.',
    'e - will be removed with ansible-core 2.0.0.',
    'f - deprecated in 1.1.0.',
    'g - will warn in 2.0.0. It will be removed in 3.0.0.',
    'h - will be removed in 2.0.0.',
    'i - will be removed in version 2.0 of the server.',
  ];
  const releases = {
    ...FIRST,
    '1.1.0': { deprecated_features: [...PAST, ...OPEN], known_issues: ['Once.', 'Always.'] },
    '2.0.0': { known_issues: ['Always.'] },
  };
  const upgraded = () =>
    tag(collection(), '2.0.0', {
      ...history(releases),
      ...runtime('>=2.9', { coax: NEW_ROUTES.coax, h: NEW_ROUTES.slow }),
    });

  test.each(['porting-guide', 'notes'])('in %s lacks what is past', async (command) => {
    expect((await upgraded().ok(command, '--from', '1.0.0')).stdout.match(/^- \*\*.*/gm)).toEqual([
      '- **Plan to replace 7 deprecated features** (coax lookup plugin, d, e, f, g, h, i).',
      '- **Watch out for 1 known issue**.',
    ]);
  });

  test('leaves that at the end of the guide, and marked in the JSON', async () => {
    const project = upgraded();
    const { stdout } = await project.ok('porting-guide', '--from', '1.0.0');
    const end = stdout.slice(stdout.indexOf('## Deprecations That Have Taken Effect'));
    expect(end.match(/(?<=^- ).*(?= \(v)/gm)).toEqual([...PAST, 'Once.']);
    const json = (await project.ok('porting-guide', '--from', '1.0.0', '--format', 'json')).stdout;
    expect(parseDocument(json).steps[0].tasks).toMatchObject([
      { count: 11, open: { count: 7 } },
      { count: 2, open: { count: 1 } },
    ]);
    expect(json.match(/"superseded": true/g)).toHaveLength(5);
  });

  test('ends at the version that what is pending would get', async () => {
    const project = collection({
      ...history({ ...FIRST, '1.1.0': { deprecated_features: PAST.slice(0, 1) } }),
      ...fragments({ 'a.yml': 'removed_features: [a - gone.]' }),
    }).commit();
    const { stdout } = await project.ok('porting-guide', '--from', '1.0.0', '--unreleased');
    expect(stdout.match(/^- \*\*.*/gm)).toEqual(['- **Stop using 1 removed feature** (a).']);
  });
});

test('an entry of a pre-release stands once, under the final release', async () => {
  const project = collection(
    history({
      ...FIRST,
      '2.0.0-b1': { breaking_changes: ['Much is new.'] },
      '2.0.0': { breaking_changes: ['Much is  new.'] },
      '2.1.0-b1': { breaking_changes: ['More.'] },
    }),
  ).commit();
  const list = async (...args: string[]) => (await project.ok(...args)).stdout.match(/^- M.*/gm);
  expect(await list('notes', '--from', '1.0.0')).toEqual([
    '- More. (v2.1.0-b1)',
    '- Much is new. (v2.0.0)',
  ]);
  expect(await list('notes', '2.0.0')).toHaveLength(1);
  expect(await list('porting-guide', '2.0.0')).toHaveLength(1);
});

test('a range opens with the tasks and the changes, and HTML shortens addresses', async () => {
  const breaking_changes = [`Broke (${PULL}/123), see \`the talk <${PULL}/4>\`__.`];
  const project = collection(
    history({ ...FIRST, '2.0.0': { release_summary: 'Big.', breaking_changes } }),
  ).commit();
  expect((await project.ok('notes', '--from', '1.0.0')).stdout.match(/(?<=^## ).*/gm)).toEqual([
    'What You Must Do',
    'Breaking Changes / Porting Guide',
    'Releases',
  ]);
  const page = (await project.ok('notes', '--from', '1.0.0', '--format', 'html')).stdout;
  expect(page).toMatch(/<h2>Contents<[^]*<h2>Versions</);
  expect(page).toContain(`<a href="${PULL}/123" title="${PULL}/123">#123</a>`);
  expect(page).toContain('>the talk</a>');
});

describe('combine', () => {
  const COMBINE = [
    'combine',
    '--collections',
    '.',
    '--from',
    'old',
    '--to',
    'new',
    '--porting-guide',
  ];
  const distribution = (project: Sandbox, from: string, to = '2.0.0') => {
    const folder = new Sandbox({
      old: `_ansible_core_version: 2.14.6\nacme.net: ${from}\nacme.absent: 1.0.0\n`,
      new: `_ansible_core_version: 2.15.0\nacme.net: ${to}\nacme.absent: 2.0.0\n`,
    });
    fs.cpSync(project.root, folder.path('acme/net'), { recursive: true });
    return folder;
  };

  test('leads with ansible-core and the tasks, then the gaps, and carries the table', async () => {
    const { stdout } = await distribution(branched(), '1.1.0').ok(...COMBINE);
    expect(stdout.match(/^- \*\*.*|Warning:\S+ \S+/gm)).toEqual([
      '- **Read the porting guide of ansible-core**, which goes from 2.14.6 to 2.15.0. It applies beside this one.',
      '- **Use ansible-core >=2.15.0** for acme.net.',
      '- **Stop using 1 removed feature** (acme.net).',
      'Warning:** acme.absent:',
    ]);
    expect(listRows(stdout)).toEqual([
      '| acme.net | coax | module | removed ',
      '| acme.net | hub | module | deprecated ',
      '| acme.net | left | module | renamed ',
    ]);
  });

  test('reads the history of a clone from its tags', async () => {
    const project = branched();
    const read = async (from: string, to?: string) =>
      (await distribution(project, from, to).ok(...COMBINE.slice(0, -1))).stdout;
    expect(await read('0.0.0')).toContain('- First. (v1.0.0)');
    expect(await read('1.1.0')).not.toContain('on both');
    expect(await read('1.0.0', '1.1.0')).toContain('- Fixed on both. (v1.1.0)');
    project.git('tag', '--delete', '1.0.0');
    expect(await read('0.1.0')).toContain(
      'up to 1.0.0 are missing, because there is no tag for 1.0.0',
    );
  });

  test('starts no git for a collection that is no clone', async () => {
    const folder = distribution(branched().write({ '.git': null }), '1.1.0').commit();
    const env = { GIT_TRACE: folder.path('trace') };
    const { stdout } = await folder.runWith({ env }, ...COMBINE, '--format', 'json');
    expect(parseDocument(stdout)).toMatchObject({
      core: { from: '2.14.6', to: '2.15.0' },
      notices: [{ collection: 'acme.net', message: expect.stringContaining('may repeat') }],
      retirements: [{ collection: 'acme.net', name: 'coax' }],
    });
    expect(folder.has('trace')).toBe(false);
  });
});
