import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { collection, CONFIG, config, type Files, fragments, HISTORY, Sandbox } from '../support.js';
import { DATE, finish, INTERRUPT, IS_WINDOWS, runUnprivileged, start } from './processes.js';

const RELEASE = ['release', ...DATE];
const FRAGMENT = 'changelogs/fragments/1-fix.yml';
const FIX = 'bugfixes:\n  - ping - mend the timeout.\n';
const ARCHIVING = { [CONFIG]: config('archive_path_template: old/{version}\n') };

const pending = (files: Files = {}) => collection({ [FRAGMENT]: FIX, ...files });
const modeOf = (file: string) => fs.statSync(file).mode & 0o777;

async function expectRefusal(box: Sandbox, message: RegExp, run = () => box.run(...RELEASE)) {
  const before = box.tree();
  const { status, stderr } = await run();
  expect(stderr).toMatch(message);
  expect(status).toBe(5);
  expect(box.tree()).toEqual(before);
}

describe('a release that cannot write changes nothing', () => {
  test.skipIf(IS_WINDOWS).each([
    ['.', /cannot write .*CHANGELOG\.rst: permission denied/],
    ['changelogs', /cannot write in .*changelogs: permission denied/],
    ['changelogs/fragments', /cannot remove .*1-fix\.yml: permission denied/],
  ])('read-only folder %s', async (folder, message) => {
    const box = pending();
    fs.chmodSync(box.path(folder), 0o555);
    try {
      await expectRefusal(box, message, () => runUnprivileged(box, RELEASE));
    } finally {
      fs.chmodSync(box.path(folder), 0o755);
    }
  });

  test('an output that is a folder', async () => {
    await expectRefusal(
      pending({ 'CHANGELOG.md/keep': 'x' }),
      /CHANGELOG\.md: it is a folder; .*Nothing was changed/,
    );
  });

  test('an archive that holds a different file of that name', async () => {
    const box = pending({ ...ARCHIVING, 'old/1.1.0/1-fix.yml': 'bugfixes:\n  - Another.\n' });
    await expectRefusal(
      box,
      /old\/1\.1\.0\/1-fix\.yml:1:1: a different file of this name is already here/,
    );
  });

  test.skipIf(IS_WINDOWS)('an archive whose file is a link to the fragment', async () => {
    const box = pending({ ...ARCHIVING, 'old/1.1.0/.keep': '' });
    fs.symlinkSync(box.path(FRAGMENT), box.path('old/1.1.0/1-fix.yml'));
    await expectRefusal(box, /1-fix\.yml would be changed twice/);
  });
});

describe('the lock', () => {
  test('a second release is told of the first, which goes on', async () => {
    const box = pending();
    const first = start(box, RELEASE, { node: INTERRUPT, env: { FAULT: 'hold', FAULT_AT: '3' } });
    await once(first.stderr, 'data');
    try {
      await expectRefusal(
        box,
        new RegExp(`another fraglog \\(process ${first.pid} on .*\\) is changing this project`),
      );
    } finally {
      first.stdin.end();
    }
    expect(await once(first, 'exit')).toEqual([0, null]);
    expect(box.read(HISTORY)).toContain('mend the timeout');
  });

  test('releases that start together record each entry once', async () => {
    const [box, alone] = [pending(), pending()];
    await alone.ok(...RELEASE);
    const results = await Promise.all([1, 2, 3].map(() => finish(box, RELEASE)));
    expect(results.filter(({ stdout }) => stdout.startsWith('Released 1.1.0'))).toHaveLength(1);
    for (const { status, stderr } of results)
      if (status !== 0) expect(stderr).toContain('another fraglog');
    expect(box.tree()).toEqual(alone.tree());
  });

  test("a dead process's lock is cleared away", async () => {
    const { pid } = spawnSync(process.execPath, ['--version']);
    const lock = `changelogs/.fraglog-lock-${pid}--${os.hostname().replace(/[^\w.-]/g, '_')}`;
    const box = pending({ [lock]: 'held\n' });
    await box.ok(...RELEASE);
    expect(box.has(lock)).toBe(false);
  });

  test("another machine's lock blocks for a minute", async () => {
    const lock = 'changelogs/.fraglog-lock-7--elsewhere';
    const box = pending({ [lock]: 'held\n' });
    await expectRefusal(
      box,
      /process 7 on elsewhere.*or remove .*\.fraglog-lock-7--elsewhere if it is not running/,
    );
    const earlier = new Date(Date.now() - 61_000);
    fs.utimesSync(box.path(lock), earlier, earlier);
    await box.ok(...RELEASE);
    expect(box.has(lock)).toBe(false);
  });
});

describe.skipIf(IS_WINDOWS)('links and modes', () => {
  test('an output or history that is a link is written through, even to a file that is not there yet', async () => {
    const box = pending({ 'docs/changes.rst': 'old\n' });
    fs.renameSync(box.path(HISTORY), box.path('docs/history.yaml'));
    const links = {
      'CHANGELOG.rst': 'docs/changes.rst',
      'CHANGELOG.md': 'docs/new.md',
      [HISTORY]: 'docs/history.yaml',
    };
    for (const [link, target] of Object.entries(links))
      fs.symlinkSync(box.path(target), box.path(link));
    await box.ok(...RELEASE);
    for (const [link, target] of Object.entries(links)) {
      expect(fs.readlinkSync(box.path(link))).toBe(box.path(target));
      expect(box.read(target)).toContain('mend the timeout');
    }
  });

  test('outputs, the history, the manifest and archived fragments keep their modes', async () => {
    const box = pending({ ...ARCHIVING, 'CHANGELOG.rst': 'old\n' });
    const modes = {
      'CHANGELOG.rst': 0o444,
      [HISTORY]: 0o600,
      'galaxy.yml': 0o755,
      [FRAGMENT]: 0o640,
    };
    for (const [file, mode] of Object.entries(modes)) fs.chmodSync(box.path(file), mode);
    await box.ok(...RELEASE, '--version', '1.2.0', '--bump');
    const files = ['CHANGELOG.rst', HISTORY, 'galaxy.yml', 'old/1.2.0/1-fix.yml'];
    expect(files.map((file) => modeOf(box.path(file)))).toEqual(Object.values(modes));
    expect(box.read('CHANGELOG.rst')).toContain('v1.2.0');
  });
});

test('a reader that goes away ends the output quietly', async () => {
  const entries = Array.from(
    { length: 4000 },
    (_, index) => `  - ping - mend fault ${index} ${'again '.repeat(20)}.\n`,
  );
  const box = collection(fragments({ '1-fix.yml': `bugfixes:\n${entries.join('')}` }));
  const child = start(box, ['notes', '--unreleased']);
  const [exit, stderr] = [once(child, 'exit'), text(child.stderr)];
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await exit).toEqual([0, null]);
  expect(await stderr).toBe('');
});
