import { describe, expect, test } from 'vitest';
import { collection, fragments, HISTORY, plugin } from '../support.js';
import { parseDocument } from './document-schema.js';

const RELEASES = `releases:
  1.0.0: {release_date: '2025-01-01', changes: {release_summary: First.}}
  1.1.0:
    release_date: '2025-02-01'
    changes:
      bugfixes: ['vlan - fix \`\`a_b\`\` (https://example.com/1).']
      deprecated_features: [vlan module - the mode is going.]
  2.0.0:
    release_date: '2025-03-01'
    changes:
      release_summary: Big.
      bugfixes: ['vlan - fix \`\`a_b\`\` (https://example.com/1).', Another.]
      breaking_changes: [acme.net.vlan - no mode., bond - slower., Needs Python 3.]
      security_fixes: [Safer.]
`;

describe('notes', () => {
  test('of one release, in clean Markdown', async () => {
    expect((await collection({ [HISTORY]: RELEASES }).ok('notes', 'v1.1.0')).stdout)
      .toBe(`# Acme.Net v1.1.0

Released on 2025-02-01.

## Deprecated Features

- vlan module - the mode is going.

## Bugfixes

- vlan - fix \`a_b\` (https://example.com/1).
`);
  });

  test('of a range hold each entry once, with the version that first had it', async () => {
    const project = collection({ [HISTORY]: RELEASES });
    const text = (await project.ok('notes', '--from', '1.0.0', '--format', 'rst')).stdout;
    expect(text).toContain(
      'Bugfixes\n========\n\n- Another. (v2.0.0)\n- vlan - fix ``a_b`` (https://example.com/1). (v1.1.0)\n',
    );
    expect([text.includes('Big.'), text.includes('First.')]).toEqual([true, false]);
    const { release, ...head } = parseDocument(
      (await project.ok('notes', '--from', '1.0.0', '--to', '1.1.0', '--format', 'json')).stdout,
    );
    expect(head).toMatchObject({
      kind: 'notes',
      from: '1.0.0',
      to: '1.1.0',
      merged: true,
      gaps: [],
    });
    expect(release.releases).toEqual([
      { version: '1.1.0', release_date: '2025-02-01', codename: null, summary: null },
    ]);
  });

  test('of what is pending hold new plugins, and change nothing', async () => {
    const project = collection({
      ...fragments({ 'a.yml': 'bugfixes: [Soon.]\ntrivial: [Never.]' }),
      'plugins/lookup/ip.py': plugin('Find', '1.1.0'),
    });
    const before = project.tree();
    expect((await project.ok('notes', '--unreleased')).stdout).toBe(
      '# Acme.Net (unreleased)\n\n## Bugfixes\n\n- Soon.\n\n## New Plugins\n\n### Lookup\n\n- acme.net.ip - Find\n',
    );
    expect(project.tree()).toEqual(before);
  });

  test('as HTML are one page whose index leads to its headings', async () => {
    const project = collection({ [HISTORY]: RELEASES });
    expect((await project.ok('notes', '--from', '1.0.0', '--output', 'notes.html')).stdout).toBe(
      '',
    );
    const page = project.read('notes.html');
    const targets = page.slice(0, page.indexOf('</nav>')).match(/(?<=href="#)[^"]+/g)!;
    expect(targets.slice(-2)).toEqual(['v2-0-0', 'v1-1-0']);
    for (const target of targets) expect(page).toContain(` id="${target}"`);
    expect(page).toMatch(/<section class="breaking_changes">[^]*<section class="security_fixes">/);
    expect(page.match(/<section/g)).toHaveLength(page.match(/<\/section/g)!.length);
    expect(page).not.toMatch(/<script|<link|src=/);
  });

  test.each([
    [['3.0.0'], 5, /no release 3.0.0.*it has 2.0.0, 1.1.0 and 1.0.0/],
    [['--from', '2.0.0', '--to', '1.1.0'], 5, /is newer than/],
    [['--from', 'one'], 5, /--from: "one" is not a semantic version/],
    [['1.0.0', '--unreleased'], 2, /either VERSION/],
    [['--output', HISTORY], 5, /is an input/],
  ])('%j is refused', async (args, status, message) => {
    expect(await collection({ [HISTORY]: RELEASES }).run('notes', ...args)).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('a range past the ancestor', () => {
  const major = (number: number, ancestor: string) => ({
    [HISTORY]: `ancestor: ${ancestor}\nreleases:\n  ${number}.0.0: {changes: {breaking_changes: [Break ${number}.]}}\n`,
  });
  const restarted = () => {
    const project = collection(major(1, 'null')).commit();
    project.tag('1.0.0');
    project.write(major(2, '1.0.0')).commit().tag('v2.0.0');
    return project.write(major(3, '2.0.0'));
  };

  test('is not needed from the ancestor on', async () => {
    const { stdout, stderr } = await collection(major(3, '2.0.0')).ok('notes', '--from', '2.0.0');
    expect([stdout.match(/Break \d|Warning/g), stderr]).toEqual([['Break 3'], '']);
  });

  test('is read from the tags', async () => {
    const project = restarted();
    const { stdout, stderr } = await project.ok('porting-guide', '--from', '0.1.0');
    expect([stdout.match(/Break \d. \S+/g), stderr]).toEqual([
      ['Break 1. (v1.0.0)', 'Break 2. (v2.0.0)', 'Break 3. (v3.0.0)'],
      '',
    ]);
    expect((await project.ok('notes', '2.0.0')).stdout).toContain('- Break 2.\n');
  });

  test('names what is missing, in the document and beside it', async () => {
    const project = restarted();
    project.git('tag', '--delete', '1.0.0');
    const { stdout, stderr } = await project.ok('porting-guide', '--from', '0.1.0');
    for (const text of [stdout, stderr])
      expect(text).toContain('incomplete: the versions after 0.1.0 up to 1.0.0 are missing');
    project.write({ '.git': null });
    expect(
      parseDocument((await project.ok('notes', '--from', '1.0.0', '--format', 'json')).stdout).gaps,
    ).toMatchObject([{ from: '1.0.0', to: '2.0.0' }]);
  });
});

test('the porting guide leads with the tasks, groups by plugin, and ends with the table', async () => {
  const project = collection({
    [HISTORY]: RELEASES,
    'plugins/modules/hub.py': plugin(
      'Hub',
      '1.0.0',
      'deprecated:\n  removed_in: 3.0.0\n  why: Old.\n  alternative: Use M(acme.net.switch) | C(a|b).\n',
    ),
    'meta/runtime.yml': `plugin_routing:
  modules:
    coax: {tombstone: {removal_version: 2.0.0, warning_text: Use fibre.}}
    smoke: {tombstone: {removal_version: 1.0.0}}
    trunk: {redirect: acme.net.bond, deprecation: {removal_date: 2027-01-01}}
`,
  });
  expect((await project.ok('porting-guide', '--from', '1.0.0')).stdout)
    .toBe(`# Acme.Net v1.0.0 to v2.0.0 Porting Guide

## What You Must Do

- **Adapt to 3 breaking changes** (bond, vlan).
- **Plan to replace 1 deprecated feature** (vlan).

## Breaking Changes

- Needs Python 3. (v2.0.0)

### bond

- bond - slower. (v2.0.0)

### vlan

- acme.net.vlan - no mode. (v2.0.0)

## Deprecated Features

### vlan

- vlan module - the mode is going. (v1.1.0)

## Deprecated, Removed and Renamed Plugins

| Name | Type | Status | Removal | Replacement |
| --- | --- | --- | --- | --- |
| coax | module | removed | 2.0.0 | Use fibre. |
| hub | module | deprecated | 3.0.0 | Use acme.net.switch \\| \`a\\|b\`. |
| trunk | module | renamed | 2027-01-01 | \`acme.net.bond\` |
`);
  expect(
    parseDocument((await project.ok('porting-guide', '1.0.0', '--format', 'json')).stdout),
  ).toMatchObject({
    steps: [{ tasks: [], sections: [] }],
    retirements: [{ name: 'smoke' }, { name: 'hub' }, { name: 'trunk' }],
  });
});

describe("a project's own template", () => {
  test('replaces the built-in one, for one format or for all, and its values are escaped', async () => {
    const project = collection({
      [HISTORY]: RELEASES.replace('release_date', 'codename: "*a*", release_date'),
      'changelogs/templates/notes.liquid':
        "{{ release.codename }} as {{ format }}\n{% render 'footer' %}",
      'changelogs/templates/footer.liquid': 'Bye',
      'changelogs/templates/release.rst.liquid': 'Body of {{ release.version }}\n',
    });
    expect((await project.ok('notes', '1.0.0')).stdout).toBe('\\*a\\* as md\nBye\n');
    await project.ok('generate');
    expect(project.read('CHANGELOG.rst')).toContain('Body of 1.1.0');
    expect(project.read('CHANGELOG.md')).toContain('* Safer\\.');
  });

  test.each([
    ['a\n\n{% if %}', /notes.liquid:3:\d+: /],
    ['a\n{{ title | shout }}', /notes.liquid:2:\d+: undefined filter: shout/],
    ['a\n{{ titel }}', /notes.liquid:2:\d+: undefined variable: titel/],
  ])('with a mistake, %j, gives its line', async (template, message) => {
    expect(
      await collection({ 'changelogs/templates/notes.liquid': template }).run('notes'),
    ).toMatchObject({
      status: 5,
      stderr: expect.stringMatching(message),
    });
  });
});
