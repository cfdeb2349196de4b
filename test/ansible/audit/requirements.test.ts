import { expect, test } from 'vitest';
import { phraseChange } from '../../../src/ansible/audit/phrase-change.js';
import { sharedOptions, withOptions } from './audited.js';
import { compare, describeChange, listAnnounced } from './compared.js';

const depending = (pairs: string) => ({ 'galaxy.yml': `dependencies: {${pairs}}\n` });
const requiring = (items: string, more = '') => ({
  'plugins/modules/port.py': withOptions('id: {}', `requirements: [${items}]\n${more}`),
});

test.each([
  ['a.b: ">=1.9.0"', 'a.b: ">=1.10.0,<3.0.0"', ['dependency-raised a.b !']],
  ['a.b: "*"', 'a.b: ">=1.0.0"', ['dependency-raised a.b !']],
  ['a.b: 1.0.0', 'a.b: 1.1.0', ['dependency-raised a.b !']],
  ['', 'a.b: "*"', ['dependency-raised a.b']],
  ['a.b: ">=1.0.0,<2.0.0"', 'a.b: ">=1.0.0,!=1.5.0,<=3.0.0"', []],
  ['a.b: ">=2.0.0"', 'a.b: ">=1.0.0"', []],
  ['a.b: ">=2.0.0"', '', []],
])('dependencies that go from {%s} to {%s} give %j', (old, now, expected) => {
  expect(compare(depending(old), depending(now)).changes.map(describeChange)).toEqual(expected);
});

test('a galaxy.yml that cannot be read is not compared', () => {
  expect(compare(depending('['), depending('a.b: "*"'))).toMatchObject({
    changes: [],
    notCompared: [{ reason: expect.stringContaining('in the earlier version') }],
  });
});

test.each([
  ['lib >= 1, jq', 'lib >= 2, jq', ['the requirements now list "lib >= 2" instead of "lib >= 1"']],
  ['', 'jq', ['the requirements now list "jq"']],
  ['jq', '', ['the requirements no longer list "jq"']],
  ['Lib>=1, jq', 'C(jq), lib >= 1', []],
])('requirements that go from [%s] to [%s] give %j, and no break', (old, now, expected) => {
  const { changes } = compare(requiring(old), requiring(now));
  expect(changes.map((change) => phraseChange(change))).toEqual(expected);
  expect(changes.filter(({ isBreaking }) => isBreaking)).toEqual([]);
});

test.each(['acme.tools.auth', 'other.kit.auth'])('a requirement may move into %s', (name) => {
  const after = {
    ...requiring('', `extends_documentation_fragment: ${name}\n`),
    'plugins/doc_fragments/auth.py': sharedOptions({ DOCUMENTATION: '{}' }).replace(
      'options:',
      'requirements: [jq]\noptions:',
    ),
  };
  expect(compare(requiring('jq'), after).changes).toEqual([]);
});

test.each([
  ['The collection needs a.b 2.0.0.', ['dependency-raised']],
  ['port - require netlib 3.', ['requirements-changed']],
  ['vlan - require netlib 3.', []],
  ['port - fix a crash in netlib and a.b.', []],
])('"%s" announces %j', (text, expected) => {
  const { changes } = compare(
    { ...depending('a.b: ">=1.0.0"'), ...requiring('netlib >= 2') },
    { ...depending('a.b: ">=2.0.0"'), ...requiring('netlib >= 3') },
  );
  expect(listAnnounced(changes, text).map(({ kind }) => kind)).toEqual(expected);
});
