import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import * as fraglog from '../dist/index.js';
import {
  collection,
  CONFIG,
  config,
  FIRST_RELEASE,
  fragments,
  galaxy,
  HISTORY,
  plugin,
  ROOT,
  Sandbox,
} from './support.js';

test('the library exports what docs/library.md describes, and no more', () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/library.md'), 'utf8');
  expect(Object.keys(fraglog).sort()).toEqual(page.match(/(?<=^\| `)\w+(?=[(`])/gm)!.sort());
  const types = fs
    .readFileSync(path.join(ROOT, 'src/index.ts'), 'utf8')
    .match(/(?<=export type \{)[^}]+/g)!
    .join()
    .match(/\w+/g)!;
  for (const type of types) expect(page).toContain(`\`${type}\``);
});

test.each([
  [{ format: 'markdown' }, 'the option "format" must be one of md, rst, html, json, txt'],
  [{ unreleased: 'yes' }, 'the option "unreleased" must be true or false'],
  [{ dry_run: true }, 'there is no option "dry_run"; did you mean "dryRun"?'],
])('it refuses the options %j', async (options, message) => {
  const refusal = await fraglog
    .notes({ cwd: collection().root, ...options })
    .catch((error) => error);
  expect([refusal instanceof fraglog.FraglogError, refusal.message]).toEqual([true, message]);
});

test('it takes options that a job has no use for, and returns the text for output "-"', async () => {
  const { files, text } = await fraglog.generate({
    cwd: collection().root,
    output: '-',
    verbose: true,
    version: null,
  });
  expect([files, text]).toEqual([[], expect.stringContaining('First.')]);
});

test('it lints, previews and releases, and returns data', async () => {
  const project = collection({
    ...fragments({ '1-fix.yml': 'bugfix:\n  - Fixed.\n' }),
    'plugins/modules/a.py': plugin('A', '1.1.0'),
  });
  const [cwd, file] = [project.root, project.path('changelogs/fragments/1-fix.yml')];

  const refusal = await fraglog.release({ cwd, date: '2025-02-03' }).catch((error) => error);
  expect(refusal).toBeInstanceOf(fraglog.FraglogError);
  expect([refusal.kind, refusal.problems]).toEqual([
    'lint',
    [
      {
        rule: 'unknown-section',
        severity: 'error',
        file,
        line: 1,
        column: 1,
        end_line: 1,
        end_column: 7,
        message: expect.any(String),
        fixable: true,
      },
    ],
  ]);
  expect((await fraglog.lint({ cwd, fix: true })).fixed).toEqual([file]);
  expect((await fraglog.plugins({ cwd })).plugins).toMatchObject([{ name: 'a' }]);
  expect((await fraglog.status({ cwd })).status.next_version).toBe('1.1.0');

  const { version, files } = await fraglog.release({ cwd, date: '2025-02-03', summary: 'Words.' });
  expect([version, files.at(-1)]).toEqual(['1.1.0', { file, change: 'removed' }]);
  expect((await fraglog.generate({ cwd })).files).toEqual([]);
  expect((await fraglog.notes({ cwd, format: 'html' })).text).toContain('<li>Fixed.</li>');
  expect((await fraglog.portingGuide({ cwd })).document.to).toBe('1.1.0');
});

test('it leads a project from its start to a verified release', async () => {
  const project = new Sandbox({ 'package.json': '{"name": "widget", "version": "1.0.0"}' });
  const cwd = project.root;
  expect((await fraglog.init({ cwd })).files).toContainEqual({
    file: project.path(CONFIG),
    change: 'created',
  });
  project.commit().write({ 'index.js': '' });
  expect((await fraglog.check({ cwd, base: 'main' })).problems).toMatchObject([
    { rule: 'missing-fragment' },
  ]);
  await expect(fraglog.newFragment({ cwd, section: 'fix', text: ' ' })).rejects.toThrow(
    'the option "text" is required',
  );
  const { files } = await fraglog.newFragment({ cwd, section: 'fix', text: 'Mend it', pr: 7 });
  expect(files).toEqual([
    { file: project.path('changelogs/fragments/7-mend-it.yml'), change: 'created' },
  ]);
  expect(await fraglog.check({ cwd, base: 'main' })).toEqual({ problems: [] });
  expect((await fraglog.verify({ cwd })).problems).toContainEqual(
    expect.objectContaining({ rule: 'missing-release' }),
  );
  await fraglog.release({ cwd, date: '2026-03-04' });
  expect(await fraglog.verify({ cwd })).toEqual({ version: '1.0.0', problems: [] });
});

test('it imports, and names what stays', async () => {
  const project = new Sandbox({
    'newsfragments/1.bugfix': 'Mend it.',
    'newsfragments/2.bugfix': 'An ``open end.',
  });
  expect(await fraglog.importProject({ cwd: project.root })).toMatchObject({
    tools: ['towncrier'],
    problems: [{ file: project.path('newsfragments/2.bugfix'), line: 1, severity: 'error' }],
  });
  expect(project.has('changelogs/fragments/1-bugfix.yml')).toBe(true);
});

test('it looks after a history, and combines collections, from cwd', async () => {
  const folder = 'ansible_collections/acme/net';
  const project = new Sandbox({
    'old.yml': 'acme.net: 0.0.0\n',
    [`${folder}/galaxy.yml`]: galaxy('1.0.0'),
    [`${folder}/${CONFIG}`]: config(),
    [`${folder}/${HISTORY}`]: `# A comment.\n${FIRST_RELEASE.replaceAll("'", '')}`,
  });
  const cwd = project.path(folder);
  expect(
    (await fraglog.lintChangelogYaml({ cwd: project.root, path: `${folder}/${HISTORY}` })).problems,
  ).toMatchObject([{ rule: 'history-date' }]);
  expect((await fraglog.lintChangelogYaml({ cwd, fix: true })).fixed).toEqual([
    path.join(cwd, HISTORY),
  ]);
  expect(await fraglog.reformat({ cwd })).toMatchObject({
    files: [{ change: 'updated' }],
    warnings: [{ rule: 'dropped' }],
  });
  const { document } = await fraglog.combine({
    cwd: project.root,
    collections: 'ansible_collections',
    from: 'old.yml',
    portingGuide: true,
  });
  expect(document).toMatchObject({
    porting_guide: true,
    collections: [{ name: 'acme.net', to: '1.0.0' }],
  });
});
