import { expect, test } from 'vitest';
import { search } from './search.js';

test.each([
  ['{{ a | cidr }}', ['cidr']],
  ['{{ a|acme.net.other(1) | ansible.builtin.cidr }}', ['other', 'cidr']],
  [`{{ lookup('dns') ~ q("dns") ~ query('acme.net.gate') }}`, ['dns', 'dns', 'gate']],
  ['{%- if a is not private -%}{% filter cidr %}', ['private', 'cidr']],
  [
    "{{ a | map('cidr') | reject('private') | selectattr('x', 'private') }}",
    ['cidr', 'private', 'private'],
  ],
  ["{{ {'a': {'b': 1}} | cidr }}", ['cidr']],
  ["{{ '}}' | cidr }}", ['cidr']],
  ['{% raw %}{{ a | cidr }}{% endraw %}{{ a is private }}', ['private']],
  [
    "#jinja2: variable_start_string: '[%', variable_end_string: '%]'\n{{ a | cidr }}[% a is private %]",
    ['private'],
  ],
  ["a | cidr {# {{ a | cidr }} #} {{ 'a | cidr' }} {{ cidr }} {{ db.query('dns') }}", []],
  ["{{ a | map(attribute='cidr') | selectattr('private') | private }}", []],
])('the template %j', (text, names) => {
  const { uses, unread } = search({ 'templates/a.conf': text });
  expect(uses.map(({ plugin }) => plugin)).toEqual(names.map((name) => `acme.net.${name}`));
  expect(unread).toEqual([]);
});

test('conditions need no braces, and a name stands on its own line', () => {
  const tasks = `- assert:
    that:
      - a is private
    msg: a | cidr
  when: >
    a and
    b | cidr
  until: "'{{ a | cidr }}' == b"
- debug: var=a|cidr
- debug:
    msg: !unsafe "{{ a | cidr }}"
  vars: !unsafe {a: "{{ a | cidr }}"}
`;
  expect(search({ 'a.yml': tasks.replaceAll('\n', '\r\n') }).lines).toEqual([
    'a.yml:3 test acme.net.private',
    'a.yml:7 filter acme.net.cidr',
    'a.yml:8 filter acme.net.cidr',
    'a.yml:9 filter acme.net.cidr',
  ]);
});

test('keyword arguments are given, and computed names are listed', () => {
  const { uses, unread } = search({
    'a.j2': "{{ lookup('dns', f(x=1), kind='A', port=p) }}\n{{ lookup('d' ~ s) }}",
    'b.yml': '- action: "{{ tool }} a=1"\n',
  });
  expect(uses[0]?.arguments).toMatchObject({
    given: [
      { name: 'kind', value: 'A' },
      { name: 'port', value: undefined },
    ],
    isComplete: false,
  });
  expect(unread).toEqual([
    `a.j2:2 the name of the lookup is computed: "'d' ~ s"`,
    'b.yml:1 the name of the module is computed: "{{ tool }}"',
  ]);
});

test("a project's own filter shadows by its name, whatever its file is called", () => {
  const { lines } = search({
    'filter_plugins/mine.py':
      "class FilterModule:\n    def filters(self):\n        return {'cidr': f}\n",
    'a.j2': '{{ a | cidr is private }}',
  });
  expect(lines).toEqual(['a.j2:1 test acme.net.private']);
});

test('a string with millions of escapes hides nothing that follows it', () => {
  const text = `{{ "${'\\n'.repeat(4e6)}" | cidr }}`;
  expect(search({ 'a.j2': text }).lines).toEqual(['a.j2:1 filter acme.net.cidr']);
});
