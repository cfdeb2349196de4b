import { expect, test } from 'vitest';
import { addressOf } from '../repositories.js';
import { Sandbox } from '../support.js';
import { oldProject, placesIn, readPending, release } from './moving.js';

const NOTES = 'releasenotes/notes';
const OLD = { [`${NOTES}/old-0123456789abcdef.yaml`]: 'fixes:\n  - Old words.\n' };

test('git tells which notes are released, even one that was renamed', async () => {
  const project = oldProject(OLD, {
    [`${NOTES}/old-0123456789abcdef.yaml`]: null,
    [`${NOTES}/2025/moved-0123456789abcdef.yaml`]: 'fixes:\n  - Old words, mended.\n',
    [`${NOTES}/a-1111111111111111.yaml`]:
      'prelude: >\n  First part.\nfeatures:\n  - |\n    Add :class:`Pump`.\n',
    [`${NOTES}/b-2222222222222222.yaml`]: 'prelude: Second part.\nupgrade: Drain it first.\n',
  });
  project.tag('2.0.0.0rc1');
  project.tag('train-eol');
  await project.ok('import');
  expect(project.has(`${NOTES}/2025/moved-0123456789abcdef.yaml`)).toBe(true);
  expect(Object.values(readPending(project))).toEqual([
    {
      release_summary: 'First part.\n\nSecond part.',
      features: ['Add :class:`Pump`.'],
      upgrade: ['Drain it first.'],
    },
  ]);
  project.git('tag', '--delete', '2.0.0.0rc1');
  await release(project);
  expect(project.read('CHANGELOG.rst')).toContain('2.0.0 (2026-03-04)');
  expect((await project.ok('porting-guide')).stdout).toContain('Drain it first.');
});

test('its settings, and notes that do not fit them', async () => {
  const project = oldProject(
    {
      'reno.yaml':
        'notesdir: new\nsections:\n  - [api, API Changes]\nsemver_minor: [api]\nignore_notes: [skipped-3333333333333333.yaml]\n',
    },
    {
      'releasenotes/new/a.yaml': 'api:\n  - Fine.\n',
      'releasenotes/new/b.yaml': 'api:\n  - Fine.\nfixes:\n  - Not listed.\n',
      'releasenotes/new/c.yaml': 'api:\n  - Note: a mapping\n',
      'releasenotes/new/d.yaml': 'api:\n  - |\n    Fine.\n\n    An ``open end.\n',
      'releasenotes/new/skipped-3333333333333333.yaml': 'api: [Skipped.]\n',
    },
  );
  expect(placesIn((await project.run('import')).stderr)).toEqual([
    'releasenotes/new/b.yaml:3',
    'releasenotes/new/c.yaml:2',
    'releasenotes/new/d.yaml:5',
  ]);
  expect(Object.keys(readPending(project))).toEqual(['a.yml']);
  expect((await project.ok('status')).stdout).toContain('Next version: 1.5.0');
});

test('a shallow clone is refused, since its old notes would look new', async () => {
  const clone = new Sandbox();
  clone.git('clone', '--quiet', '--depth=1', addressOf(oldProject(OLD)), '.');
  const before = clone.tree();
  expect(await clone.run('import')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('git fetch --unshallow --tags'),
  });
  expect(clone.tree()).toEqual(before);
});

test('a subsection asks for what its section does', async () => {
  const project = oldProject(
    { 'reno.yaml': 'sections:\n  - [upgrade_api, API, 2]\n' },
    { [`${NOTES}/a.yaml`]: 'upgrade_api: [Call it anew.]\n' },
  );
  await project.ok('import');
  expect((await project.ok('status')).stdout).toContain('Next version: 2.0.0');
});
