import { expect, test } from 'vitest';
import { learnCalendarForm } from '../../src/starter/habits/calendar-form.js';
import { placesIn, readConfig, readPending, release } from '../importers/moving.js';
import { type Files, HISTORY, Sandbox } from '../support.js';

/** Each release is its heading and its sections, as in `1.2.0:Added,Fixed`. */
function changelog(pending: string, releases: string, head = 'Unreleased') {
  const parts = releases.split('; ').map((one) => {
    const [heading, titles = 'Fixed'] = one.split(':');
    const sections = titles.split(',').map((title) => `### ${title}\n\n- Old.\n\n`);
    return `## ${heading}\n\n${sections.join('')}`;
  });
  return { 'CHANGELOG.md': `## ${head}\n\n${pending}\n\n${parts.join('')}` };
}

async function importAndRelease(files: Files) {
  const box = new Sandbox(files);
  const { stderr } = await box.ok('import');
  await release(box);
  const version = Array.from(box.read(HISTORY).matchAll(/^ {2}"?(\d[^:"]*)/gm)).at(-1)?.[1];
  return { box, version, places: placesIn(stderr) ?? [] };
}

const REMOVAL = '### Removed\n\n- Tin.';
const CHANGE = '### Changed\n\n- Tin.';

test.each([
  [REMOVAL, '1.2.0:Removed; 1.1.0:Removals; 1.0.0', '1.3.0'],
  [REMOVAL, '3.0.0:Removed; 2.1.0:Removed; 2.0.0:Removed; 1.0.0', '4.0.0'],
  [REMOVAL, '2.0.0:Breaking,Removed; 1.1.0:Removed; 1.0.0', '2.1.0'],
  [CHANGE, '1.1.0:Added,Changed; 1.0.2:Changed; 1.0.1:Changed; 1.0.0', '1.1.1'],
  [CHANGE, '1.0.1:Changed; 1.0.0', '1.1.0'],
  ['### Breaking\n\n- Tin.', '1.1.0:Breaking; 1.0.0', '2.0.0'],
  ['### Breaking\n\n- Tin.', '1.2.0:Breaking; 1.1.0:Breaking; 1.0.0', '1.3.0'],
  ['### Gauges\n\n- Tin.', '1.2.0:Gauges; 1.1.0:Gauges; 1.0.0', '1.3.0'],
  ['### Gauges\n\n- Tin.', '1.2.0:Gauges,Added; 1.1.0:Gauges,Added; 1.0.0', '1.2.1'],
  ['### Fixed\n\n- **BREAKING:** Tin.', '1.0.0', '2.0.0'],
  ['Platforms:\n\n* Tin.\n\nFeature enhancements:\n\n* Zinc.', '1.0.0', '1.1.0'],
  [CHANGE, '26.1.0 - 2026-01-17; 25.12.0 - 2025-12-07; 25.9.0 - 2025-09-02', '26.3.0'],
  [CHANGE, '26.3.0 - 2026-03-01; 25.12.0 - 2025-12-07', '26.3.1'],
  [CHANGE, '25.2.0 - 2025-08-17; 25.1.0 - 2025-03-07; 24.1.0 - 2024-09-02', '26.1.0'],
  [CHANGE, '26.1.0 - 2026-02-17; 25.1.0 - 2025-03-07', '26.2.0'],
])('%j after %s gives %s', async (pending, releases, version) => {
  expect(await importAndRelease(changelog(pending, releases))).toMatchObject({
    version,
    places: [],
  });
});

test('a section that stood empty in earlier releases shows nothing', async () => {
  const old = ['1.0.2', '1.0.1', '1.0.0'].map(
    (v) => `## ${v}\n\n### Added\n\n### Fixed\n\n- A.\n\n`,
  );
  const text = `## Unreleased\n\n### Added\n\n- Tin.\n\n${old.join('')}`;
  expect((await importAndRelease({ 'CHANGELOG.md': text })).version).toBe('1.1.0');
});

test('a mark of breaking yields to the record too, where no section stands for it', async () => {
  const old = ['1.2.0', '1.1.0', '1.0.0'].map((v) => `## ${v}\n\n- **BREAKING:** Old.\n\n`);
  const { box, version } = await importAndRelease({
    'NEWS.md': old.join(''),
    'towncrier.toml': '[tool.towncrier]\nfilename = "NEWS.md"\n',
    'newsfragments/+a.bugfix.md': '**BREAKING:** Tin.\n',
  });
  expect(version).toBe('1.3.0');
  await box.ok('lint', '--strict');
});

