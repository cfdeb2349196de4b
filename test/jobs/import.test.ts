import fs from 'node:fs';
import { expect, test } from 'vitest';
import { oldProject, placesIn, readConfig, readPending } from '../importers/moving.js';
import { CONFIG, collection, fragments, Sandbox } from '../support.js';

const SETTINGS = { 'towncrier.toml': '[tool.towncrier]\n' };
const PENDING = {
  'newsfragments/1.bugfix': 'Mend ``a``.\n',
  'newsfragments/2.doc': 'Explain it.\n',
};

test('a dry run prints a diff that does the same, and a second run changes nothing', async () => {
  const patched = oldProject(SETTINGS, PENDING);
  const before = patched.tree();
  const { stdout } = await patched.ok('import', '--dry-run');
  expect(patched.tree()).toEqual(before);
  patched.write({ '.git/diff': stdout }).git('apply', '.git/diff');

  const project = oldProject(SETTINGS, PENDING);
  await project.ok('import');
  const after = project.tree();
  expect(readPending(patched)).toEqual(readPending(project));
  expect((await project.ok('import')).stdout).toContain('Nothing was imported');
  expect(project.tree()).toEqual(after);
});

test('a run that was cut short before it removed the old files is finished', async () => {
  const project = oldProject(SETTINGS, PENDING);
  await project.ok('import');
  const after = project.tree();
  await project.write(PENDING).ok('import');
  expect(project.tree()).toEqual(after);
});

test('a later fragment of the same name gets a file of its own', async () => {
  const project = oldProject(SETTINGS, PENDING);
  await project.ok('import');
  await project.write({ 'newsfragments/1.bugfix': 'Mend more.\n' }).ok('import');
  expect(readPending(project)).toMatchObject({
    '1-bugfix.yml': { bugfix: ['Mend ``a``. (#1)'] },
    '1-bugfix-2.yml': { bugfix: ['Mend more. (#1)'] },
  });
});

test('init points to import, whose settings replace its unused config', async () => {
  const project = oldProject(SETTINGS, PENDING);
  expect((await project.ok('init')).stdout).toContain(
    '"fraglog import" brings over what is pending in towncrier',
  );
  await project.ok('import');
  expect(readConfig(project).output).toEqual([{ file: 'NEWS.rst', format: 'rst' }]);
});

test('a config in use stays, and entries take its sections and its markup', async () => {
  const project = oldProject(SETTINGS, PENDING);
  await project.ok('init');
  project.write(fragments({ 'own.yml': 'added:\n  - Ours.\n' }));
  const config = project.read(CONFIG);
  const { status, stderr, stdout } = await project.run('import');
  expect([status, placesIn(stderr)]).toEqual([3, ['newsfragments/2.doc:1']]);
  expect(stderr).toContain('add "doc" to "sections"');
  expect(stdout).not.toContain('Left for you to remove');
  expect(project.read(CONFIG)).toBe(config);
  expect(readPending(project)['1-bugfix.yml']).toEqual({ fixed: ['Mend `a`. (#1)'] });
});

test('files that cannot be read stay, each named', async () => {
  const outside = new Sandbox({ secret: 'Not ours.' });
  const project = oldProject(SETTINGS, {
    'newsfragments/1.bugfix': Buffer.from([0x61, 0xe9, 0x20]),
    'newsfragments/2.bugfix': '<<<<<<< ours\nOne\n=======\nTwo\n>>>>>>> theirs\n',
    'newsfragments/3.bugfix': 'Fine.\n\n.. include:: /etc/passwd\n',
    'newsfragments/4.bugfx': 'Misnamed.\n',
  });
  fs.symlinkSync(outside.path('secret'), project.path('newsfragments/5.bugfix'));
  const { status, stderr } = await project.run('import');
  expect(status).toBe(3);
  expect(placesIn(stderr)).toEqual(
    ['1.bugfix:1', '2.bugfix:1', '3.bugfix:3', '4.bugfx:1', '5.bugfix:1'].map(
      (place) => `newsfragments/${place}`,
    ),
  );
  expect(fs.readdirSync(project.path('newsfragments'))).toHaveLength(5);
  expect(readPending(project)).toEqual({});
});

test.each([
  ['[tool.towncrier]\n\nfilename = [1]\n', 'towncrier.toml:3:1: "filename" must be text'],
  [
    '[tool.towncrier]\ndirectory = "../news"\n',
    'towncrier.toml:2:1: "../news" leads out of the project',
  ],
  ['[tool.towncrier]\nname = \n', 'towncrier.toml:2:'],
])('settings such as %j stop it before it writes', async (settings, message) => {
  const project = new Sandbox({ 'towncrier.toml': settings, ...PENDING });
  const before = project.tree();
  expect(await project.run('import')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining(message),
  });
  expect(project.tree()).toEqual(before);
});

test.each([
  [
    { '.changie.yaml': 'kinds:\n  - label: New\n    auto: Minor\n' },
    '.changie.yaml:3:5: "auto" must be one of',
  ],
  [{ 'setup.cfg': '[scriv]\nformat = markdown\n' }, 'setup.cfg:2:1: "format" must be one of'],
])('a choice that the tool does not have is not guessed at: %j', async (files, message) => {
  expect(await new Sandbox(files).run('import')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining(message),
  });
});

test('with nothing to import it names the way on', async () => {
  expect(await new Sandbox().run('import')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('"fraglog init"'),
  });
});

test('a collection that has a config is left as it is', async () => {
  const project = collection();
  await project.ok('generate');
  const before = project.tree();
  await project.ok('import');
  expect(project.tree()).toEqual(before);
});
