import { expect, test } from 'vitest';
import { placesIn, readConfig } from '../importers/moving.js';
import { type Files, fragments, Sandbox } from '../support.js';

const FIX = fragments({ 'a.yml': 'fixed: [Mend it.]\n' });

/** The files at one version. `other` is that of a dependency. */
function listFiles(version: string, other: string): Files {
  return {
    'pyproject.toml': `[project]\nname = "pump"\nversion = "${version}"\ndependencies = [\n  "valve==${other}",\n]\n`,
    'requirements.txt': `valve==${other}\n`,
    'pump/__init__.py': `__version__ = '${version}'\r\nVALVE = '9.1.0'\r\n`,
    'pump/gauge.py': `""".. versionadded:: ${other}"""\n`,
    'rust/Cargo.toml': `[package]\nname = "core"\nversion = "${version}"\n\n[dependencies.valve]\nversion = "${other}"\n`,
    'rust/Cargo.lock': `[[package]]\nname = "core"\nversion = "${version}"\n\n[[package]]\nname = "valve"\nversion = "${other}"\nsource = "registry"\n`,
    'demo/uv.lock': `[[package]]\nname = "pump"\nversion = "${version}"\n\n[[package]]\nname = "valve"\nversion = "${other}"\n`,
    'docs/café "a".md': `uses: acme/pump@v${version}\nuses: acme/valve@v${other}\nGet /v${version}/pump-${version}.tar.gz.\n`,
    'vendor/valve/about.py': `version = "${other}"\n`,
    'docs/history.md': `[Unreleased]: https://example.com/compare/v${other}...HEAD\n`,
    VERSION: `${version}\n`,
  };
}

function released(filesAt: (version: string) => Files, versions = ['1.1.0', '1.2.0']) {
  const box = new Sandbox();
  for (const version of versions) box.write(filesAt(version)).commit().tag(`v${version}`);
  return box;
}

test('what the last release changed is bumped, and no pin or remark that moved with it', async () => {
  const box = released((version) => listFiles(version, version));
  expect((await box.ok('init')).stderr).toBe('');
  expect((await box.write(FIX).ok('release', '--bump')).stderr).toBe('');
  const wanted = listFiles('1.2.1', '1.2.0');
  expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, box.read(name)]))).toEqual(
    wanted,
  );
});

test('a release may take several commits, and go on to a development version', async () => {
  const at = (version: string) => ({ 'lib/about.rb': `VERSION = "${version}"\n` });
  const box = released(at, ['1.1.0']).write(at('1.2.0')).commit().commit();
  box.tag('v1.2.0');
  box.write(at('1.3.0-dev'));
  expect(placesIn((await box.ok('init')).stderr)).toEqual(['lib/about.rb:1']);
  await box.write(FIX).ok('release', '--bump');
  expect(box.read('lib/about.rb')).toBe('VERSION = "1.3.0"\n');
});

test('a place that --bump does not write is named, and never edited', async () => {
  const box = released((version) => ({
    'package.json': `{"name":"pump","version":"${version}"}`,
    'about.py': `version_info = (${version.replaceAll('.', ', ')})\n`,
    'conf.py': `version = "${version.slice(0, 3)}"\n`,
    'CITATION.cff': `version: ${version}\ndate-released: 2026-01-02\n`,
  }));
  expect(placesIn((await box.ok('init')).stderr)).toEqual([
    'about.py:1',
    'conf.py:1',
    'CITATION.cff:2',
  ]);
  const config = box.read('changelogs/config.yaml').replace(/ {2}version_files:[^]*/, '');
  box.write({ ...FIX, 'changelogs/config.yaml': config });
  const stale = ['CITATION.cff:1', 'about.py:1'];
  expect(placesIn((await box.ok('release', '--bump')).stderr)).toEqual(stale);
  expect(placesIn((await box.ok('verify')).stderr)).toEqual(stale);
  expect(box.read('CITATION.cff')).toContain('1.2.0');
});

