// Commands that write, each with a project to run in. `holds` is a text that must end up once in `file`.
import { json } from '../plain-projects.js';
import { inFolder } from '../repositories.js';
import {
  collection,
  CONFIG,
  config,
  type Files,
  fragments,
  galaxy,
  HISTORY,
  plugin,
  Sandbox,
} from '../support.js';
import { DATE } from './processes.js';

interface Scenario {
  args: string[];
  make: () => Sandbox | Promise<Sandbox>;
  holds: string;
  file?: string;
  /** The exit code of a run that finds the work done. */
  whenDone?: number;
}

const ONE_OUTPUT = 'output_formats: [rst]\n';
const FRAGMENTS = fragments({
  '1-fix.yml': 'bugfixes:\n  - ping - mend the timeout.\n',
  '2-add.yml': 'minor_changes:\n  - ping - add ``count``.\n',
});

const NPM = { 'package.json': json({ name: 'demo', version: '1.0.0' }) };
const OLD_CHANGELOG = '# Changelog\n\n## 1.0.0\n\n- First.\n';
const UNRELEASED = OLD_CHANGELOG.replace(
  '##',
  '## Unreleased\n\n### Added\n\n- Mend it.\n- More.\n\n##',
);
const WORKSPACE = {
  'package.json': json({ private: true, workspaces: ['packages/*'] }),
  'packages/a/package.json': json({ name: 'a', version: '1.0.0' }),
  'packages/b/package.json': json({ name: 'b', version: '1.0.0', dependencies: { a: '^1.0.0' } }),
};
const LOCK = json({
  lockfileVersion: 3,
  packages: {
    'packages/a': { version: '1.0.0' },
    'packages/b': { version: '1.0.0', dependencies: { a: '^1.0.0' } },
  },
});

async function setUp(command: string, files: Files) {
  const box = new Sandbox(files);
  await box.ok(command);
  return box;
}

export const PLAIN = {
  args: ['release', ...DATE],
  make: () => collection(FRAGMENTS),
  holds: 'mend the timeout',
};

const RELEASES: Record<string, Scenario> = {
  plain: PLAIN,
  'automatic version, bump, summary, archive, plugin and guide': {
    args: ['release', '--version', 'auto', '--bump', '--summary', 'Second.', '--strict', ...DATE],
    make: () =>
      collection({
        'galaxy.yml': galaxy('1.0.0'),
        [CONFIG]: config(
          `${ONE_OUTPUT}archive_path_template: old/{version}\nfraglog:\n  porting_guide: GUIDE.md\n`,
        ),
        'changelogs/lint-ignore.txt':
          'changelogs/fragments/2-add.yml rst-syntax  # meant\nplugins/modules/later.py future-plugin\n',
        'plugins/modules/ping.py': plugin('Ping a host', '1.1.0'),
        'plugins/modules/later.py': plugin('Wait for its own release', '1.2.0'),
        ...FRAGMENTS,
        ...fragments({
          '2-add.yml': 'deprecated_features:\n  - ping - stop reading *.conf files.\n',
        }),
      }),
    holds: 'Ping a host',
    whenDone: 3,
  },
  'kept fragments that are always refreshed': {
    args: ['release', '--version', 'auto', '--summary', 'Second.', ...DATE],
    make: () =>
      collection({
        [CONFIG]: config(`${ONE_OUTPUT}keep_fragments: true\nalways_refresh: full\n`),
        ...FRAGMENTS,
      }),
    holds: 'Second.',
  },
  'a changelog that people wrote, and a fragment that is cut': {
    args: ['release', '--version', 'auto', ...DATE],
    make: () =>
      collection({
        [CONFIG]: config(ONE_OUTPUT),
        'CHANGELOG.rst': 'News\n====\n\n0.9\n---\n\n- Old.\n',
        ...fragments({ '1-fix.yml': 'bugfixes:\n  - ping - count the # of hops.\n' }),
      }),
    holds: 'count the',
  },
  'commit and tag': {
    args: ['release', '--version', 'auto', '--tag', ...DATE],
    make: () => collection({ [CONFIG]: config(ONE_OUTPUT), ...FRAGMENTS }).commit(),
    holds: 'mend the timeout',
  },
  'the first after init, in a changelog that people wrote': {
    args: ['release', '--bump', '--tag', ...DATE],
    make: async () =>
      (await setUp('init', { ...NPM, 'CHANGELOG.md': OLD_CHANGELOG }))
        .write(fragments({ 'a.yml': 'breaking: [Drop it.]\n' }))
        .commit(),
    holds: '2.0.0:',
  },
  'the first after import': {
    args: ['release', '--bump', ...DATE],
    make: () => setUp('import', { ...NPM, 'CHANGELOG.md': UNRELEASED }),
    holds: '1.1.0:',
  },
  'of packages that share a version, and one that requires them': {
    args: ['release', '--bump', ...DATE],
    make: async () => {
      const box = await setUp('init', {
        ...WORKSPACE,
        'packages/c/package.json': json({ name: 'c', version: '1.0.0' }),
      });
      for (const name of 'abc') box.write({ [`packages/${name}/${HISTORY}`]: 'ancestor: 1.0.0\n' });
      return box.write({
        [CONFIG]: `${box.read(CONFIG)}  shared_versions: [[a, c]]\n`,
        ...inFolder('packages/c', fragments({ 'c.yml': 'breaking: [Drop it.]\n' })),
      });
    },
    holds: '^2.0.0',
    file: `packages/b/${HISTORY}`,
  },
  'at a root, with a lock file that the packages share': {
    args: ['release', '--bump', '--tag', ...DATE],
    make: async () =>
      (await setUp('init', { ...WORKSPACE, 'package-lock.json': LOCK }))
        .write({ [`packages/a/${HISTORY}`]: 'ancestor: 1.0.0\n' })
        .write({ [`packages/b/${HISTORY}`]: 'ancestor: 1.0.0\n' })
        .write(inFolder('packages/a', fragments({ 'a.yml': 'breaking: [Drop it.]\n' })))
        .write(inFolder('packages/b', fragments({ 'b.yml': 'fixed: [Mend it.]\n' })))
        .commit(),
    holds: 'Mend it',
    file: `packages/b/${HISTORY}`,
  },
};

