import { expect, test } from 'vitest';
import { oldProject, placesIn, readConfig, readPending, release } from './moving.js';

const KINDS = `changesDir: .changes
unreleasedDir: unreleased
versionFormat: '## {{.Version}} on {{.Time.Format "2006-01-02"}}'
kinds:
  - label: ✨ New
    key: added
    auto: minor
  - label: Removed
    auto: patch
`;

test('kinds, levels, the format of a change, and replacements', async () => {
  const project = oldProject(
    {
      '.changie.yaml': `${KINDS}changeFormat: '* [#{{.Custom.Issue}}](https://bugs.example.com/{{.Custom.Issue}}) {{.Body}}'
versionHeaderPath: header.md
replacements:
  - path: src/*.go
    find: 'Version = ".*"'
    replace: 'Version = "{{.Version}}"'
`,
      'src/version.go': 'const Version = "v1.4.0"\n',
      'src/main.go': 'package main\n',
    },
    {
      '.changes/unreleased/Removed-1.yaml':
        '# Ask before the release\nkind: Removed\ncomponent: api\nbody: Drop `a`\ntime: 2026-01-01T00:00:00Z\ncustom:\n  Issue: "7"\n  Team: pumps\n',
      '.changes/unreleased/header.md': 'A small release.\n',
    },
  );
  expect((await project.ok('import')).stderr).toBe('');
  expect(project.read('changelogs/fragments/Removed-1.yml')).toContain(
    '# Ask before the release\n',
  );
  await project.ok('release', '--version', 'auto', '--bump', '--date', '2026-03-04');
  expect(project.read('src/version.go')).toBe('const Version = "v1.4.1"\n');
  expect(project.read('CHANGELOG.md')).toContain(
    '## v1.4.1 on 2026-03-04\n\nA small release.\n\n### Removed\n\n- api: [#7](https://bugs.example.com/7) Drop `a` (Team: pumps)\n',
  );
});

test('a format with logic is not run, and every value is kept', async () => {
  const project = oldProject(
    {
      '.changie.yml': `${KINDS}changeFormat: '- {{.Body}}{{if .Custom.PR}} ([PR](https://example.com/pull/{{ .Custom.PR }})){{end}}'\n`,
    },
    { '.changes/unreleased/a.yaml': 'kind: added\nbody: Add `$&`\ncustom:\n  PR: 12\n' },
  );
  await project.ok('import');
  expect(readPending(project)).toEqual({
    'a.yml': { added: ['Add `$&` ([#12](https://example.com/pull/12))'] },
  });
  await release(project);
  expect(project.read('CHANGELOG.md')).toContain('## v1.5.0 on 2026-03-04\n\n### ✨ New\n');
});

test("projects become packages, and what is not changie's stays", async () => {
  const project = oldProject(
    {
      '.changie.yaml': `${KINDS}projects:\n  - {label: UI, key: ui, changelog: web/CHANGELOG.md}\n`,
      '.changes/ui/v1.0.0.md': '## v1.0.0\n',
    },
    {
      '.changes/unreleased/a.yaml': 'project: ui\nkind: added\nbody: Words\n',
      '.changes/unreleased/b.yaml': 'project: ui\nkind: odd\nbody: Words\n',
      '.changes/unreleased/c.yaml': 'project: ui\nkind: added\nbody: One\nbody: Two\n',
      '.changes/unreleased/d.yaml': 'project: ui\nkind: added\nbody: One\nnote: Two\n',
    },
  );
  expect(placesIn((await project.run('import')).stderr)).toEqual([
    '.changes/ui/v1.0.0.md:1',
    '.changes/unreleased/b.yaml:2',
    '.changes/unreleased/c.yaml:3',
    '.changes/unreleased/d.yaml:4',
  ]);
  expect(readConfig(project).fraglog.packages).toEqual(['web']);
  expect(readPending(project, 'web/')).toEqual({ 'a.yml': { added: ['Words'] } });
});

test('words that follow a body stay out of its code', async () => {
  const project = oldProject(
    { '.changie.yaml': `${KINDS}changeFormat: '- {{.Body}} by {{.Custom.Team}}'\n` },
    {
      '.changes/unreleased/a.yaml':
        'kind: added\nbody: "Try:\\n```\\npump\\n```"\ncustom: {Team: pumps}\n',
    },
  );
  expect((await project.ok('import')).stderr).toBe('');
  expect(readPending(project)['a.yml'].added).toEqual(['Try:\n```\npump\n```\n\nby pumps']);
});
