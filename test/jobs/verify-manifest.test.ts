import { expect, test } from 'vitest';
import { collection, galaxy } from '../support.js';

test.each([
  [[], false, undefined],
  [['prune changelogs'], false, 'prune changelogs'],
  [['prune changelogs/fragments', 'prune change', 'exclude *.yaml changelogs'], false, undefined],
  [['exclude README.md changelogs/*.y[a]ml'], false, 'exclude README.md changelogs/*.y[a]ml'],
  [['global-exclude *.yaml'], false, 'global-exclude *.yaml'],
  [['global-exclude *.yml /.* changelogs [z-a]'], false, undefined],
  [['recursive-exclude changelogs **'], false, 'recursive-exclude changelogs **'],
  [['recursive-exclude changelogs *.yml', 'recursive-exclude tests **'], false, undefined],
  [['prune changelogs', 'include changelogs/changelog.yaml'], false, undefined],
  [['graft changelogs', 'global-exclude *.yaml'], false, 'global-exclude *.yaml'],
  [['include *.yaml README.md'], true, 'omit_default_directives'],
  [['recursive-include changelogs **.yaml'], true, undefined],
  [['graft changelogs'], true, undefined],
  [['global-include *'], true, undefined],
])('the directives %j (defaults omitted: %s)', async (directives, omits, culprit) => {
  const manifest = JSON.stringify({ directives, omit_default_directives: omits });
  const project = collection({ 'galaxy.yml': `${galaxy('1.0.0')}manifest: ${manifest}\n` });
  await project.ok('generate');
  const { status, stdout } = await project.run('verify');
  expect([status, /"(.+)" drops .*\[build-ignore\]/.exec(stdout)?.[1]]).toEqual([
    culprit ? 3 : 0,
    culprit,
  ]);
});