test('a marked entry in a minor release is warned of', async () => {
  const { box } = await importAndRelease(changelog(CHANGE, '1.0.0'));
  box.write({ 'changelogs/fragments/a.yml': 'fixed:\n  - "**BREAKING:** Zinc."\n' });
  const { stdout, stderr } = await box.ok('release', '--version', '1.2.0');
  expect(stdout + stderr).toContain('an entry marked as breaking needs 2.0.0');
});

test('status does not name a manifest that leaves the version to a file', async () => {
  const box = new Sandbox({
    ...changelog(REMOVAL, '3.13'),
    'pyproject.toml': '[project]\nname = "pump"\ndynamic = ["version"]\n',
    'pump/__init__.py': '__version__ = "3.14.dev0"\n',
  });
  await box.ok('import');
  expect((await box.ok('status')).stdout).toContain('as a version file states');
});

test('a major version that rests on a name alone is said aloud', async () => {
  expect(await importAndRelease(changelog(REMOVAL, '1.0.0'))).toMatchObject({
    version: '2.0.0',
    places: ['CHANGELOG.md:5'],
  });
});

test("a development version in the project's source outranks a guess", async () => {
  const { version } = await importAndRelease({
    ...changelog(REMOVAL, '3.13'),
    'pyproject.toml': '[project]\nname = "pump"\ndynamic = ["version"]\n',
    'pump/__init__.py': '__version__ = "3.14.dev0"\n',
  });
  expect(version).toBe('3.14');
});

test.each([
  ['1.0.1 (unreleased)', []],
  ['1.1.0 (unreleased)', ['CHANGELOG.md:1']],
])('the heading %s is named if the entries lead elsewhere', async (head, places) => {
  const files = changelog('### Fixed\n\n- Tin.', '1.0.0', head);
  expect(await importAndRelease(files)).toMatchObject({ version: '1.0.1', places });
});

test.each([
  ['2026.2.17@2026-02-17 2025.12.1@2025-12-01', 'YYYY.MM.DD'],
  ['25.1.2@2025-04-02 25.1.0@2025-01-30 24.10.0@2024-10-07', 'YY.MM.MICRO'],
  ['23.11.0@2023-11-08 23.6.0@2023-07-06 22.8.0@2022-09-29', 'YY.MM.MICRO'],
  ['25.1.1@2025-05-02 25.1@2025-04-26 24.3@2024-10-27', 'YY.MINOR'],
  ['25.3.0@2025-09-02 25.2.0@2025-07-01 24.0.0@2023-01-01', undefined],
  ['25.3.0@2025-09-02 25.2.0@2025-07-01', undefined],
  ['24.04@2024-04-25 23.10@2023-10-12', undefined],
  ['1.0.0@2026-01-01 25.3.0@2025-03-02 25.2.0@2025-02-01', undefined],
])('%s have the form %s', (releases, form) => {
  const dated = releases.split(' ').map((one) => one.split('@'));
  expect(learnCalendarForm(dated.map(([version = '', date]) => ({ version, date })))).toBe(form);
});

const changeset = (level: string, text: string) => `---\n"pump": ${level}\n---\n\n${text}\n`;

test('after changesets, the step starts at the manifest without a tag', async () => {
  const { box } = await importAndRelease({
    'package.json': '{"name":"pump","version":"1.2.0"}',
    '.changeset/a.md': changeset('minor', '**BREAKING:** Add it.'),
  });
  expect(box.read('CHANGELOG.md')).toContain('\n## 1.3.0\n');
  expect(readConfig(box).fraglog.section_levels).toEqual({ major: 'major', minor: 'minor' });
});

test("in changesets' pre mode, a final release waits for what the pre-releases held", async () => {
  const pre = (mode: string) => JSON.stringify({ mode, changesets: ['a'] });
  const box = new Sandbox({
    'package.json': '{"name":"pump","version":"1.1.0-alpha.0"}',
    'CHANGELOG.md': '## 1.1.0-alpha.0\n\n- Add the timer.\n\n## 1.0.0\n\n- First.\n',
    '.changeset/pre.json': pre('pre'),
    '.changeset/a.md': changeset('minor', 'Add the timer.'),
    '.changeset/b.md': changeset('patch', 'Close the valve.'),
  });
  expect((await box.ok('import')).stdout).not.toContain('Left for you to remove');
  await expect(release(box)).rejects.toThrow('[held-changeset]');
  box.write({ '.changeset/pre/example.md': changeset('patch', 'Add an example.') });
  await expect(release(box)).rejects.toThrow('would lack 2 changesets');
  box.write({ '.changeset/pre': null });
  await box.ok('release', '--pre', 'alpha', '--bump');
  await box.write({ '.changeset/pre.json': pre('exit') }).ok('import');
  await release(box);
  expect(readPending(box)).toEqual({});
  expect((await box.ok('notes', '1.1.0')).stdout).toMatch(/Add the timer[^]*Close the valve/);
});
