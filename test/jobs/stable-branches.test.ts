import { describe, expect, test } from 'vitest';
import { json } from '../plain-projects.js';
import { cloneOf, CODE, entry, problemsIn, repository, VLAN } from '../repositories.js';
import { fragments, galaxy, HISTORY, plugin, Sandbox } from '../support.js';

const withOptions = (...names: string[]) => ({
  [VLAN]: plugin(
    'Manage VLANs',
    '1.0.0',
    `options:\n${names.map((name) => `  ${name}: {type: str}\n`).join('')}`,
  ),
});
const fix = (name: string) =>
  fragments({ [`7-${name}.yml`]: `bugfixes:\n${entry(`mend the ${name}`)}` });

/** Releases what main holds from a branch that main never merges, and goes on with `next` there. */
async function releaseOnBranch(box: Sandbox, version: string, next: string) {
  box.branch(`stable-${version}`);
  await box.ok('release', '--version', version, '--summary', 'Words.', '--bump', '--tag');
  box.git('switch', '--quiet', 'main');
  return box.write({ 'galaxy.yml': galaxy(next) }).commit();
}

function released(files = {}) {
  const box = repository(files);
  box.tag('1.0.0');
  return box;
}

describe('on main, after a release from a stable branch', () => {
  const TRUNK = { 'plugins/modules/trunk.py': plugin('Manage trunks', '1.1.0') };
  const start = async (next = '1.2.0') => {
    const box = released()
      .write({ ...TRUNK, ...fix('tag'), ...fix('port') })
      .commit();
    return (await releaseOnBranch(box, '1.1.0', next)).write(fix('leak')).commit();
  };

  test('status says once what is out already, and leaves its plugin alone', async () => {
    const box = await start();
    const { stdout, stderr } = await box.ok('status');
    expect(stderr).toBe('');
    expect(stdout).toContain('Next version: 1.2.0 (as galaxy.yml states, after 1.1.0), from 3');
    expect(stdout.match(/.*already released.*/g)).toEqual([
      '  2 pending fragments are already released, in 1.1.0 from another branch',
    ]);
    expect(JSON.parse((await box.ok('status', '--json')).stdout).published).toEqual({
      fragments: ['7-port.yml', '7-tag.yml'],
      versions: ['1.1.0'],
    });
  });

  test('a history that the other branch saved in a legacy code page still counts', async () => {
    const box = released();
    const there = `${box.read(HISTORY)}  1.1.0:
    codename: Café
    fragments: [7-tag.yml]
    changes:
      bugfixes:
      ${entry('mend the tag')}`;
    box.write(fix('tag')).commit().branch('stable');
    box.write({ [HISTORY]: Buffer.from(there, 'latin1') }).commit();
    box.tag('1.1.0').git('switch', '--quiet', 'main');
    const { stdout } = await box.write({ 'galaxy.yml': galaxy('1.2.0') }).ok('status');
    expect(stdout).toContain('1 pending fragment is already released, in 1.1.0');
  });

  test('a history that does not parse at the tag is named, by status and by audit', async () => {
    const box = await start();
    box.git('switch', '--quiet', 'stable-1.1.0');
    box
      .write({ [HISTORY]: 'releases: [\n' })
      .commit()
      .tag('1.1.1');
    box.git('switch', '--quiet', 'main');
    expect((await box.ok('status')).stderr).toMatch(
      /does not parse at the tag 1.1.1.*\[unread-tags\]/,
    );
    expect(JSON.parse((await box.ok('audit', '--format', 'json')).stdout).notices).toContainEqual(
      expect.stringContaining('does not parse at the tag 1.1.1'),
    );
  });

  test('check takes its plugin, and refuses another of that version', async () => {
    const box = (await start()).write({ 'plugins/modules/trunk.py': null }).commit();
    box.write({ ...TRUNK, 'plugins/modules/late.py': plugin('Come late', '1.1.0') });
    expect(problemsIn((await box.run('check')).stdout)).toEqual([
      'plugins/modules/late.py version-added',
    ]);
  });

  test('check compares a backport with the branch that it started from', async () => {
    const box = await start();
    box.git('switch', '--quiet', '--create', 'backport', 'stable-1.1.0');
    box
      .write({ ...CODE, '.git/refs/heads/stable-1': box.read('.git/refs/heads/backport') })
      .commit();
    expect(problemsIn((await box.run('check')).stdout)).toEqual([`${VLAN} missing-fragment`]);
  });

  test('a plugin that the other branch left out is still missed', async () => {
    const box = await start();
    box.write({ 'plugins/modules/late.py': plugin('Come late', '1.1.0') });
    expect(problemsIn((await box.ok('status')).stderr)).toEqual([
      'plugins/modules/late.py unannounced-plugin',
    ]);
  });

  test('a release warns once of the repeat, and verify takes the plugin for announced', async () => {
    const box = await start();
    const { stderr } = await box.ok('release', '--summary', 'Words.');
    expect(problemsIn(stderr)).toEqual([`${HISTORY} repeated-fragment`]);
    expect(stderr).toContain('delete 7-port.yml and 7-tag.yml');
    expect((await box.ok('verify')).stderr).toBe('');
  });

  test('a cumulative release repeats entries and plugins without a warning', async () => {
    const box = await start();
    expect((await box.ok('release', '--summary', 'Words.', '--cumulative')).stderr).toBe('');
    expect(box.read(HISTORY)).toMatch(/mend the tag[^]*name: trunk/);
  });

  test.each([
    ['2.0.0', []],
    ['1.2.0', [`${HISTORY} repeated-fragment`]],
  ])('%s after an ancestor gives %j', async (version, problems) => {
    const box = (await start(version)).write({ [HISTORY]: 'ancestor: 1.0.0\nreleases: {}\n' });
    expect(problemsIn((await box.ok('release', '--summary', 'Words.')).stderr)).toEqual(problems);
  });

  test('releases of several branches are all named', async () => {
    const box = await start();
    box.write({ ...fragments({ '7-tag.yml': null }) }).commit();
    await releaseOnBranch(box, '1.2.0', '1.3.0');
    box.write(fix('tag')).commit();
    expect((await box.ok('status')).stdout).toContain(
      '3 pending fragments are already released, in 1.1.0 and 1.2.0',
    );
  });

  test('a version below that of a stable branch is warned of, on main only', async () => {
    const box = await start('1.0.0');
    box.git('branch', '--move', 'stable-1.1.0', 'stable-1');
    const { stderr } = await box.ok('status');
    expect(problemsIn(stderr)).toEqual([
      `${HISTORY} version-order`,
      'plugins/modules/trunk.py future-plugin',
    ]);
    expect(stderr).toMatch(/1.0.1 is below 1.1.0, which was released from stable-1[^]*above 1.1.0/);
    box.git('branch', '--move', 'stable-1', 'next');
    expect((await box.ok('status')).stderr).not.toContain('version-order');
    box.git('branch', '--move', 'next', 'stable-1');
    box.branch('stable-1.0');
    expect((await box.ok('status')).stderr).not.toContain('version-order');
  });

  test("the other branch's version is not released again unawares, and its tag stays", async () => {
    const box = await start('1.1.0');
    const { stderr } = await box.ok('release', '--summary', 'Others.', '--commit');
    expect(stderr).toMatch(/the tag 1.1.0 shows that 1.1.0 is already released.*existing-release/);
    expect((await box.ok('verify')).stderr).toMatch(/1.1.0 is on another branch.*stale-tag/);
  });

  test('taking back what the other branch has released needs a fragment', async () => {
    const box = released()
      .write({ ...CODE, ...fix('tag') })
      .commit();
    (await releaseOnBranch(box, '1.0.1', '2.0.0')).branch('work');
    box.git('revert', '--no-edit', 'HEAD^');
    expect(problemsIn((await box.run('check')).stdout)).toEqual([`${VLAN} missing-fragment`]);
  });

  test("a restarted history does not repeat its ancestor's own fragments", async () => {
    const box = (await start('2.0.0')).write({ [HISTORY]: 'ancestor: 1.1.0\nreleases: {}\n' });
    expect((await box.ok('status')).stdout).toContain('2 pending fragments are already released');
    const { stderr } = await box.ok('release', '--summary', 'Words.');
    expect(stderr).toMatch(/delete 7-port.yml and 7-tag.yml before the release \[repeated/);
  });

  describe('a range', () => {
    const LEAK = `bugfixes:\n${entry('mend the leak').replace('/7', '/8')}`;
    const notes = async (box: Sandbox, ...flags: string[]) =>
      (await box.ok('notes', '--strict', '--from', ...flags)).stdout;
    const releaseWithout = async (box: Sandbox, date = '2099-01-01') => {
      box.write(fragments({ '7-tag.yml': null, '7-port.yml': null, '7-leak.yml': LEAK }));
      await box.ok('release', '--summary', 'Two.', '--date', date);
      return box;
    };

    test('tells what only that release has announced, and each entry once', async () => {
      const text = await notes(await releaseWithout(await start('2.0.0')), '1.0.0');
      expect(text.match(/mend the \w+|trunks|\(v[\d.]+\)/g)?.join(' ')).toBe(
        'mend the leak (v2.0.0) mend the port (v1.1.0) mend the tag (v1.1.0) trunks (v1.1.0)',
      );
    });

    test('leaves out a backport that came after its end', async () => {
      const box = await releaseWithout(await start('2.0.0'), '2021-01-01');
      expect(await notes(box, '1.0.0')).not.toContain('1.1.0');
    });

    test('is the same after the history has restarted, and on another branch', async () => {
      const box = await releaseWithout(await start('2.0.0'));
      box.commit().tag('2.0.0');
      const text = await notes(box, '1.0.0');
      box.write({ [HISTORY]: 'ancestor: 2.0.0\nreleases: {}\n' }).commit();
      expect(await notes(box, '1.0.0')).toBe(text);
      box.git('switch', '--quiet', 'stable-1.1.0');
      expect(await notes(box, '1.0.0', '--to', '2.0.0')).toBe(text);
    });

    test('knows a reworded entry by its pull request', async () => {
      const box = await start('2.0.0');
      box.write(
        fragments({ '7-tag.yml': null, '7-new.yml': `bugfixes:\n${entry('repair the tag')}` }),
      );
      await box.ok('release', '--summary', 'Two.', '--date', '2099-01-01');
      expect(await notes(box, '1.0.0')).not.toContain('mend the tag');
    });

    test('leads from that release to what is pending', async () => {
      const text = await notes(await start('2.0.0'), '1.1.0', '--unreleased');
      expect(text.match(/mend the \w+/g)).toEqual(['mend the leak']);
    });
  });

  test('a shallow clone reads no other branch', async () => {
    const clone = cloneOf(await start(), '--depth=1', '--no-single-branch');
    expect(clone.git('tag')).toContain('1.1.0');
    expect((await clone.ok('status')).stdout).not.toContain('already released');
  });
});

test.each([
  ['stable-1', true],
  ['1.x', true],
  ['stable-2', false],
  ['fix-1', false],
])('on %s, a breaking change that gives 2.0.0 is warned of: %s', async (name, isWarned) => {
  const box = released({ 'galaxy.yml': galaxy('1.0.0') }).branch(name);
  box.write(fragments({ '7-break.yml': `breaking_changes:\n${entry('drop the tag')}` }));
  expect((await box.ok('status')).stderr.includes('[version-order]')).toBe(isWarned);
});

test('a plugin that a stable branch is yet to release is missed only by a release', async () => {
  const box = released({ 'galaxy.yml': galaxy('2.0.0') });
  box.write({ 'plugins/modules/trunk.py': plugin('Manage trunks', '1.1.0'), ...fix('tag') });
  expect((await box.ok('status')).stderr).toContain('[unannounced-plugin]');
  box.git('branch', 'stable-1');
  await box.ok('status', '--strict');
  const planned = await box.ok('release', '--summary', 'Words.', '--dry-run');
  expect(planned.stderr).toContain('[unannounced-plugin]');
  box.git('tag', '1.1.0', 'stable-1');
  expect((await box.ok('status')).stderr).toContain('[unannounced-plugin]');
});

test('what a stable branch deprecated and announced counts in later audits', async () => {
  const say = (section: string, words: string) =>
    fragments({ '7-legacy.yml': `${section}:\n${entry(`${words} the \`\`legacy\`\` option`)}` });
  const box = released(withOptions('name', 'legacy'));
  box.write({ 'plugins/modules/trunk.py': plugin('Manage trunks', '1.1.0') });
  await releaseOnBranch(
    box.write(say('deprecated_features', 'deprecate')).commit(),
    '1.1.0',
    '2.0.0',
  );
  box.write({ ...fragments({ '7-legacy.yml': null }), ...fix('tag') }).commit();
  await box.ok('release', '--summary', 'Two.', '--tag');
  expect((await box.ok('audit', '--from=1.0.0', '--to=2.0.0')).stdout).toContain('0 not announced');
  box.write({
    'galaxy.yml': galaxy('3.0.0'),
    ...withOptions('name'),
    ...say('removed_features', 'remove'),
  });
  await box.ok('audit', '--strict');
});

describe('audit', () => {
  test('counts on the minor version that a new plugin asks for', async () => {
    const box = released({ 'galaxy.yml': galaxy('1.0.0') });
    box.write({ 'plugins/modules/trunk.py': plugin('Manage trunks', '1.1.0') });
    expect((await box.ok('audit')).stdout).toContain('from 1.0.0 to the working tree (1.1.0)');
  });

  const REMOVAL = fragments({
    '7-gone.yml': `removed_features:\n${entry('remove the ``legacy`` option')}`,
  });
  const audit = async (box: Sandbox, ...args: string[]) =>
    JSON.parse((await box.run('audit', '--format', 'json', ...args)).stdout);

  test('starts at the release before, on whichever branch, and says where that is', async () => {
    const box = released(withOptions('name', 'legacy'))
      .write({ ...withOptions('name'), ...REMOVAL })
      .commit();
    await releaseOnBranch(box, '2.0.0', '2.1.0');
    expect(await audit(box)).toMatchObject({
      from: { ref: '2.0.0' },
      changes: [],
      notices: [expect.stringContaining('2.0.0 is on another branch than HEAD')],
    });
    expect(await audit(box, '--to', 'main')).toMatchObject({ from: { ref: '2.0.0' } });
    expect(await audit(box, '--to', '2.0.0')).toMatchObject({
      from: { ref: '1.0.0' },
      notices: [],
    });
  });

  test('on a maintenance branch it starts below the later line', async () => {
    const box = released(withOptions('name'));
    await releaseOnBranch(box.write(fix('tag')).commit(), '1.1.0', '1.0.0');
    expect(await audit(box)).toMatchObject({ from: { ref: '1.0.0' }, to: { version: '1.0.1' } });
  });

  test('an entry that the release before holds announces nothing new', async () => {
    const told = fragments({
      '7-told.yml': `breaking_changes:\n${entry('``legacy`` takes no blanks')}`,
    });
    const box = released(withOptions('name', 'legacy')).write(told).commit();
    (await releaseOnBranch(box, '2.0.0', '3.0.0')).write(withOptions('name'));
    expect((await audit(box)).changes).toMatchObject([{ option: 'legacy', announced: false }]);
  });

  test('a deprecation on the stable branch counts for a removal on main', async () => {
    const warning = fragments({
      '7-going.yml': `deprecated_features:\n${entry('``legacy`` is deprecated')}`,
    });
    const box = released(withOptions('name', 'legacy')).write(warning).commit();
    (await releaseOnBranch(box, '1.1.0', '2.0.0')).write({ ...withOptions('name'), ...REMOVAL });
    expect(await audit(box)).toMatchObject({ changes: [{ announced: true }], problems: [] });
  });
});

describe('outside Ansible', () => {
  const RELEASE = ['release', '--bump', '--tag'];
  const add = (box: Sandbox, section: string, words: string) =>
    box.write(fragments({ [`${words.toLowerCase()}.yml`]: `${section}: [${words}]\n` })).commit();

  async function start() {
    const box = new Sandbox({
      'package.json': json({ name: 'demo', version: '1.1.0', repository: 'acme/demo' }),
    });
    await box.ok('init');
    box.commit().tag('v1.1.0');
    box.git('branch', 'stable');
    return box;
  }

  test.each([
    ['added', '1.3.0'],
    ['breaking', '2.0.0'],
  ])(
    'auto does not let "%s" on a maintenance branch pass a later line',
    async (section, version) => {
      const box = await start();
      await add(box, 'added', 'Main').ok(...RELEASE);
      box.git('switch', '--quiet', 'stable');
      const before = add(box, section, 'Backport').tree();
      const refusal = `${version} would come after 1.2.0 without including its changes; name the version with "fraglog release --version VERSION"`;
      expect(await box.run(...RELEASE)).toMatchObject({
        status: 5,
        stderr: expect.stringContaining(refusal),
      });
      expect(box.tree()).toEqual(before);
      expect((await box.ok('status')).stdout).toMatch(
        /^Next version: 1\.1\.x [^]*would come after 1\.2\.0/,
      );
      await box.ok(...RELEASE, '--version', '1.1.1');
    },
  );

  test('a first release on a stable branch is held to its line too', async () => {
    const box = add((await start()).branch('1.x'), 'breaking', 'Drop');
    expect((await box.ok('status')).stderr).toContain('this is the branch 1.x');
  });

  test('a tag that the branch has is not passed, where no main branch is known', async () => {
    const box = await start();
    await add(box, 'fixed', 'First').ok(...RELEASE);
    box.git('branch', '--move', 'main', 'production');
    add(box, 'fixed', 'Second').tag('v1.1.2');
    expect((await add(box, 'fixed', 'Third').ok(...RELEASE)).stdout).toContain('Released 1.1.3');
  });

  test('nor a fix pass a patch release of main', async () => {
    const box = await start();
    await add(box, 'fixed', 'Main').ok(...RELEASE);
    box.git('switch', '--quiet', 'stable');
    const { stderr } = await add(box, 'fixed', 'Backport').run(...RELEASE);
    expect(stderr).toContain('1.1.2 would come after 1.1.1 without including its changes');
  });

  test("a maintenance branch's range and reverts do not count main's releases", async () => {
    const box = await start();
    await add(add(box, 'added', 'Main'), 'fixed', 'Leak').ok(...RELEASE);
    box.git('switch', '--quiet', 'stable');
    add(box.write({ 'src/a.js': '1' }), 'fixed', 'Leak').branch('work');
    box.git('revert', '--no-edit', 'HEAD');
    await box.ok('check', '--base', 'stable');
    await add(box, 'added', 'Own').ok(...RELEASE, '--version', '1.3.0');
    expect((await box.ok('notes', '--from', '1.1.0')).stdout).not.toContain('Main');
  });

  test('a backported fix gets its patch version, with no word of a repeat', async () => {
    const box = await start();
    await add(add(box, 'added', 'Main'), 'fixed', 'Leak').ok(...RELEASE);
    box.git('switch', '--quiet', 'stable');
    const { stdout, stderr } = await add(box, 'fixed', 'Leak').ok(...RELEASE);
    expect([stdout.split(':')[0], stderr]).toEqual(['Released 1.1.1', '']);
  });

  test('main steps over a release branch, and its link starts there for good', async () => {
    const box = await start();
    await add(box, 'fixed', 'First').ok(...RELEASE);
    add(box, 'added', 'Pump').branch('release');
    await box.ok(...RELEASE);
    box.git('switch', '--quiet', 'main');
    expect((await box.ok(...RELEASE)).stdout).toContain('Released 1.3.0');
    expect(box.read('CHANGELOG.md')).toContain('/compare/v1.2.0...v1.3.0');
    box.git('tag', 'v1.2.1', 'release');
    expect((await box.ok('generate')).stdout).toBe('Everything is up to date.\n');
    box.git('tag', '--delete', 'v1.2.0', 'v1.2.1');
    expect((await box.ok('generate')).stdout).toBe('Everything is up to date.\n');
  });
});
