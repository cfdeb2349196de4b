// The projects that the manual's examples run in, by the names that its comments give.
import fs from 'node:fs';
import path from 'node:path';
import { type Files, fragments, ROOT, Sandbox } from '../support.js';

const VALVE = 'plugins/modules/valve.py';
const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

function copyExample(folder = '.') {
  const box = new Sandbox();
  fs.cpSync(path.join(ROOT, 'example'), box.path(folder), { recursive: true });
  return box;
}

async function releasedCollection() {
  const box = copyExample();
  await box.ok('release', '--date', '2026-03-04');
  box.commit().tag('2.0.0');
  return box;
}

function editValve(box: Sandbox, from: string, to: string) {
  return box.write({ [VALVE]: box.read(VALVE).replace(from, to) });
}

function widget(files: Files, ...tags: string[]) {
  const box = new Sandbox(files).commit();
  box.git('remote', 'add', 'origin', 'https://github.com/acme/widget.git');
  box.tag(...tags);
  return box;
}

function npmProject() {
  return widget(
    {
      'package.json': json({ name: 'widget', version: '1.4.0' }),
      'src/version.js': "export const VERSION = '1.4.0';\n",
    },
    'v1.4.0',
  );
}

function workspace(valve = {}) {
  return widget(
    {
      'package.json': json({ private: true, workspaces: ['packages/*'] }),
      'packages/pump/package.json': json({ name: 'pump', version: '1.4.0' }),
      'packages/valve/package.json': json({ name: 'valve', version: '2.0.0', ...valve }),
    },
    'pump@1.4.0',
    'valve@2.0.0',
  );
}

export const PROJECTS: Record<string, () => Sandbox> = {
  collection: () => copyExample().commit(),
  'released collection': releasedCollection,
  'changed default': async () => editValve(await releasedCollection(), 'default: 10', 'default: 5'),
  async branch() {
    const box = await releasedCollection();
    box.branch('work');
    return editValve(box, 'changed=False', 'changed=True');
  },
  async 'new collection'() {
    const box = copyExample().write({
      changelogs: null,
      'CHANGELOG.md': null,
      'CHANGELOG.rst': null,
      'PORTING_GUIDE.md': null,
    });
    await box.ok('init');
    return box;
  },
  'fragment without a link': () =>
    copyExample().write(fragments({ '12-vlan.yml': 'bugfixes:\n  - Fix the crash.\n' })),
  async playbooks() {
    const folder = 'collections/ansible_collections/example/greenhouse';
    const box = copyExample(folder);
    fs.cpSync(box.path(`${folder}/site`), box.root, { recursive: true });
    await box.runWith({ cwd: folder }, 'release');
    const installed = 'lib/python3.12/site-packages/ansible_collections/example/greenhouse';
    fs.cpSync(box.path(folder), box.path(`.venv-new/${installed}`), { recursive: true });
    return box.write({ [`.venv/${installed}/galaxy.yml`]: 'version: 1.1.0\n' });
  },
  'npm project': npmProject,
  async 'npm project with fragments'() {
    const box = npmProject();
    await box.ok('init');
    await box.ok('new', '--section', 'added', '--text', 'Add the `--quiet` flag', '--pr', '7');
    await box.ok(
      'new',
      '--section',
      'fixed',
      '--text',
      'Close the file after an error',
      '--pr',
      '8',
    );
    return box.commit();
  },
  'towncrier project': () =>
    widget(
      {
        'pyproject.toml':
          '[project]\nname = "widget"\nversion = "1.4.0"\n\n[tool.towncrier]\nissue_format = ":issue:`{issue}`"\n',
        'newsfragments/7.feature.rst': 'Add the ``--quiet`` flag.\n',
        'newsfragments/8.misc.rst': '',
      },
      '1.4.0',
    ),
  async 'hand-written changelog'() {
    const box = new Sandbox({
      'CHANGELOG.md':
        '# Changelog\n\n## 1.4.0 (2026-01-15)\n\n### Fixed\n\n- Read the last line too\n',
    });
    await box.ok('init');
    await box.ok('new', '--section', 'fixed', '--text', 'Close the file after an error');
    return box;
  },
  workspace: () => workspace(),
  async 'workspace with a dependency'() {
    const box = workspace({ dependencies: { pump: '^1.4.0' } });
    await box.ok('init');
    return box;
  },
};
