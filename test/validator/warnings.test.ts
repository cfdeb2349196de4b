import { expect, test } from 'vitest';
import {
  collection,
  config,
  CONFIG,
  FIRST_RELEASE,
  fragments,
  HISTORY,
  plugin,
} from '../support.js';
import {
  bugfixes,
  type Case,
  containing,
  expectCases,
  filesAndRules,
  LINK,
  messagesOf,
  report,
} from './cases.js';

const URL = LINK.slice(1, -1);
const PLUGINS = {
  'plugins/modules/vlan_trunk.py': plugin('Trunks'),
  'plugins/inventory/switches.py': plugin('Switches'),
  'plugins/lookup/ports.py': plugin('Ports'),
};

function expectEntries(entries: (string | Case)[]) {
  return expectCases(
    entries.map((entry): Case =>
      typeof entry === 'string'
        ? [bugfixes(entry)]
        : [bugfixes(entry[0]), entry[1] && bugfixes(entry[1])],
    ),
    '',
    PLUGINS,
  );
}

test('case', async () => {
  const found = await expectEntries([
    [`vlan - «entry-case»Fix it ${LINK}.`, `vlan - fix it ${LINK}.`],
    [`«entry-case»fix it ${LINK}.`, `Fix it ${LINK}.`],
    ...[
      'vlan - fix it',
      'Fix it',
      'vlan - TLS works',
      'vlan - Junos works',
      'vlan - Log Analytics works',
    ].map((text) => `${text} ${LINK}.`),
    ...[
      '``tag`` works',
      'macOS works',
      'get_url works',
      'Keep the order of the ports that are up - always',
    ].map((text) => `"${text} ${LINK}."`),
  ]);
  expect(messagesOf(found)).toEqual(containing('write "fix"', 'write "Fix"'));
});

test('period and link', async () => {
  const found = await expectEntries([
    [`Fix it (${URL}«entry-period»)`, `Fix it ${LINK}.`],
    [`Fix it. (${URL}«entry-period»)`, `Fix it ${LINK}.`],
    'Fix it«entry-link».',
    `Fix it, see «entry-link»${URL}.`,
    `Fix it. It crashed (${URL}, ${URL}3).`,
    `Fix it ${LINK}. It crashed.`,
    `Fix it (\`pull request <${URL}>\`__).`,
  ]);
  expect(messagesOf(found)).toEqual(
    containing('add one', 'move it', 'has no link', 'in parentheses'),
  );
});

test('scopes', async () => {
  const scopes = [
    '«scope-type»switches',
    '«scope-type»switches plugin',
    '«scope-type»switches lookup plugin',
    'vlan_trunk, «scope-type»ports',
    '«scope-name»vlan_trnuk',
    ...[
      'vlan_trunk',
      'switches inventory plugin',
      'lookup plugins',
      'vlan_trunk, ports lookup plugin',
      'firewall',
    ],
  ];
  const found = await expectEntries(scopes.map((scope) => `${scope} - fix it ${LINK}.`));
  expect(messagesOf(found)).toEqual(
    containing(
      ...Array(3).fill('"switches inventory plugin"'),
      '"ports lookup plugin"',
      'mean "vlan_trunk"',
    ),
  );
});

test('CVEs, backticks, new items, and what is exempt', async () => {
  const found = await expectCases(
    [
      [bugfixes(`Fix «cve-section»CVE-2025-12345 ${LINK}.`)],
      ['security_fixes:\n  - Fix «cve-link»CVE-2025-12345«entry-link».\n'],
      [`security_fixes:\n  - Fix CVE-2025-12345 ${LINK}.\n`],
      [
        bugfixes(`Fix «single-backticks»\`tag\`, \`\`name\`\` and :code:\`id\` ${LINK}.`),
        bugfixes(`Fix \`\`tag\`\`, \`\`name\`\` and :code:\`id\` ${LINK}.`),
      ],
      [
        'add plugin.test:\n  - name: «add-name»acme.net.up\n    description: «add-description»is up«add-description».\n',
        'add plugin.test:\n  - name: acme.net.up\n    description: Is up\n',
      ],
      ['add plugin.test:\n  - name: up\n    description: IPv6 ports, links etc.\n'],
      ['trivial:\n  - fix `tests`\nrelease_summary: small release\n'],
      [`removed_features:\n  - vlan_trunks - remove it ${LINK}.\n`],
    ],
    '',
    PLUGINS,
  );
  expect(found.flat().filter(({ severity }) => severity !== 'warning')).toEqual([]);
});

test('file names, and the same entry twice', async () => {
  const entry = (word: string) => bugfixes(`Fix ${word} ${LINK}.`);
  const box = collection(
    fragments({
      '12.yml': entry('a'),
      'vlan.yml': entry('b'),
      '13-vlan.yml': entry('c'),
      'vlan-14.yaml': entry('c'),
      '1.1.0.yml': 'release_summary: Small.\n',
      'tests.yml': 'trivial:\n  - More tests.\n',
    }),
  );
  const { status, problems } = await report(box, 'lint');
  expect(status).toBe(0);
  expect(filesAndRules(problems)).toEqual([
    'fragments/12.yml file-name',
    'fragments/vlan-14.yaml duplicate-entry',
    'fragments/vlan.yml file-name',
  ]);
  expect(messagesOf([problems])).toEqual(
    containing('12-what-changed.yml', '13-vlan.yml, line 2', '1234-vlan.yml'),
  );
});

test('released fragments are left in peace, unless new content would be skipped', async () => {
  const released =
    '      bugfixes: [fix *it]\n    fragments: [old.yml, reused.yml]\n    release_date';
  const box = collection({
    [CONFIG]: config('keep_fragments: true\n'),
    [HISTORY]: FIRST_RELEASE.replace('    release_date', released),
    ...fragments({
      'old.yml': `release_summary: First.\n${bugfixes('fix *it')}`,
      'reused.yml': 'bugfix: new\n',
    }),
    ...fragments({ 'next.yml': 'release_summary: Second.\n' }),
  });
  const before = box.tree();
  const { status, problems } = await report(box, 'lint', '--fix');
  expect([status, filesAndRules(problems)]).toEqual([0, ['fragments/reused.yml reused-name']]);
  expect(box.tree()).toEqual(before);
});

test('a misspelt config key is told the one that was meant', async () => {
  const settings = `keep_fragmnets: true
other_tool: 1
porting_guide: GUIDE.md
fraglog:
  markdown-style: clean
  rules: { entry-lnik: off }
`;
  const { status, problems } = await report(collection({ [CONFIG]: config(settings) }), 'lint');
  expect(status).toBe(0);
  expect(problems.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
    '8:1 unknown key "keep_fragmnets" has no effect; did you mean "keep_fragments"?',
    '10:1 unknown key "porting_guide" has no effect; move it under "fraglog:"',
    '12:3 unknown key "markdown-style" has no effect; did you mean "markdown_style"?',
    '13:12 unknown rule "entry-lnik" has no effect; did you mean "entry-link"?',
  ]);
});
