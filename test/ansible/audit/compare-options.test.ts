import { expect, test } from 'vitest';
import { compareOptions } from '../../../src/ansible/audit/compare-options.js';
import { FILE_START } from '../../../src/base/problem.js';
import { makeSource } from '../../../src/base/source.js';
import { readOptions } from '../options.js';

function compare(before: string, after: string, unreadSide?: string) {
  return compareOptions(readOptions(before), readOptions(after), {
    prefix: '',
    locate: () => ({ file: makeSource('vlan.yml'), range: FILE_START }),
    mayBeInUnreadFragment: (side) => side === unreadSide,
  });
}

/** `kind option`, and a `!` for a change that can break. */
function listChanges(before: string, after: string, unreadSide?: string) {
  return compare(before, after, unreadSide).map(
    ({ kind, option, isBreaking }) => `${kind} ${option}${isBreaking ? ' !' : ''}`,
  );
}

test.each([
  ['', 'required: true', ['option-required a !']],
  ['required: true', '', []],
  ['required: true', 'required: yes', []],
  // The default fills in, so no task has to change.
  ['default: x', 'default: x, required: true', ['option-required a']],
  ['default: x, required: true', 'required: true', ['default-removed a !']],
  ['default: "", required: true', 'required: true', ['default-removed a !']],
  ['default: x', 'required: true', ['default-removed a', 'option-required a !']],

  ['type: string', 'type: str', []],
  ['', 'type: int', []],
  ['type: int', '', []],
  ['type: str', 'type: int', ['type-changed a !']],
  ['type: int', 'type: float', ['type-changed a']],
  ['type: float', 'type: int', ['type-changed a !']],
  ['type: str', 'type: path', ['type-changed a']],
  ['type: dict', 'type: raw', ['type-changed a']],
  ['type: raw', 'type: dict', ['type-changed a !']],
  ['type: str', 'type: list, elements: str', ['type-changed a']],
  ['type: str', 'type: list, elements: int', ['type-changed a !']],
  ['type: list', 'type: str', ['type-changed a !']],
  ['type: list', 'type: list, elements: int', []],
  ['type: list, elements: int', 'type: list, elements: str', ['type-changed a']],
  ['type: list, elements: str', 'type: list, elements: int', ['type-changed a !']],

  ['type: bool, default: "no"', 'type: bool, default: false', []],
  ['type: int, default: "5"', 'type: int, default: 5', []],
  ['default: 5', 'default: 6', ['default-changed a !']],
  ['default: ""', 'default: false', ['default-changed a']],
  ['default: ""', 'default: x', ['default-changed a !']],
  ['', 'default: x', ['default-added a !']],
  ['', 'default: false', ['default-added a']],
  ['required: true', 'default: x', ['default-added a']],
  ['default: x', '', ['default-removed a !']],
  ['default: []', '', ['default-removed a']],

  ['choices: [p, q]', 'choices: [q, p, r]', []],
  ['choices: [p, q]', '', []],
  ['choices: [p, q]', 'choices: [p]', ['choice-removed a !']],
  ['choices: ["1"]', 'choices: [1]', []],
  ['', 'choices: [p]', ['choices-limited a !']],
  ['type: bool', 'type: bool, choices: [true, false]', []],

  ['', 'aliases: [b]', []],
  ['aliases: [b, c]', 'aliases: [b]', ['alias-removed a !']],
  ['', 'deprecated: {version: 3.0.0}', ['option-deprecated a']],
  ['deprecated: {version: 3.0.0}', 'deprecated: {version: 4.0.0}', []],

  ['suboptions: {b: {}, c: {}}', 'suboptions: {b: {}}', ['option-removed a.c !']],
  ['suboptions: {b: {}}', '', []],
  ['', 'suboptions: {b: {required: true}}', []],
])('an option that goes from {%s} to {%s} gives %j', (before, after, expected) => {
  expect(listChanges(`a: {${before}}`, `a: {${after}}`)).toEqual(expected);
});

test.each([
  ['', 'a: {suboptions: {b: {required: true}}}', ['option-added a']],
  ['', 'a: {required: true}', ['option-added a', 'required-option-added a !']],
  ['', 'a: {required: true, default: x}', ['option-added a']],
  ['a: {suboptions: {b: {}}}', '', ['option-removed a !']],
  ['a: {}', 'b: {aliases: [a]}', []],
  ['a: {}', 'b: {}', ['option-removed a !', 'option-added b']],
  ['a: {aliases: [b]}', 'a: {}, b: {}', []],
  // No playbook spells these names.
  ['', '_input: {required: true}', ['option-added _input']],
  ['_terms: {}', '_terms: {required: true}', ['option-required _terms']],
  ['free_form: {}', '', ['option-removed free_form']],
  ['free_form: {required: true}', 'cmd: {required: true, aliases: [_raw_params]}', []],
  ['free-form: {required: true}', 'free-form: {}, cmd: {required: true, aliases: _raw_params}', []],
  [
    '',
    'cmd: {required: true, aliases: [_raw_params]}',
    ['option-added cmd', 'required-option-added cmd !'],
  ],
  [
    'free_form: {}',
    'cmd: {required: true}',
    ['option-removed free_form', 'option-added cmd', 'required-option-added cmd !'],
  ],
  ['cmd: {aliases: [_raw_params]}', 'cmd: {}', ['alias-removed cmd !']],
])('options that go from {%s} to {%s} give %j', (before, after, expected) => {
  expect(listChanges(before, after)).toEqual(expected);
});

test.each([
  ['after', 'a: {}', '', []],
  ['before', 'a: {}', '', ['option-removed a !']],
  ['before', '', 'a: {required: true}', []],
  ['after', '', 'a: {}', ['option-added a']],
  ['after', 'a: {default: x}', 'a: {}', []],
  ['before', 'a: {}', 'a: {required: true}', []],
  ['after', 'a: {default: p}', 'a: {default: q}', ['default-changed a !']],
])('with a fragment unread %s, {%s} to {%s} gives %j', (side, before, after, expected) => {
  expect(listChanges(before, after, side)).toEqual(expected);
});

test.each([
  ['deprecated: {version: 2.0.0}', true],
  ['description: This is deprecated.', true],
  ['description: It will be removed in 2.0.0.', true],
  ['description: The port to remove.', false],
])('a removed option with {%s} was deprecated: %s', (before, wasDeprecated) => {
  expect(compare(`a: {${before}}`, '')).toMatchObject([{ wasDeprecated }]);
});

test.each([
  ['aliases: [b], description: The alias C(b) is deprecated.', '', true],
  ['aliases: [b], description: The alias will be removed in 2.0.0.', '', true],
  ['aliases: [b, c], description: The alias C(b) is deprecated.', '', false],
  ['choices: [p, q], description: C(q) is deprecated.', 'choices: [p]', true],
  ['choices: [p, q], description: [C(q) lists., It is deprecated.]', 'choices: [p]', true],
  ['choices: [p, q], description: C(p) is deprecated.', 'choices: [p]', false],
  ['choices: [p, q], description: With C(q) the port will be removed.', 'choices: [p]', false],
])('what goes from {%s} to {%s} was deprecated: %s', (before, after, wasDeprecated) => {
  expect(compare(`a: {${before}}`, `a: {${after}}`)).toMatchObject([{ wasDeprecated }]);
});