function importing(files: Files, file: string): Scenario {
  return { args: ['import'], make: () => new Sandbox(files), holds: 'Mend it', file };
}

export const SCENARIOS: Record<string, Scenario> = {
  ...Object.fromEntries(Object.entries(RELEASES).map(([name, one]) => [`release: ${name}`, one])),
  'import: towncrier': importing(
    {
      'pyproject.toml':
        '[project]\nname = "a"\nversion = "1.0.0"\n[tool.towncrier]\ndirectory = "news"\n',
      ...inFolder('news', {
        '8.bugfix.rst': 'Mend it.\n',
        '9.bugfix.rst': 'Mend it.\n',
        '10.bugfix.rst': 'Mend it.\n',
        '7.feature.rst': 'Add it.\n',
      }),
    },
    'changelogs/fragments/10-bugfix.yml',
  ),
  'import: changesets': importing(
    {
      ...WORKSPACE,
      ...inFolder('.changeset', {
        'config.json': '{}\n',
        'one.md': '---\na: minor\nb: patch\n---\n\nMend it\n',
        'two.md': '---\na: patch\n---\n\nMore\n',
      }),
    },
    'packages/b/changelogs/fragments/one.yml',
  ),
  'import: changie': importing(
    {
      '.changie.yaml':
        'changesDir: .changes\nunreleasedDir: next\nversionHeaderPath: header.md\nkinds: [{label: Fixed}]\n',
      ...inFolder('.changes/next', {
        'one.yaml': 'kind: Fixed\nbody: Mend it\n',
        'header.md': 'Small.\n',
      }),
    },
    'changelogs/fragments/one.yml',
  ),
  'import: scriv': importing(
    {
      'CHANGELOG.rst': 'Changes\n=======\n\n.. scriv-insert-here\n',
      ...inFolder('changelog.d', {
        'one.rst': 'Fixed\n-----\n\n- Mend it.\n',
        'two.rst': 'Added\n-----\n\n- Add it.\n',
      }),
    },
    'changelogs/fragments/one.yml',
  ),
  'import: reno': {
    ...importing({}, 'changelogs/fragments/a-1111111111111111.yml'),
    make: () =>
      new Sandbox(
        inFolder('releasenotes/notes', {
          'a-1111111111111111.yaml': 'prelude: First.\nfixes: [Mend it.]\n',
          'b-2222222222222222.yaml': 'prelude: Second.\nfeatures: [Add it.]\n',
        }),
      ).commit(),
  },
  'import: by hand': importing(
    { ...NPM, 'CHANGELOG.md': UNRELEASED },
    'changelogs/fragments/unreleased-01.yml',
  ),
  'lint --fix': {
    args: ['lint', '--fix'],
    make: () =>
      collection(
        fragments({
          '1-a.yml': 'bugfix:\n  - ping - Mend it\n',
          '2-b.yml': 'bugfixes:\n  - ping - count `hops`\n',
        }),
      ),
    holds: 'it.',
    file: 'changelogs/fragments/1-a.yml',
  },
  'init: a workspace, with workflows': {
    args: ['init', '--github'],
    make: () => new Sandbox(WORKSPACE),
    holds: 'packages/*',
    file: CONFIG,
  },
};
