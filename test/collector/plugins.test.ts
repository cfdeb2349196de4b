import path from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  collectPlugins,
  type PluginTree,
  type PluginSelection,
} from '../../src/collector/collect.js';
import { toPosition } from '../../src/base/source.js';
import { type Files, makeTree } from './tree.js';

const python = (yaml: string) =>
  `#!/usr/bin/python\nDOCUMENTATION = r'''\n${yaml}\n'''\n\nEXAMPLES = ''\nrun()\n`;
const documented = (text: string) => python(`short_description: ${text}`);
const sidecar = (text: string) => `DOCUMENTATION:\n  short_description: ${text}\n`;
const filters = (returned: string) =>
  `class FilterModule:\n    def filters(self):\n        return ${returned}\n`;

function summary(files: Files, kind?: PluginTree['kind'], only?: PluginSelection) {
  const { plugins, problems } = collectPlugins(makeTree(files, kind), only);
  expect(problems).toEqual([]);
  return plugins.map(
    ({ type, namespace, name, description }) => `${type} ${namespace}/${name}: ${description}`,
  );
}

function single(source: string | Buffer, others: Files = {}) {
  const { plugins, problems } = collectPlugins(
    makeTree({ 'plugins/modules/a.py': source, ...others }),
  );
  expect([plugins.length, problems]).toEqual([1, []]);
  const plugin = plugins[0]!;
  return { ...plugin, marked: plugin.file.text.slice(plugin.range.start, plugin.range.end) };
}

describe('what is found', () => {
  test('in a collection', () => {
    const spec = (text: string) => `argument_specs:\n  main:\n    short_description: ${text}\n`;
    expect(
      summary({
        'plugins/modules/ping.py': documented('Ping'),
        'plugins/modules/_inner.py': documented('Inner'),
        'plugins/modules/net/dns/zone.py': documented('Zone'),
        'plugins/modules/zone.py': { linkTo: 'net/dns/zone.py' },
        'plugins/modules/loop': { linkTo: '.' },
        'plugins/modules/win.ps1': '',
        'plugins/modules/win.yaml': sidecar('Win'),
        'plugins/modules/both.py': 'run()\n',
        'plugins/modules/both.yml': sidecar('Both'),
        'plugins/modules/bare.py': "DOCUMENTATION = ''\n",
        'plugins/modules/__init__.py': documented('No'),
        'plugins/modules/.hidden/no.py': documented('No'),
        'plugins/action/ping.py': documented('No'),
        'plugins/lookup/deep/key.py': documented('Key'),
        'extensions/eda/plugins/event_source/tick.py': documented('Tick'),
        'roles/web/meta/argument_specs.yml': spec('Web'),
        'roles/web/meta/main.yml': spec('No'),
        'roles/db/meta/main.yaml': spec('Db'),
        'roles/plain/meta/main.yml': 'dependencies: []\n',
        'roles/www': { linkTo: 'web' },
      }),
    ).toEqual([
      'eda_event_source null/tick: Tick',
      'lookup null/deep.key: Key',
      'module /_inner: Inner',
      'module /both: Both',
      'module /ping: Ping',
      'module /win: Win',
      'module net.dns/zone: Zone',
      'role null/db: Db',
      'role null/web: Web',
    ]);
  });

  test('in ansible-core', () => {
    const files = {
      'lib/ansible/modules/_old.py': documented('Old'),
      'lib/ansible/plugins/vars/v.py': python(
        'extends_documentation_fragment: [ansible.builtin.shared]',
      ),
      'lib/ansible/plugins/vars/w.py': python('extends_documentation_fragment: shared'),
      'lib/ansible/plugins/doc_fragments/shared.py':
        "class F:\n  DOCUMENTATION = 'short_description: Shared'",
    };
    expect(summary(files, 'core')).toEqual([
      'module /old: Old',
      'vars null/v: Shared',
      'vars null/w: Shared',
    ]);
  });

  test('filters are named by the code', () => {
    expect(
      summary({
        'plugins/filter/many.py': filters('dict(a=f, b=f, alias=f, undocumented=f)'),
        'plugins/filter/a.yml': sidecar('A'),
        'plugins/filter/b.yml': sidecar('B'),
        'plugins/filter/alias.yml': { linkTo: 'a.yml' },
        'plugins/filter/stale.yml': sidecar('No'),
        'plugins/filter/inline.py': documented('Inline') + filters("{'c': f, 'd': f, 'e': f}"),
        'plugins/filter/e.yml': sidecar('E'),
      }),
    ).toEqual(
      ['a: A', 'alias: A', 'b: B', 'c: Inline', 'd: Inline', 'e: E'].map(
        (text) => `filter null/${text}`,
      ),
    );
  });

  test('filters with computed names are named by their files', () => {
    const files = {
      'plugins/filter/a.py': documented('A') + filters('scan()'),
      'plugins/filter/b.yml': sidecar('B'),
    };
    expect(summary(files)).toEqual(['filter null/a: A', 'filter null/b: B']);
  });

  test('only what is asked for', () => {
    const files = {
      'plugins/modules/a.py': documented('A'),
      'plugins/modules/b.py': 'DOCUMENTATION = b',
    };
    expect(summary(files, 'collection', { byName: (_, name) => name === 'a' })).toEqual([
      'module /a: A',
    ]);
  });

  test.each([
    ['stated', "version_added: '2.0.0'\n", true],
    ['stated and old', 'version_added: 1.0.0\noptions:\n  a:\n    version_added: 2.0.0\n', false],
    ['under a quoted key', '"version_added": 2.0.0\n', true],
    ['on the next line', 'version_added:\n  2.0.0\n', true],
    ['stated twice', 'version_added: 1.0.0\nversion_added: 2.0.0\n', true],
    ['merged in', 'a: &a\n  version_added: 2.0.0\n<<: *a\n', true],
    ['inherited', 'extends_documentation_fragment: acme.net.base\n', true],
  ])('a selection by version sees one that is %s', (_, lines, isFound) => {
    const files = {
      'plugins/modules/a.py': `DOCUMENTATION = '''\nshort_description: A\n${lines}'''\nEXAMPLES = ''\n`,
      'plugins/doc_fragments/base.py':
        "class F:\n    DOCUMENTATION = '''\n    version_added: 2.0.0\n'''\n",
    };
    const found = summary(files, 'collection', { byVersion: (version) => version === '2.0.0' });
    expect(found).toEqual(isFound ? ['module /a: A'] : []);
  });
});

