import { expect, test } from 'vitest';
import { EntryJudge } from '../../../src/ansible/impact/judge-entries.js';
import { toArguments } from '../../../src/ansible/playbooks/task-arguments.js';
import { parseOptions } from '../../../src/collector/specs/parse-options.js';
import { getPairs } from '../../../src/yaml/node.js';
import { parseFlow } from '../options.js';

const OPTIONS = parseOptions(
  [
    parseFlow(
      'name: {aliases: [user]}, state: {choices: [up, down, list]}, mtu: {}, size: {}, link: {suboptions: {mtu: {}}}',
    ),
  ],
  undefined,
);

// Each entry, with a task that it concerns and one that it does not.
test.each([
  ['the ``user`` alias is deprecated. Use ``name`` instead.', 'user: a', 'name: a'],
  ['the ``user`` alias of ``name`` is deprecated.', 'user: a', 'name: a'],
  ['``mtu`` is deprecated in favor of ``size``.', 'mtu: 1', 'size: 1'],
  ['``mtu`` was renamed to ``size``.', 'mtu: 1', 'size: 1'],
  ['use ``size`` instead of ``mtu``.', 'mtu: 1', 'size: 1'],
  ['``mtu`` is going; ``size`` should be used instead.', 'mtu: 1', 'size: 1'],
  ['``name`` is now case-sensitive.', 'user: a', 'size: 1'],
  ['``state=list`` is deprecated.', 'state: list', 'state: up'],
  ['``state=list`` is deprecated.', 'state: "{{ a }}"', 'name: list'],
  ['``list`` is deprecated for the ``state`` option.', 'state: list', 'state: up'],
  ['the value ``0`` of ``mtu`` is deprecated.', 'mtu: 0', 'mtu: 1500'],
  ['removed the old values of ``state``.', 'state: off', 'state: up'],
  ['``mtu`` is ignored with ``state=down``.', 'mtu: 1, state: down', 'mtu: 1, state: up'],
  ['``mtu`` is ignored with ``state=down``.', 'mtu: 1', 'state: down'],
  ['``size`` is deprecated. The default of ``mtu`` is 9000.', 'size: 1', 'mtu: 1'],
  ['``size`` is deprecated, and ``mtu`` is now required.', 'size: 1', 'mtu: 1'],
  ['``size`` is going. The return value ``name`` is gone.', 'size: 1', 'name: a'],
  ['``mtu`` was removed. Use the suboption of ``link``.', 'mtu: 1', 'link: {mtu: 1}'],
  ['the suboption ``mtu`` of ``link`` counts bytes.', 'link: {mtu: 1}', 'size: 1'],
])('"%s" concerns {%s}, and not {%s}', (words, ...tasks) => {
  const entry = {
    collection: 'acme.net',
    section: 'breaking_changes',
    text: `vlan - ${words}`,
    version: '2.0.0',
    reach: undefined,
    isSuperseded: false,
  };
  const judge = new EntryJudge([entry], OPTIONS, OPTIONS);
  const count = (task: string) =>
    judge.judge(toArguments(getPairs(parseFlow(task).node)), []).length;
  expect(tasks.map(count)).toEqual([1, 0]);
});
