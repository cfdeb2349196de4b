import { expect, test } from 'vitest';
import { judgeOptions, type PluginContext } from '../../../src/ansible/impact/judge-options.js';
import { toArguments } from '../../../src/ansible/playbooks/task-arguments.js';
import { getPairs } from '../../../src/yaml/node.js';
import { parseFlow, readOptions } from '../options.js';

const CASES = {
  'a module': {},
  'a lookup': { isStrict: false },
  'an unread fragment': { mayHaveUnreadOptions: true },
  'an entry on the option': { isTold: () => true },
  'an entry on its removal': { isTold: () => true, isToldRemoved: () => true },
  'computed arguments': { isComplete: false },
} satisfies Record<string, Partial<PluginContext> & { isComplete?: boolean }>;

type Case = keyof typeof CASES;

/** `before` is null where the old documentation is not at hand. */
function judge(before: string | null, after: string, task: string, name: Case = 'a module') {
  const { isComplete, ...context } = { isComplete: true, ...CASES[name] };
  return judgeOptions(
    {
      prefix: '',
      given: toArguments(getPairs(parseFlow(task).node)),
      isComplete,
      at: undefined,
      before: before === null ? undefined : readOptions(before),
      after: readOptions(after),
    },
    {
      plugin: 'acme.net.vlan',
      isStrict: true,
      mayHaveUnreadOptions: false,
      isDefaultChange: () => true,
      isTold: () => false,
      isToldRemoved: () => false,
      ...context,
    },
  );
}

test.each([
  ['a: {}', 'a: {}', 'a: 1', []],
  ['a: {}', '', 'a: 1', ['breaks']],
  ['a: {}', '', '', []],
  ['a: {}', '', 'a: "{{ x | default(omit) }}"', ['changed']],
  ['a: {}', 'b: {aliases: [a], required: true}', 'a: 1', []],
  // A mistake that is older than the upgrade.
  ['a: {}', 'a: {}', 'b: 1', []],
  ['a: {choices: [p, q]}', 'a: {choices: [p]}', 'a: r', []],
  ['a: {required: true}', 'a: {required: true}', '', []],

  ['a: {choices: [p, q]}', 'a: {choices: [p]}', 'a: q', ['breaks']],
  ['a: {choices: [p, q]}', 'a: {choices: [p]}', 'a: p', []],
  ['a: {choices: [p, q]}', 'a: {choices: [p]}', 'a: "{{ q }}"', []],
  ['a: {}', 'a: {choices: [p]}', 'a: null', []],
  ['a: {}', 'a: {choices: [1]}', 'a: "1"', []],
  ['a: {}', 'a: {type: list, choices: [p, q]}', 'a: "p,q"', []],
  ['a: {}', 'a: {type: list, choices: [p, q]}', 'a: [p, r]', ['breaks']],

  ['a: {}', 'a: {required: true}', '', ['breaks']],
  ['', 'a: {required: true}', '', ['breaks']],
  ['', 'a: {required: true, default: x}', '', []],
  ['', '_terms: {required: true}', '', []],
  ['', 'a: {required: true, description: Or set E(TOKEN).}', '', ['changed']],
  ['a: {aliases: [b]}', 'a: {required: true}', 'b: 1', ['breaks']],

  ['a: {default: 1}', 'a: {default: 2}', '', ['changed']],
  ['a: {default: 1}', 'a: {default: 2}', 'a: 1', []],
  ['a: {}', 'a: {default: false}', '', []],

  ['a: {}', 'a: {deprecated: {version: 3.0.0}}', 'a: 1', ['deprecated']],
  ['a: {}', 'a: {deprecated: {version: 3.0.0}}', '', []],
  ['a: {}', 'a: {description: This option is deprecated.}', 'a: 1', ['deprecated']],
  ['a: {}', 'a: {description: It will be removed in 3.0.0.}', 'a: 1', ['deprecated']],
  ['a: {}', 'a: {description: Other VLANs will be removed.}', 'a: 1', []],
  ['a: {required: true, default: x}', 'a: {required: true}', '', ['breaks']],
  ['free_form: {required: true}', 'a: {required: true, aliases: [_raw_params]}', '', []],
  ['a: {}', 'a: {description: The value 2 is deprecated.}', 'a: 1', []],

  ['a: {suboptions: {b: {}}}', 'a: {suboptions: {c: {}}}', 'a: [{b: 1}, {c: 1}]', ['breaks']],
  ['a: {suboptions: {b: {}}}', 'a: {}', 'a: {b: 1}', []],
  ['a: {suboptions: {b: {}}}', 'a: {suboptions: {b: {required: true}}}', '', []],
])('from {%s} to {%s}, a task with {%s} gets %j', (before, after, task, levels) => {
  expect(judge(before, after, task).map(({ level }) => level)).toEqual(levels);
});

test.each<[Case, string | null, string, string, string[]]>([
  ['a lookup', 'a: {}', '', 'a: 1', ['changed']],
  ['a lookup', 'a: {}', 'a: {choices: [p]}', 'a: q', ['changed']],
  ['a lookup', null, 'b: {}', 'a: 1', []],
  ['an unread fragment', 'a: {}', '', 'a: 1', []],
  ['an unread fragment', '', 'a: {required: true}', '', []],
  ['computed arguments', 'a: {}', 'a: {required: true}', '', ['changed']],
  ['computed arguments', null, 'a: {required: true}', '', []],
  // Without the old documentation, only an entry makes a failure sure.
  ['a module', null, 'b: {}', 'a: 1', ['changed']],
  ['a module', null, 'free_form: {}', 'a: 1', []],
  ['an entry on its removal', null, 'b: {}', 'a: 1', ['breaks']],
  ['a module', null, 'a: {choices: [p]}', 'a: q', ['changed']],
  ['an entry on its removal', null, 'a: {choices: [p]}', 'a: q', ['breaks']],
  ['a module', null, 'a: {required: true}', '', ['changed']],
  ['an entry on the option', null, 'a: {required: true}', '', ['breaks']],
])('with %s, from {%s} to {%s}, a task with {%s} gets %j', (name, before, after, task, levels) => {
  expect(judge(before, after, task, name).map(({ level }) => level)).toEqual(levels);
});

test.each([
  ['a: {aliases: [b]}', 'a: {}', 'b: 1', 'The alias "b" of "acme.net.vlan" was removed. Use "a".'],
  ['a: {suboptions: {b: {}}}', 'a: {suboptions: {c: {}}}', 'a: {b: 1}', 'The option "a.b" of'],
  ['a: {}', 'a: {choices: [p]}', 'a: q', 'no longer takes "q". Its choices are "p".'],
  ['a: {}', 'a: {required: true}', '', 'is now required, and is not set here.'],
  ['a: {default: p}', 'a: {}', '', 'changed from "p" to none, and it is not set here.'],
])('from {%s} to {%s}, a task with {%s} is told: %s', (before, after, task, words) => {
  expect(judge(before, after, task)[0]?.message).toContain(words);
});
