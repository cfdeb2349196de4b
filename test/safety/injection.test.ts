import fs from 'node:fs';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import {
  collection,
  CONFIG,
  config,
  type Files,
  fragments,
  HISTORY,
  plugin,
  Sandbox,
} from '../support.js';
import { DATE, IS_WINDOWS } from './processes.js';

const RELEASE = ['release', ...DATE];
const ESCAPE = '\x1b[31m';
const MARKS = `<script>x</script> "><img src=x onerror=y> ![a](b) [c](javascript:d) {{ 6 | times: 7 }} ${ESCAPE}`;
const TITLE = `${MARKS}\n\n# Heading\n\n.. raw:: html\n\n   <b>\0`;
const LINKS = [
  'javascript:alert(1)',
  'JaVaScRiPt:x',
  'data:text/html,x',
  'vbscript:x',
  'java\\ script:x',
  '&#106;avascript:x',
];
const ENTRIES = [
  MARKS,
  '``</code><script>``',
  '`a <https://example.com/"onmouseover="x>`__',
  '`<script> b <https://example.com/)<b>`__ </li></ul>',
  'Code::\n\n  ```\n  <script>\n\n.. code:: "><script>\n\n  x',
  '.. raw:: html\n\n   <script>x</script>\n\n.. include:: galaxy.yml',
  ...LINKS.map((url, index) => `\`link ${index} <${url}>\`__ and ${url}`),
];

/** A history may hold what `lint` would refuse in a fragment. JSON is YAML. */
function hostile(more = '') {
  const item = { name: TITLE, description: MARKS, namespace: TITLE };
  const release = {
    codename: TITLE,
    release_date: TITLE,
    changes: { release_summary: MARKS, [MARKS]: ENTRIES },
    modules: [item],
    plugins: { [TITLE]: [item] },
  };
  const [title, section] = [TITLE, MARKS].map((text) => JSON.stringify(text));
  return collection({
    [CONFIG]: config(
      `title: ${title}\nprelude_section_title: ${title}\nsections: [[${section}, ${title}]]\n${more}`,
    ),
    [HISTORY]: JSON.stringify({ releases: { '1.0.0': release } }),
  });
}