const APP = 'name = "pump"\n__version__ = "1.2.0"\n# Tested with valve==1.2.0\n';

test.each([
  ['.bumpversion.cfg', '[bumpversion]\ncurrent_version = 1.2.0\n\n[bumpversion:file:./app.py]\n'],
  [
    '.bumpversion.toml',
    '[tool.bumpversion]\ncurrent_version = "1.2.0"\n[[tool.bumpversion.files]]\nfilename = "app.py"\n',
  ],
  ['tbump.toml', '[version]\ncurrent = "1.2.0"\n[[file]]\nsrc = "app.py"\n'],
  ['.cz.toml', '[tool.commitizen]\nversion = "1.2.0"\nversion_files = ["app.py:__version__"]\n'],
  ['bumpver.toml', '[bumpver.file_patterns]\n"app.py" = [\'__version__ = "{version}"\']\n'],
  ['.versionrc', '{"bumpFiles":[{"filename":"app.py"},{"filename":"CHANGELOG.md"}]}'],
])('the files that %s lists are bumped, without git', async (name, settings) => {
  const box = new Sandbox({
    'CHANGELOG.md': '## 1.2.0\n\n- Old.\n',
    'app.py': APP,
    [name]: settings,
  });
  expect((await box.ok('import')).stderr).toBe('');
  await box.write(FIX).ok('release', '--bump');
  expect(box.read('app.py')).toBe(APP.replace('1.2.0', '1.2.1'));
  expect(box.read(name)).toBe(settings.replace('1.2.0', '1.2.1'));
});

test.each([
  ['indented keys', '\n  search = __version__ = "{current_version}"\n'],
  ['a tab before the sign', '\nsearch\t= __version__ = "{current_version}"\n'],
  ['a comment in the value', '\nsearch =\n# Ours\n  __version__ = "{current_version}"\n'],
  ['carriage returns', '\rsearch = __version__ = "{current_version}"\r'],
])("bumpversion's search is read with %s", async (_name, body) => {
  const box = new Sandbox({
    'package.json': '{"name":"pump","version":"1.2.0"}',
    'app.py': '__version__ = "1.2.0"\nPROTOCOL = "1.2.0"\n',
    '.bumpversion.cfg': `[bumpversion:file:app.py]${body}`,
  });
  await box.ok('init');
  expect(readConfig(box).fraglog.version_files).toEqual([
    { file: 'app.py', template: '__version__ = "{version}"' },
  ]);
});

test('a file in a legacy code page is learnt, and keeps its other bytes', async () => {
  const at = (version: string) =>
    `; Café\r\nAppVerName=Pümpe für alle ${version}©\r\nApi=1.2.0\r\n`;
  const box = new Sandbox({
    'package.json': '{"name":"pump","version":"1.2.0"}',
    'setup.iss': Buffer.from(at('1.2.0'), 'latin1'),
    'tbump.toml': '[[file]]\nsrc = "setup.iss"\nsearch = "AppVerName"\n',
  });
  expect((await box.ok('init')).stderr).toBe('');
  await box.write(FIX).ok('release', '--bump', '--version', '1.2.1');
  expect(box.tree()['setup.iss']).toBe(at('1.2.1'));
});

test('broken settings, and a listed file that is missing or lies outside, are named', async () => {
  const box = new Sandbox(
    {
      'package.json': '{"name":"pump","version":"1.2.0"}',
      '../app.py': APP,
      'tbump.toml': '[[file]]\nsrc = app.py\n',
      'setup.cfg': '[bumpversion:file:gone.py]\n[bumpversion:file:../app.py]\n',
    },
    'pump',
  );
  expect(placesIn((await box.ok('init')).stderr)).toEqual([
    'tbump.toml:2',
    'setup.cfg:1',
    'setup.cfg:2',
  ]);
  expect(readConfig(box).fraglog.version_files).toBeUndefined();
});
