import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { collection, CONFIG, config, type Files, fragments, HISTORY, Sandbox } from '../support.js';

const fix = (text: string) => fragments({ [`${text.length}.yml`]: `bugfixes: ["${text}"]\n` });
const OURS = /^(?:<!--|\.\.) fraglog writes the releases from here[^]*up to here.*\r?\n(?:\r?\n)?/m;

function project(file: string, text: string | Buffer, more: Files = {}) {
  const output = `output: [{file: ${file}, format: ${file.split('.')[1]}}]\n`;
  const settings = `is_other_project: true\nchanges_format: combined\nchanges_file: changelog.yaml\n${output}`;
  return new Sandbox({
    [CONFIG]: `${settings}fraglog: {markdown_style: clean}\n`,
    [file]: text,
    ...fix('New.'),
    ...more,
  });
}

function release(box: Sandbox, version: string, ...more: string[]) {
  return box.ok('release', '--version', version, '--summary', 'Words.', '--strict', ...more);
}

describe('a changelog that people wrote is continued', () => {
  test.each([
    [
      'NEWS.md',
      '# Log\n\nHello.\n\n## [Unreleased]\n\n- Soon\n\n',
      '## [0.9.0] - 2020-01-01\n\n- Old\n',
      '## v1.0.0\n\n### Rel',
    ],
    ['NEWS.md', '', '# 0.9.0\n\n* Old\n\n# 0.8.0\n\n* Older', '# v1.0.0\n\n## Rel'],
    [
      'NEWS.md',
      'Log\r\n===\r\n\r\n',
      '<a name="x"></a>\r\n0.9\r\n---\r\n\r\nOld\r\n',
      '## v1.0.0\r\n\r\n### Rel',
    ],
    [
      'NEWS.md',
      '# Log\n\n```\n## 9.9\n```\n\n## 0.x\n\n',
      '### widget 0.9\n\nOld\n',
      '### v1.0.0\n\n#### Rel',
    ],
    ['NEWS.md', '# Log\n\n', '## March 2020\n\nOld\n', '## v1.0.0\n'],
    ['NEWS.md', '# Log\n\n', '## Initial release\n\nOld\n', '## v1.0.0\n'],
    ['NEWS.md', '<h1>Log</h1>\n\n', '<h2>0.9.0</h2>\n\nOld\n', '## v1.0.0\n'],
    ['NEWS.md', '# Log\n\n| Version | Change |\n|--|--|\n| 0.9 | old |\n\n', '', '## v1.0.0\n'],
    ['NEWS.md', '# Log\n\nRename foo to bar.\n\n', '', '## v1.0.0\n'],
    ['NEWS.md', '# Log\n\n', '**0.9.0**\n\nOld\n', '## v1.0.0\n'],
    ['NEWS.md', '# Widget Release Notes\n\n', '## v0.9.0\n\n### Fixed\n\n- Old\n', '## v1.0.0\n'],
    ['NEWS.md', '# Log\n\n## Unreleased\n\n- Soon\n\n', '', '## v1.0.0\n'],
    [
      'NEWS.rst',
      'Log\n###\n\n',
      '.. _old:\n\n0.9\n***\n\nFixed\n+++++\n\n- Old\n',
      'v1.0.0\n******\n\nRelease Summary\n+++',
    ],
    ['NEWS.rst', '', '===\n0.9\n===\n\n- Old\n', '======\nv1.0.0\n======\n\nRelease Summary\n==='],
  ])('%s: %j, %j', async (file, above, below, heading) => {
    const box = project(file, above + below);
    await release(box, '1.0.0');
    await release(box.write(fix('Newer.')), '1.1.0');
    const text = box.read(file);
    expect(text.split(OURS)).toEqual([above, below]);
    expect(text).toContain(`\n${heading}`);
    expect(text.match(/Newer\.|New\./g)).toEqual(['Newer.', 'New.']);
    expect((await box.ok('generate')).stdout).toBe('Everything is up to date.\n');
    await box.ok('verify', '1.1.0', '--strict');
  });

  test('an edit of the history shows in it, and a release that was added by hand stays', async () => {
    const box = project('NEWS.md', '# Log\n\n## 0.9\n\n- Old\n');
    await release(box, '1.0.0');
    await box
      .write({ [HISTORY]: box.read(HISTORY).replace('New.', 'New and better.') })
      .ok('generate', '--strict');
    box.write({
      'NEWS.md': box.read('NEWS.md').replace('## v1.0.0', '## 1.0.1\n\n- By hand\n\n$&'),
      ...fix('Newer.'),
    });
    await release(box, 'auto');
    expect(
      box
        .read('NEWS.md')
        .match(/^(?:## |- ).*/gm)
        ?.join(),
    ).toBe('## v1.0.2,- Newer.,## 1.0.1,- By hand,## v1.0.0,- New and better.,## 0.9,- Old');
  });

  test('a version that the file has already is warned of, and its entries are not hidden', async () => {
    const box = project('NEWS.md', '# Log\n\n## 1.0.0\n\n- Mine\n');
    expect((await box.ok('release', '--version', '1.0.0')).stderr).toContain(
      'shows that 1.0.0 is already released',
    );
    expect(box.read('NEWS.md').match(/^- .*/gm)).toEqual(['- New.', '- Mine']);
  });

  test('so is a porting guide', async () => {
    const guide = '# Upgrading\n\n## To 0.9\n\nRename the flag.\n';
    const box = project('NEWS.md', '', {
      'GUIDE.md': guide,
      ...fragments({ 'b.yml': 'breaking_changes: [Gone.]\n' }),
    });
    await release(box, '1.0.0', '--porting-guide', 'GUIDE.md');
    expect([box.read('GUIDE.md').replace(OURS, ''), box.read('GUIDE.md')]).toEqual([
      guide,
      expect.stringContaining('- Gone.'),
    ]);
  });

  test('one that cannot be decoded stops the release, and no document is saved over one', async () => {
    const legacy = project('NEWS.md', Buffer.from('# Log\n\n## 0.9\n\n- Caf\xe9\n', 'latin1'));
    const before = legacy.tree();
    expect(await legacy.run('release', '--version', '1.0.0')).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('NEWS.md:5:6'),
    });
    expect(legacy.tree()).toEqual(before);

    const box = project('NEWS.md', '# Log\n\n## 0.9\n\n- Old\n');
    await release(box, '1.0.0');
    expect((await box.run('notes', '--output', 'NEWS.md')).status).toBe(5);
    expect((await box.run('generate', '--only-latest')).status).toBe(5);
    expect(box.read('NEWS.md')).toContain('- Old');
  });
});

