import { expect, test } from 'vitest';
import { holdsSameData } from '../../src/ansible/same-data.js';
import { makeTree } from '../collector/tree.js';

function isSame(before: string, after: string, file = 'roles/relay/vars/main.yml') {
  return holdsSameData(makeTree({ [file]: before }).files, makeTree({ [file]: after }).files, file);
}

test.each([
  ['a: x\nb: [y]\n', '---\n# Sorted.\nb:\n  - "y"\na: \'x\'\n', true],
  ['a: yes\nb:\nc: 0644\n', 'a: true\nb: null\nc: 420\n', true],
  ['a: &same {x: 1}\nb: *same\n', 'a: {x: 1}\nb: {x: 1}\n', true],
  ['a: 0644\n', 'a: "0644"\n', false],
  ['a: no\n', 'a: "no"\n', false],
  ['a: 1\n', 'a: 1.0\n', false],
  ['1: a\n', '"1": a\n', false],
  ['a: "{{ x }}"\n', 'a: !unsafe "{{ x }}"\n', false],
  ['a: |\n  x\n', 'a: |-\n  x\n', false],
  ['[a, b]\n', '[b, a]\n', false],
  ['a: 1\n', 'a: 1\nb:\n', false],
  ['a: [\n', 'a:  [\n', false],
])('%j and %j hold the same data: %s', (before, after, expected) => {
  expect(isSame(before, after)).toBe(expected);
});

test.each([
  ['roles/relay/tasks/os/debian.yaml', true],
  ['playbooks/setup.yml', true],
  ['roles/relay/files/config.yml', false],
  ['roles/relay/templates/config.yml', false],
])('the layout of %s does not count: %s', (file, expected) => {
  expect(isSame('a: x\n', 'a: "x"\n', file)).toBe(expected);
});