describe('what is read', () => {
  test.each([
    python('options:\n  a:\n    version_added: 1.0\nversion_added: 2.10'),
    python('a: &v 1\nb: {}\n<<: {}\nversion_added: 2.10 # new'),
    python('version_added: 1.0') + python('version_added: 2.10'),
    python('notes: "\nEXAMPLES"\nversion_added: 2.10'),
    python('version_added: 2.10') + '# filler\n'.repeat(40_000),
    String.raw`DOCUMENTATION = ("module: \u0061\n" 'version_added: 2.10\n')`,
  ])('the version as written, and its place (%#)', (source) => {
    expect(single(source)).toMatchObject({
      versionAdded: '2.10',
      marked: '2.10',
      file: { text: source },
    });
  });

  const accented = python('short_description: Café\nversion_added: 1.0.0');
  test.each([
    ['UTF-8', accented],
    ['a byte-order mark', `\ufeff${accented}`],
    ['CRLF', accented.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\ufeff${accented}`, 'utf16le')],
    ['UTF-16 big-endian, unmarked', Buffer.from(accented, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(accented.replace('\n', '\n# -*- coding: latin-1 -*-\n'), 'latin1')],
    ['Windows-1252', Buffer.from(`# coding=cp1252\n${accented}`, 'latin1')],
  ])('%s', (_, source) => {
    expect(single(source)).toMatchObject({ description: 'Café', marked: '1.0.0' });
  });

  test('a deprecation', () => {
    const { deprecated } = single(
      python('deprecated:\n  removed_in: 3.10\n  why: [Too, old.]\n  alternatives: M(b)'),
    );
    expect(deprecated).toEqual({ removedIn: '3.10', why: 'Too old.', alternative: 'M(b)' });
  });

  test("gaps are filled from the collection's own fragments", () => {
    const names = [
      'other.one.base',
      'ansible.builtin.base',
      'acme.tools.gone',
      'acme.tools.base.new',
      'acme.tools.base',
    ];
    const plugin = single(
      python(`short_description: Own\nextends_documentation_fragment: [${names.join()}]`),
      {
        'plugins/doc_fragments/base.py': `class ModuleDocFragment:
    DOCUMENTATION = '''
    short_description: Shared
    version_added: 1.0.0
    deprecated: {removed_at_date: 2030-01-02}
    '''
    NEW = 'version_added: 2.0.0'`,
      },
    );
    expect(plugin).toMatchObject({
      description: 'Own',
      versionAdded: '2.0.0',
      deprecated: { removedAtDate: '2030-01-02' },
    });
    expect(plugin.marked).toMatch(/^DOCUMENTATION/);
  });
});

test('what cannot be read gives a warning with its line, and stops nothing', () => {
  const outside = makeTree({ 'meta/main.yml': 'argument_specs: {main: {}}' });
  const { plugins, problems } = collectPlugins(
    makeTree({
      'plugins/modules/bytes.py': Buffer.from(documented('Café'), 'latin1'),
      'plugins/modules/computed.py': '\nDOCUMENTATION = load()\n',
      'plugins/modules/good.py': documented('Good'),
      'plugins/modules/prose.py': python('Only words'),
      'plugins/modules/sidecar.ps1': '',
      'plugins/modules/sidecar.yml': 'DOCUMENTATION:\n  a: b: c\n',
      'plugins/modules/yaml.py': python('module: yaml\nshort_description: a: b'),
      'roles/away/meta': { linkTo: path.join(outside.files.root, 'meta') },
    }),
  );
  expect(plugins.map(({ name }) => name)).toEqual(['good']);
  expect(
    problems.map(
      ({ file, range }) => `${path.basename(file.path)}:${toPosition(file, range.start).line}`,
    ),
  ).toEqual([
    'bytes.py:3',
    'computed.py:2',
    'prose.py:2',
    'sidecar.yml:2',
    'yaml.py:4',
    'main.yml:1',
  ]);
  for (const problem of problems)
    expect(problem).toMatchObject({ rule: { id: 'unreadable-plugin' }, severity: 'warning' });
});
