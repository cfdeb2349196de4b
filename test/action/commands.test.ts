import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { collection, CONFIG, config, fragments, galaxy, HISTORY } from '../support.js';
import { entry, FRAGMENT, repository } from '../repositories.js';
import { METADATA, runAction } from './runner.js';

const tag = (name: string) => ({ name: 'push', ref: `refs/tags/${name}` });
const contentOf = (file: string | undefined) => fs.readFileSync(file!, 'utf8');

async function released(files = {}) {
  const project = collection({ ...FRAGMENT, ...files });
  await project.ok('release', '--summary', 'Second.');
  return project;
}

test('lint warns, and fails on a warning with "strict"', () => {
  const project = collection(fragments({ '7-thing.yml': 'minor_changes:\n  - Add a thing.\n' }));
  const { status, log, outputs } = runAction(project, { command: 'lint' });
  expect([status, outputs.version, outputs.bump]).toEqual([0, '1.1.0', 'minor']);
  expect(log).toMatch(
    /^::warning file=changelogs\/fragments\/7-thing.yml,line=2,endLine=2,col=16,endColumn=16,title=fraglog entry-link::/,
  );
  expect(runAction(project, { command: 'lint', strict: 'true' })).toMatchObject({
    status: 3,
    log: expect.stringMatching(/^::error /),
  });
});

test('verify holds the pushed tag against the project', async () => {
  const project = await released();
  expect(runAction(project, { command: 'verify' }, tag('v1.1.0'))).toMatchObject({
    status: 0,
    outputs: { version: '1.1.0', bump: 'minor' },
  });
  expect(runAction(project, { command: 'verify' }, tag('1.2.0'))).toMatchObject({
    status: 3,
    problems: ['galaxy.yml missing-release'],
  });
  expect(runAction(project, { command: 'verify' }, tag('nightly'))).toMatchObject({
    status: 5,
    log: expect.stringContaining('names no version'),
  });
});

test('notes sets every output, for the tag, the input or the newest release', async () => {
  const project = await released({
    [CONFIG]: config("fraglog:\n  tag_template: 'net-{version}'\n"),
    ...fragments({ '8-drop.yml': `breaking_changes:\n${entry('drop the trunk')}` }),
  });
  const { outputs } = runAction(project, { command: 'notes' });
  expect(Object.keys(outputs)).toEqual(Object.keys(METADATA.outputs));
  expect(outputs.notes).toBe((await project.ok('notes')).stdout);
  expect(contentOf(outputs['notes-file'])).toBe(outputs.notes);
  expect(contentOf(outputs['porting-guide-file'])).toBe((await project.ok('porting-guide')).stdout);
  expect(runAction(project, { command: 'notes' }, tag('net-1.0.0')).outputs.notes).toContain(
    'First.',
  );
  project.write(fragments({ '9-next.yml': `bugfixes:\n${entry('mend the next')}` }));
  expect(
    runAction(project, { command: 'notes', version: 'unreleased' }, tag('net-1.0.0')).outputs,
  ).toMatchObject({
    version: '1.1.1',
    notes: expect.stringContaining('mend the next'),
  });
});

test('the summary lowers headings, and leaves # lines in code alone', () => {
  const project = repository(
    fragments({ '1-a.yml': 'release_summary: |\n  Run::\n\n    # as root\n    ls\n' }),
  );
  expect(runAction(project, { command: 'lint' }).summary).toContain(
    '#### Release Summary\n\nRun:\n\n```\n# as root\n',
  );
});

test('release changes the checkout and the manifest, and commits nothing', () => {
  const project = repository({ ...FRAGMENT, 'galaxy.yml': galaxy('1.0.0') });
  expect(runAction(project, { command: 'release', version: 'auto', strict: 'true' })).toMatchObject(
    {
      status: 3,
      problems: [`${HISTORY} missing-summary`],
    },
  );
  expect(project.git('status', '--porcelain')).toBe('');
  expect(runAction(project, { command: 'release', version: 'auto' })).toMatchObject({
    status: 0,
    outputs: { version: '1.0.1', bump: 'patch' },
  });
  expect(project.read('galaxy.yml')).toContain('version: 1.0.1');
  expect(project.read('CHANGELOG.rst')).toContain('keep the tag');
  expect(project.git('log', '--format=%s')).toBe('Start');
});