function expectInert(html: string) {
  const tags = html.match(/<[^>]*>?/g)!;
  const harmless =
    /^<\/?(?:p|ul|li|h\d|a|code|pre|em|strong|section)(?: (?:id|class|href)="[^"<]*")*>$/;
  expect(tags.filter((tag) => !harmless.test(tag))).toEqual([]);
  expect(
    tags.filter((tag) => /href="(?!#|https:\/\/example\.com\/|&amp;|java%20)/.test(tag)),
  ).toEqual([]);
  expect(html.match(/<h1/g)).toHaveLength(1);
  expect(html).toContain('{{ 6 | times: 7 }}');
  expect(html).not.toMatch(/[^\n -\uffff]|namespace: acme/);
}

describe('hostile entries, titles, codenames and descriptions stay text', () => {
  test('in HTML', async () => {
    const { stdout } = await hostile().ok('notes', '--format', 'html');
    expect(stdout).not.toMatch(/<script|<img|<b>/);
    expectInert(/<main[^>]*>([^]*)<\/main>/.exec(stdout)![1]!);
  });

  test.each(['compatible', 'clean'])('in %s Markdown', async (style) => {
    const box = hostile(`fraglog:\n  markdown_style: ${style}\n`);
    await box.ok('generate');
    expectInert(marked.parse(box.read('CHANGELOG.md'), { async: false }));
  });

  test('in RST titles', async () => {
    const box = hostile();
    await box.ok('generate');
    const rst = box.read('CHANGELOG.rst');
    const titles = [...rst.matchAll(/^(.+)\n([=~^-]{4,})$/gm)];
    expect(titles.length).toBeGreaterThan(5);
    for (const [, title, line] of titles) expect(line).toHaveLength(title!.length);
    expect(rst).not.toMatch(/^(?:\.\. raw|# Heading)|[^\n -\uffff]/m);
  });

  test("in a plugin's description, which stays on one line", async () => {
    const box = collection({
      'plugins/modules/ping.py': plugin('"a\\N  .. raw:: html\\n\\n  b"', '1.1.0'),
    });
    await box.ok(...RELEASE);
    expect(box.read('CHANGELOG.rst')).toContain('- acme.net.ping - a .. raw:: html b\n');
  });

  test("in a project's own template", async () => {
    const box = hostile().write({
      'changelogs/templates/notes.liquid': '# {{ title }}\n\n{{ release.codename }}\n',
    });
    expectInert(marked.parse((await box.ok('notes')).stdout, { async: false }));
  });
});

describe.skipIf(IS_WINDOWS)('hostile file names', () => {
  const NAMES = [`${ESCAPE}\n::error::x.yml`, '--force.yml', ':(glob)*.yml', '$(touch x) "a".yml'];

  test('and texts cannot drive a terminal or start a line', async () => {
    const box = collection({
      ...fragments({
        [NAMES[0]!]: `bugfixes:\n  - ${JSON.stringify(MARKS.replace(/!.*d\)/, ''))}\n`,
      }),
      'plugins/modules/ping.py': plugin(JSON.stringify(`Ping ${ESCAPE}`), '1.1.0'),
    });
    const commands = [
      ['lint'],
      ['status'],
      ['plugins'],
      ['notes', '--unreleased'],
      [...RELEASE, '--dry-run'],
      RELEASE,
    ];
    for (const args of commands) {
      const { stdout, stderr } = await box.ok(...args);
      expect(stdout + stderr, args.join(' ')).not.toMatch(/[^\t\n -\uffff]|^::/m);
    }
  });

  test('are only paths to git', async () => {
    const entries = NAMES.map((name, index) => [name, `bugfixes:\n  - Mend ${index}.\n`]);
    const box = collection({
      ...fragments(Object.fromEntries(entries)),
      'other.yml': 'a',
    }).commit();
    await box.write({ 'other.yml': 'b' }).ok(...RELEASE, '--tag');
    expect(box.git('status', '--porcelain')).toBe(' M other.yml');
    expect(box.git('show', '--format=', '--name-status').match(/^D/gm)).toHaveLength(NAMES.length);
  });
});

test('a tag cannot be an option of git', async () => {
  const box = collection({
    [CONFIG]: config('fraglog:\n  tag_template: --file={version}\n'),
  }).commit();
  expect((await box.run(...RELEASE, '--tag')).stderr).toContain(
    'git does not take "--file=1.1.0" as the name of a tag',
  );
  expect(box.git('status', '--porcelain')).toBe('');
});

test('raw and include are lint errors wherever they stand', async () => {
  const all = [
    '.. raw:: html\n\n   <b>',
    '.. INCLUDE:: galaxy.yml',
    '.. note::\n\n   - .. raw :: html\n\n        <b>',
    '.. |a| raw:: html\n\n   <b>',
    '.. container:: a\n\n   .. include:: galaxy.yml',
    '.. container::\n\n   .. |a|\n      raw:: html\n\n      <b>',
    '.. role:: a(raw)',
    '.. role::\n   a(raw)\n   :format: html',
    '.. csv-table::\n   :file: galaxy.yml',
    '.. csv-table::\n   :*file*: galaxy.yml',
    '.. csv-table::\n   :fi\\le: galaxy.yml',
    '+------------------+\n| .. include:: a.b |\n+------------------+',
  ];
  const box = collection(
    fragments({
      '1-a.yml': `bugfixes:\n${all.map((text) => `- ${JSON.stringify(text)}\n`).join('')}`,
    }),
  );
  const lines = (await box.run('lint')).stdout.match(
    /(?<=1-a\.yml:)\d+(?=.*\[unsafe-directive\])/g,
  );
  expect([...new Set(lines)]).toEqual(all.map((_, index) => String(index + 2)));
});

describe('paths stay inside the project', () => {
  const SECRET = 'bugfixes:\n  - The secret.\n';

  /** Releases a project in `in/`, beside a folder `out/` that it must neither read nor change. */
  async function attempt(files: Files, links: Record<string, string> = {}, ...flags: string[]) {
    const own = {
      ...collection(fragments({ '1-a.yml': 'bugfixes:\n  - Mend.\n' })).tree(),
      ...files,
    };
    const box = new Sandbox({
      ...Object.fromEntries(Object.entries(own).map(([name, text]) => [`in/${name}`, text])),
      'out/a.yml': SECRET,
      'out/notes.liquid': SECRET,
      'out/a.py': plugin('The secret', '1.1.0'),
    });
    for (const [link, target] of Object.entries(links)) {
      box.write({ [`in/${link}`]: null });
      fs.symlinkSync(box.path(target), box.path(`in/${link}`));
    }
    const outside = () => Object.entries(box.tree()).filter(([name]) => !name.startsWith('in/'));
    const before = outside();
    const { status, stdout, stderr } = await box.runWith({ cwd: 'in' }, ...RELEASE, ...flags);
    expect(outside()).toEqual(before);
    const written = box.has('in/CHANGELOG.md') ? box.read('in/CHANGELOG.md') : '';
    expect(stdout + stderr + written).not.toContain('secret');
    return { status, message: stdout + stderr };
  }

  test.each([
    'notesdir: ../../out',
    'changes_file: ../../out/history.yaml',
    'changelog_filename_template: ../../out/a.rst',
    'changelog_filename_template: ../.git/hooks/a.rst',
    'archive_path_template: ../out/{version}',
    'fraglog: { porting_guide: ../out/a.md }',
  ])('%s', async (setting) => {
    const { status, message } = await attempt({ [CONFIG]: config(`${setting}\n`) });
    expect(message).toMatch(/config\.yaml:[78]:\d+: ".*" leads out of the project's files/);
    expect(status).toBe(5);
  });

  test('a version', async () => {
    const files = { [CONFIG]: config('archive_path_template: "{version}"\n') };
    expect((await attempt(files, {}, '--version', '1.1.0+/../../out')).message).toContain(
      'is not a semantic version',
    );
  });

  test.skipIf(IS_WINDOWS).each([
    ['CHANGELOG.rst', 'out/new.rst'],
    [HISTORY, 'out/a.yml'],
    ['galaxy.yml', 'out/a.yml'],
    ['changelogs/fragments', 'out'],
    ['changelogs/fragments/2-b.yml', 'out/a.yml'],
    ['changelogs/lint-ignore.txt', 'out/a.yml'],
    ['changelogs/templates/changelog.liquid', 'out/notes.liquid'],
  ])('a link at %s', async (link, target) => {
    const { status, message } = await attempt({}, { [link]: target });
    expect(message).toContain('leads out of the project');
    expect(status).not.toBe(0);
  });

  test.skipIf(IS_WINDOWS)('a link at a folder of plugins is not followed', async () => {
    expect((await attempt({}, { 'plugins/modules': 'out' })).status).toBe(0);
  });

  test.each(['include', 'render', 'layout'])("a template's %s", async (tag) => {
    const { message } = await attempt({
      'changelogs/templates/changelog.liquid': `{% ${tag} '../../../out/notes.liquid' %}`,
    });
    expect(message).toContain('only .liquid files in changelogs/templates can be included');
  });

  test('but a path on the command line may leave it', async () => {
    const elsewhere = new Sandbox();
    await collection().ok('generate', '--output', elsewhere.path('all changes.md'));
    expect(elsewhere.read('all changes.md')).toContain('First');
  });
});
