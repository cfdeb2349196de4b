// Runs everyday commands below the folder that is given, and leaves transcript.txt there.
const fs = require('node:fs');
const path = require('node:path');
const { EXAMPLE, Project, RELEASE } = require('./project.cjs');

const top = path.resolve(process.argv[2]);
const open = (name, files) => new Project(path.join(top, 'größe 1', name), files);
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const FIX = ['--text', 'Fix the crash on start'];

/** The exit code is asked for, since two systems that fail alike would otherwise pass. */
function run(project, args, expected = 0) {
  const { status, stdout, stderr } = project.run(args);
  const entry = `$ ${path.basename(project.root)}: ${args.join(' ')}\n${stdout}${stderr}exit ${status}\n\n`;
  if (status !== expected) throw new Error(`expected exit ${expected}\n${entry}`);
  fs.appendFileSync(path.join(top, 'transcript.txt'), entry);
}

const collection = open('collection').copy(EXAMPLE);
run(collection, ['new', '--section', 'bugfixes', ...FIX, '--pr', '26']);
run(collection, ['lint']);
collection.write({
  'changelogs/fragments/25-valve.yml':
    'bugfixes:\r\n  - valve - fix the crash from #12 (https://example.com/pull/25).\r\n',
});
for (const format of ['json', 'sarif', 'github']) run(collection, ['lint', '--format', format], 3);
run(collection, ['lint', '--fix']);
run(collection, RELEASE);

const plain = open('plain', { 'package.json': json({ name: 'widget', version: '1.4.0' }) });
run(plain, ['init']);
run(plain, ['new', '--section', 'fixed', ...FIX]);
run(plain, RELEASE);

const workspace = open('workspace', {
  'package.json': json({ private: true, workspaces: ['packages/*'] }),
  'packages/pump/package.json': json({ name: 'pump', version: '1.4.0' }),
  'packages/valve/package.json': json({
    name: 'valve',
    version: '2.0.0',
    dependencies: { pump: '1.4.0' },
  }),
});
run(workspace, ['init']);
run(workspace, ['new', '--package', 'packages/pump', '--section', 'fixed', ...FIX]);
run(workspace, RELEASE);

const OLD_TOOLS = {
  towncrier: {
    'towncrier.toml': '[tool.towncrier]\npackage = "widget"\npackage_dir = "src"\n',
    'src/widget/newsfragments/7.feature.rst': 'Add the ``--quiet`` flag.\n',
    'newsfragments/8.bugfix.rst': 'Close the file.\n',
  },
  'towncrier with a directory': {
    'towncrier.toml':
      '[tool.towncrier]\npackage = "widget"\npackage_dir = "src"\ndirectory = "docs/news"\n',
    'docs/news/+aux.feature.rst': 'Add the ``--quiet`` flag.\n',
    'src/widget/newsfragments/8.bugfix.rst': 'Close the file.\n',
  },
  changesets: {
    '.changeset/config.json': '{}\n',
    '.changeset/quiet-flag.md': '---\n"widget": minor\n---\n\nAdd the `--quiet` flag.\n',
  },
  changie: {
    '.changie.yaml':
      'changesDir: .changes\nunreleasedDir: unreleased\nchangelogPath: docs/CHANGELOG.md\nkinds:\n  - label: Added\n    auto: minor\n',
    '.changes/unreleased/Added-1.yaml': 'kind: Added\nbody: Add the `--quiet` flag.\n',
  },
  scriv: {
    'changelog.d/scriv.ini': '[scriv]\nformat = md\noutput_file = docs/CHANGELOG.md\n',
    'changelog.d/20260301_120000_quiet.md': '### Added\n\n- Add the `--quiet` flag.\n',
  },
  unreleased: {
    'CHANGELOG.md':
      '# Changelog\r\n\r\n## Unreleased\r\n\r\n### Added\r\n\r\n- Add the `--quiet` flag.\r\n\r\n## 1.4.0 - 2026-01-02\r\n\r\n### Fixed\r\n\r\n- Close the file.\r\n',
  },
};
for (const [tool, files] of Object.entries(OLD_TOOLS)) {
  const old = open(tool, { ...files, 'package.json': json({ name: 'widget', version: '1.4.0' }) });
  run(old, ['import']);
  run(old, RELEASE);
}

const site = open('site', {
  'ansible.cfg': '[defaults]\ncollections_path = ./none:./vendor\n',
  'roles/night/tasks/main.yml': '- example.greenhouse.heater:\n    name: south\n',
})
  .copy(path.join(EXAMPLE, 'site'))
  .copy(collection.root, 'vendor/ansible_collections/example/greenhouse');
const IMPACT = ['impact', '--from', 'old-requirements.yml'];
run(site, IMPACT, 3);
run(site, [...IMPACT, '--format', 'json'], 3);
run(site, [...IMPACT, '--output', 'reports/impact.html'], 3);