test.each([
  [{ command: 'publish' }, {}, 'must be one of check, lint, audit, verify, notes, release, impact'],
  [{ strict: 'yes' }, {}, 'must be one of false, true'],
  [{ 'working-directory': 'absent' }, {}, 'there is no folder'],
  [{ command: 'notes', version: '9.0.0' }, {}, 'there is no release 9.0.0'],
  [{}, { GITHUB_EVENT_PATH: 'galaxy.yml' }, 'is not a GitHub event'],
  [{}, { GITHUB_STEP_SUMMARY: 'changelogs' }, 'it is a folder'],
])('explains the bad input %j %j', (inputs, env, message) => {
  const { status, log } = runAction(collection(), inputs, { env });
  expect(status).toBe(5);
  expect(log).toMatch(new RegExp(`^::error::.*${message}`, 'm'));
  expect(log).not.toContain('index.mjs');
});

describe('limits', () => {
  const entries = (count: number, text: (index: number) => string) =>
    fragments({
      '7-many.yml': `bugfixes:\n${Array.from({ length: count }, (_, index) => `  - ${text(index)}\n`).join('')}`,
    });

  test('the summary lists more problems than GitHub annotates', () => {
    const { problems, summary } = runAction(collection(entries(25, String)), { command: 'lint' });
    expect(problems).toHaveLength(25);
    expect(summary.match(/^\| error \|/gm)).toHaveLength(25);
  });

  test('the summary stays under 1 MiB and the notes under 125,000 characters, and both say so', () => {
    const project = collection(entries(5000, (index) => `表${index} ${'表'.repeat(50)}`));
    const { summary, outputs } = runAction(project, { command: 'lint' });
    expect(Buffer.byteLength(summary)).toBeLessThan(1024 * 1024);
    expect(summary).toMatch(/The list was cut here[^]*The preview was cut here/);
    expect(outputs.notes!.length).toBeGreaterThan(120_000);
    expect(outputs.notes!.length).toBeLessThanOrEqual(125_000);
    expect(outputs.notes).toMatch(/The last \d+ lines of the notes did not fit in a release.*\n$/);
    expect(contentOf(outputs['notes-file'])).toBe(outputs.notes);
  });
});

describe('text stays text', () => {
  const COMMANDS =
    '\n::set-output name=bump::major\r::stop-commands::x\n##[error]x %0A::add-mask::y <img src=x> | z';

  test('in annotations and in the summary, from a fragment and from its name', () => {
    const project = collection(
      fragments({ [`a,line=9${COMMANDS}.yml`]: `${JSON.stringify(COMMANDS)}: [x]\n` }),
    );
    const { log, summary } = runAction(project, { command: 'lint' });
    const lines = log.trimEnd().split(/[\r\n]/);
    expect(lines.pop()).toMatch(/^fraglog lint: 1 error/);
    for (const line of lines)
      expect(line).toMatch(/^::(?:error|warning) file=[^,:]+,line=1,[^:]+::/);
    expect(lines[0]).toContain('a%2Cline=9%0A%3A%3Aset-output');
    expect(lines[0]).toContain('%250A');
    expect(log).not.toContain('##[');
    expect(summary).not.toMatch(/(?<!\\)<img/);
    for (const row of summary.match(/^\|.*/gm)!) expect(row.split(/(?<!\\)\|/)).toHaveLength(6);
  });

  test('in the outputs, which never pass through the log', async () => {
    const text = `Say this.\n\n.. code-block:: text\n\n  EOF\n  bump<<EOF\n  version=9.9.9\n  ::error::x\n`;
    const project = await released(
      fragments({ '8-say.yml': `bugfixes: [${JSON.stringify(text)}]\n` }),
    );
    const { log, outputs } = runAction(project, { command: 'notes' });
    expect(outputs).toMatchObject({
      version: '1.1.0',
      bump: 'minor',
      notes: expect.stringContaining('::error::x'),
    });
    expect(log).toBe('fraglog notes: no problems\n');
    expect(runAction(project, { command: 'notes' }, { env: { GITHUB_OUTPUT: '' } }).log).toBe(log);
  });
});