describe('a rendered file is replaced without a word', () => {
  const released = async () => {
    const box = collection({
      [CONFIG]: config('fraglog: {porting_guide: GUIDE.rst}\n'),
      ...fix('Use ``a_b`` (https://e.org/1).'),
    });
    await release(box, '1.1.0');
    return box.write(fix('Next.'));
  };

  test.each<[string, (box: Sandbox) => Files]>([
    [
      'a placeholder',
      () => ({ 'CHANGELOG.md': '# Changelog\n\nSee the branch of each version.\n' }),
    ],
    ['a restart at the ancestor', () => ({ [HISTORY]: 'ancestor: 1.1.0\nreleases: {}\n' })],
    [
      'another style and title',
      () => ({ [CONFIG]: config('title: Other\nfraglog: {markdown_style: clean}\n') }),
    ],
    [
      'a formatter',
      (box) => ({ 'CHANGELOG.md': box.read('CHANGELOG.md').replace('* Use ', '- Use\n  ') }),
    ],
    [
      'a merge conflict',
      (box) => ({
        'CHANGELOG.rst': box
          .read('CHANGELOG.rst')
          .replace('Words.', '<<<<<<< HEAD\n$&\n=======\n>>>>>>> b'),
      }),
    ],
  ])('after %s', async (_, change) => {
    const box = await released();
    const files = change(box);
    await release(box.write(files), '2.0.0');
    const texts = [box.read('CHANGELOG.md'), box.read('CHANGELOG.rst')];
    await box.write({ 'CHANGELOG.md': null, 'CHANGELOG.rst': null }).ok('generate');
    expect(texts).toEqual([box.read('CHANGELOG.md'), box.read('CHANGELOG.rst')]);
  });

  test('when a final release absorbs its pre-release', async () => {
    const box = (await released()).write(
      fragments({ 'b.yml': 'breaking_changes: [vlan - gone.]\n' }),
    );
    await box.ok('release', '--version', '2.0.0-rc1', '--summary', 'Try it.');
    await release(box.write(fragments({ 'c.yml': 'breaking_changes: [port - gone.]\n' })), '2.0.0');
    expect(box.read('CHANGELOG.rst')).not.toContain('Try it.');
  });

  test("when the project's own template wrote it", async () => {
    const template =
      '# Log\n{% for release in releases %}\n## {{ release.version }} ({{ release.release_date }})\n{% endfor %}\n';
    const box = project('NEWS.md', '', { 'changelogs/templates/changelog.liquid': template });
    await release(box, '1.0.0', '--date', '2025-01-01');
    await release(box.write(fix('Newer.')), '1.1.0', '--date', '2025-01-02');
    expect(box.read('NEWS.md')).toBe('# Log\n## 1.1.0 (2025-01-02)\n## 1.0.0 (2025-01-01)\n');
  });

  test('when that template shows no versions', async () => {
    const template =
      '{% for release in releases %}\n{{ release.sections[0].entries | list }}\n{% endfor %}\n';
    const box = project('NEWS.md', '', { 'changelogs/templates/changelog.liquid': template });
    await release(box, '1.0.0');
    await release(box.write(fix('Newer.')), '1.1.0');
    expect(box.read('NEWS.md')).toBe('- Newer.\n\n- New.\n');
  });

  test('but not where a first release was killed before that template wrote it', async () => {
    const prose = '# Log\n\nThe widget began as a fork, and has kept most of its options since.\n';
    const template =
      '{% for release in releases %}\n{{ release.version | heading: 1 }}\n{% endfor %}\n';
    const box = project('NEWS.md', prose, { 'changelogs/templates/changelog.liquid': template });
    await release(box, '1.0.0');
    const undisturbed = box.read('NEWS.md');
    expect(undisturbed).toContain(prose);
    await box.write({ 'NEWS.md': prose, ...fix('New.') }).ok('release', '--version', '1.0.0');
    expect(box.read('NEWS.md')).toBe(undisturbed);
  });
});

