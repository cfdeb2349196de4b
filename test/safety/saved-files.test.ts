import { describe, expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  type Files,
  FIRST_RELEASE,
  galaxy,
  HISTORY,
  plugin,
  Sandbox,
} from '../support.js';
import { DATE } from './processes.js';

const FRAGMENT = 'changelogs/fragments/1 é fix.yml';
const PLUGIN = 'plugins/modules/ping.py';
const WORDS = 'café 日本語 😀';
const RELEASE = ['release', ...DATE];
const CLEAN = {
  'galaxy.yml': galaxy('1.0.0'),
  [CONFIG]: config(`title: ${WORDS}\n`),
  [HISTORY]: FIRST_RELEASE.replace('First', WORDS),
  [FRAGMENT]: `bugfixes:\n  - ping - mend\n    ${WORDS}.\nrelease_summary: |\n  One.\n\n  Two.\ntrivial:\n  - Tests.\n`,
  [PLUGIN]: plugin(`Ping ${WORDS}`, '1.1.0'),
};

type Save = (text: string) => string | Buffer;
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** These suit any text file, and an edit must keep them. */
const ENCODINGS = Object.entries<Save>({
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16 with CRLF': (text) => utf16(`\uFEFF${crlf(text)}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  CRLF: crlf,
  'no final newline': (text) => text.trimEnd(),
});

const YAML_HABITS = Object.entries<Save>({
  'trailing tabs': (text) => text.replace(/(?<!One\.|Two\.|^)$/gm, '\t'),
  'document markers': (text) => `%YAML 1.1\n---\n${text}...\n`,
  anchors: (text) => text.replace(/^(\w+):/gm, '$1: &$1'),
});

function saved(files: Record<string, string>, save: Save): Files {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
}

async function released(files: Files, env: Record<string, string> = {}) {
  const box = new Sandbox(files);
  const { status, stderr } = await box.runWith({ env }, ...RELEASE, '--version', 'auto', '--bump');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return box;
}

let cleanFiles: Record<string, string> | undefined;

/** What the release of the clean files writes. */
async function clean(...names: string[]) {
  const box = cleanFiles ? undefined : await released(CLEAN);
  cleanFiles ??= Object.fromEntries(
    Object.keys(box!.tree()).map((name) => [name, box!.read(name)]),
  );
  return Object.fromEntries(names.map((name) => [name, cleanFiles![name]!]));
}

function expectFiles(box: Sandbox, files: Files) {
  expect(box.tree()).toMatchObject(new Sandbox(files).tree());
}

describe('every input gives the same release', () => {
  test.each(ENCODINGS)('with %s, which edited files keep', async (_name, save) => {
    const box = await released(saved(CLEAN, save));
    expectFiles(box, {
      ...(await clean('CHANGELOG.rst', 'CHANGELOG.md')),
      ...saved(await clean('galaxy.yml', HISTORY), save),
    });
  });

  test.each(YAML_HABITS)('with %s', async (_name, save) => {
    const box = await released({
      ...saved(CLEAN, save),
      [PLUGIN]: CLEAN[PLUGIN].replace('1.1.0', '&added 1.1.0\t'),
    });
    expectFiles(box, {
      ...(await clean('CHANGELOG.rst', 'CHANGELOG.md')),
      ...saved(await clean('galaxy.yml'), save),
    });
  });

  test('and the title is underlined by its width on screen', async () => {
    const line = '='.repeat('cafe'.length + 1 + 6 + 1 + 2 + ' Release Notes'.length);
    expect((await clean('CHANGELOG.rst'))['CHANGELOG.rst']).toContain(
      `${line}\n${WORDS} Release Notes\n${line}\n`,
    );
  });

  test('in any locale and time zone, and in whichever order the files were made', async () => {
    const named = ['z', 'ä', 'I', 'i', 'Z'].map((name, index) => [
      `changelogs/fragments/${name}${index}.yml`,
      `bugfixes: [${name}]`,
    ]);
    const here = await released(
      { ...CLEAN, ...Object.fromEntries(named) },
      { LC_ALL: 'C', TZ: 'Pacific/Kiritimati' },
    );
    const there = await released(
      { ...Object.fromEntries(named.reverse()), ...CLEAN },
      { LC_ALL: 'tr_TR', TZ: 'Etc/GMT+12' },
    );
    expect(there.tree()).toEqual(here.tree());
    expect(here.read(HISTORY)).toMatch(
      /- I\n +- Z\n +- i\n +- "ping[^]*- z\n +- "\\xE4"\n[^]*'2025-02-03'/,
    );
  });

  test('an existing output keeps its encoding and line ends', async () => {
    const save: Save = (text) => utf16(`\uFEFF${crlf(text)}`);
    expectFiles(
      await released({ ...CLEAN, 'CHANGELOG.md': save('Old\n') }),
      saved(await clean('CHANGELOG.md'), save),
    );
  });
});

