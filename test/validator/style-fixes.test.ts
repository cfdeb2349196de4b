import { expect, test } from 'vitest';
import { collection, fragments, plugin } from '../support.js';
import { bugfixes, type Case, containing, expectCases, LINK, messagesOf } from './cases.js';

const URL = LINK.slice(1, -1);
const PLUGINS = {
  'plugins/modules/copy.py': plugin('Copies'),
  'plugins/modules/firewall_rule.py': plugin('Rules'),
  'plugins/cache/yaml.py': plugin('YAML'),
  'plugins/cache/memory.py': plugin('Memory'),
  'plugins/module_utils/_keycloak.py': '',
  'plugins/module_utils/netbox_api.py': '',
  'plugins/lookup/_secrets.py': plugin('Secrets'),
  'meta/runtime.yml': 'plugin_routing:\n  callback:\n    yaml:\n      tombstone: {}\n',
};

function expectEntries(...entries: Case[]) {
  const cases = entries.map(([marked, fixed]): Case => [
    bugfixes(marked),
    fixed && bugfixes(fixed),
  ]);
  return expectCases(cases, '', PLUGINS);
}

test('a capital is mended, unless the word may be a name', async () => {
  await expectEntries(
    [`vlan - «entry-case»Fix it ${LINK}.`, `vlan - fix it ${LINK}.`],
    [`'«entry-case»don''t crash ${LINK}.'`, `'Don''t crash ${LINK}.'`],
    [`«entry-case»copy keeps the mode ${LINK}.`],
    [`«entry-case»include now works ${LINK}.`],
    [`«entry-case»when accepts lists, as \`\`when\`\` should ${LINK}.`],
    [`vlan - «entry-case»A records work ${LINK}.`],
    [`vlan - «entry-case»Switch ports work with any Switch ${LINK}.`],
  );
});

test('a period is added or moved where the entry is a finished sentence', async () => {
  await expectEntries(
    [`Fix it (${URL}«entry-period»)\n\n# Kept`, `Fix it ${LINK}.\n\n# Kept`],
    [`"Fix it. (${URL}, ${URL}3«entry-period»)"`, `"Fix it (${URL}, ${URL}3)."`],
    [`Fix ports etc. (${URL}«entry-period»)`, `Fix ports etc. ${LINK}.`],
    [`|\n    Fix it.\n    (${URL}«entry-period»)`, `|\n    Fix it\n    ${LINK}.`],
    [`>-\n    Fix it\n    (${URL}«entry-period»)`, `>-\n    Fix it\n    ${LINK}.`],
    [`Fix it ${LINK}. (It crashed.«entry-period»)`],
    [`Fix it ${LINK}. Upgrade«entry-period»!`],
    [`Fix it ${LINK}. It crashed«entry-period»,`],
  );
});

test('a link behind the last sentence gains its parentheses', async () => {
  await expectEntries(
    [`Fix it. «entry-link»${URL}.`, `Fix it ${LINK}.`],
    [`vlan - fix it - «entry-link»${URL}.`, `vlan - fix it ${LINK}.`],
    [`Fix it, as asked in «entry-link»${URL}.`],
  );
});

test('what may be half an entry is not made to look whole', async () => {
  const box = collection(fragments({ '1-aa.yml': bugfixes('Count the # of ports') }));
  const before = box.tree();
  await box.ok('lint', '--fix', '--pr', '12');
  expect(box.tree()).toEqual(before);
});

test('backticks become two on each side, and never three', async () => {
  const mark = '«single-backticks»';
  const found = await expectEntries(
    [`Fix ${mark}\`a\` and ${mark}\`b c\` ${LINK}.`, `Fix \`\`a\`\` and \`\`b c\`\` ${LINK}.`],
    [`Fix ${mark}\`tag\`\` ${LINK}.`, `Fix \`\`tag\`\` ${LINK}.`],
    [`Fix ${mark}\`a and \`\`b\`\` ${LINK}.`],
    [`Read ${mark}\`the guide <https://example.com>\` ${LINK}.`],
    [`Fix ${mark}\`a\\*b\` ${LINK}.`],
  );
  expect(messagesOf(found)).toEqual(
    containing('"``a``"', '"``b c``"', '"``tag``"', 'do not pair up', 'for a link', 'for code'),
  );
});

test('no scope is told to become a namesake, a private name or another kind of thing', async () => {
  const scopes = [
    'yaml callback plugin',
    'keycloak',
    'secrets lookup plugin',
    'netbox_apis',
    'firewall_rules lookup plugin',
    '«scope-name»firewall_rules',
    '«scope-type»memory callback plugin',
  ];
  const found = await expectEntries(...scopes.map((scope): Case => [`${scope} - fix it ${LINK}.`]));
  expect(messagesOf(found)).toEqual(
    containing('mean "firewall_rule"', 'there is no "memory callback plugin"'),
  );
  const removal = `removed_features:\n  - memory callback plugin - remove it ${LINK}.\n`;
  await expectCases([[removal]], '', PLUGINS);
});