describe('words that a rendered file would lose', () => {
  test.each<[string, (box: Sandbox) => Files, RegExp]>([
    [
      'a hand edit',
      (box) => ({ 'CHANGELOG.md': `${box.read('CHANGELOG.md')}\nDo not install this one.\n` }),
      /CHANGELOG.md:\d+:1: .*"Do not install this one."; .* under 1.0.0 in changelogs\/changelog.yaml \[dropped-text\]/,
    ],
    [
      'an emptied history',
      () => ({ [HISTORY]: '' }),
      /CHANGELOG.rst:\d+:1: .*"First."; .* has no release 1.0.0/,
    ],
  ])('are shown after %s, and refused with --strict', async (_, change, message) => {
    const box = collection({
      [CONFIG]: config('fraglog:\n  rules: {dropped-text: off}\n'),
      ...fix('New.'),
    });
    await box.ok('generate');
    const before = box.write(change(box)).tree();
    const strict = await box.run('release', '--summary', 'Words.', '--strict');
    expect([strict.status, strict.stdout, box.tree()]).toEqual([
      3,
      expect.stringMatching(message),
      before,
    ]);
    expect((await box.ok('release')).stderr).toMatch(message);
  });

  test('are named by verify', async () => {
    const box = collection(fix('New.'));
    await release(box, '1.1.0');
    fs.appendFileSync(box.path('CHANGELOG.rst'), '\nThanks to all.\n');
    expect((await box.run('verify')).stdout).toMatch(
      /would drop "Thanks to all." \(line \d+\).*\[stale-output\]/,
    );
  });
});

test.each(['-', '/dev/stdout'])('generate --output %s prints', async (output) => {
  const box = collection();
  const before = box.tree();
  expect((await box.ok('generate', '--output', output, '--output-format', 'md')).stdout).toMatch(
    /^# Acme[^]*First\\\.\n$/,
  );
  expect(box.tree()).toEqual(before);
});