const OTHER = { 'galaxy.yml': null, [CONFIG]: config('is_other_project: true\n') };
const MANIFESTS: [name: string, files: Files, text: string][] = [
  [
    'MANIFEST.json',
    { 'galaxy.yml': null },
    '{\n\t"collection_info": {"namespace": "a", "name": "é", "version": "1.1.0"}\n}\n',
  ],
  ['package.json', OTHER, '{\n\t"author": "é \\ud83d\\ude00",\t\n\t"version": "1.1.0"\n}\n'],
  ['pyproject.toml', OTHER, '[project]\t\nname = "é"\nversion = "1.1.0"\t\n'],
  ['lib/ansible/release.py', { 'galaxy.yml': null }, "# é\n\n__version__ = '1.1.0'\t\n"],
];

describe.each(MANIFESTS)('%s', (name, files, text) => {
  test.each<[string, Save]>([
    ['a byte-order mark and no final newline', (text) => `\uFEFF${text.trimEnd()}`],
    ['UTF-16 and CRLF', (text) => utf16(`\uFEFF${crlf(text)}`)],
  ])('is bumped with %s', async (_name, save) => {
    const box = collection({ ...files, [name]: save(text) });
    await box.ok(...RELEASE, '--version', '1.2.0', '--bump');
    expectFiles(box, { [name]: save(text.replace('1.1.0', '1.2.0')) });
  });

  test('with a merge conflict is refused by that name', async () => {
    const conflict = `${text}<<<<<<< HEAD\n=======\n>>>>>>> other\n`;
    const { status, stderr } = await collection({ ...files, [name]: conflict }).run(...RELEASE);
    expect(stderr).toContain(`${name}:${text.split('\n').length}:1: a merge-conflict marker`);
    expect(status).toBe(5);
  });
});

describe('a damaged file is explained, with its line', () => {
  const DAMAGE = Object.entries({
    'legacy code page': Buffer.from('more:\n  - café\n', 'latin1'),
    'merge-conflict marker': 'more: 1\n<<<<<<< HEAD\na: 1\n=======\na: 2\n>>>>>>> other\n',
    'second YAML document': 'more: 1\n---\na: 1\n',
    'non-breaking space': 'more:\n\xa0\xa0- a\n',
  });

  describe.each([FRAGMENT, CONFIG, HISTORY, 'galaxy.yml'] as const)('%s', (name) => {
    test.each(DAMAGE)('%s', async (cause, tail) => {
      const box = new Sandbox({
        ...CLEAN,
        [name]: Buffer.concat([Buffer.from(CLEAN[name]), Buffer.from(tail)]),
      });
      const { status, stdout, stderr } = await box.run(...RELEASE);
      expect(stdout + stderr).toMatch(
        new RegExp(`^${name}:${CLEAN[name].split('\n').length + 1}:\\d+: .*${cause}`),
      );
      expect(status).toBe(name === FRAGMENT ? 3 : 5);
    });
  });

  test('in plugins, which then stop nothing', async () => {
    const sources = DAMAGE.map(([, tail], index) => {
      const source = plugin('Ping', '1.1.0', tail.toString('latin1'));
      return [
        `plugins/modules/p${index}.py`,
        Buffer.from(source, Buffer.isBuffer(tail) ? 'latin1' : 'utf8'),
      ];
    });
    const { stderr } = await collection(Object.fromEntries(sources)).ok(...RELEASE);
    for (const [index, [cause]] of DAMAGE.entries())
      expect(stderr).toMatch(new RegExp(`p${index}\\.py:5:\\d+: warning: .*${cause}`));
  });
});

describe('loose spellings', () => {
  test('an unquoted date, a v before a version and .YML are understood', async () => {
    const box = collection({
      'galaxy.yml': galaxy('v1.1.0'),
      [CONFIG]: config('ignore_other_fragment_extensions: true\n'),
      [HISTORY]: FIRST_RELEASE.replace('1.0.0', 'v1.0.0').replaceAll("'", ''),
      'changelogs/fragments/1-FIX.YML': CLEAN[FRAGMENT],
    });
    expect(await box.ok(...RELEASE)).toMatchObject({
      stdout: expect.stringContaining('Released 1.1.0: a summary and 1 entry'),
    });
    expect((await box.ok('notes', 'v1.0.0')).stdout).toContain('Released on 2025-01-01.');
  });

  test('a version that YAML reads as a number keeps its digits', async () => {
    const box = collection({
      'galaxy.yml': galaxy('1.20'),
      [CONFIG]: config('use_semantic_versioning: false\n'),
      [HISTORY]: FIRST_RELEASE.replace('1.0.0', '1.10'),
    });
    await box.ok(...RELEASE);
    expect(box.read('CHANGELOG.rst').match(/^v.*/gm)).toEqual(['v1.20', 'v1.10']);
    expect(box.read(HISTORY)).toContain("  '1.20':\n");
  });

  test('and is explained where versions are semantic', async () => {
    const { stderr } = await collection({ 'galaxy.yml': galaxy('1.10') }).run(...RELEASE);
    expect(stderr).toContain('galaxy.yml:3:10: "1.10" is not a semantic version such as 1.2.0');
  });

  test.each(['', '---\n', '{}\n', '# Licence\n'])(
    'an empty history, %j, takes a first release',
    async (text) => {
      const box = collection({ [HISTORY]: text });
      await box.ok(...RELEASE);
      const comment = text.startsWith('#') ? text : '';
      expect(box.read(HISTORY)).toBe(
        `${comment}ancestor: null\nreleases:\n  1.1.0:\n    release_date: '2025-02-03'\n`,
      );
    },
  );
});
