import { expect, test } from 'vitest';
import { draftSections } from '../../../src/ansible/audit/draft.js';
import { openProject } from '../../../src/loader/open-project.js';
import { collection } from '../../support.js';
import { withOptions } from './audited.js';
import { compare, listAnnounced } from './compared.js';

function draft(files: string[], before: string, after: string) {
  const side = (options: string) =>
    Object.fromEntries(files.map((file) => [`plugins/${file}.py`, withOptions(options)]));
  const { changes } = compare(side(before), side(after));
  const { config } = openProject({ cwd: collection().root });
  const entries = draftSections(changes, config).get('breaking_changes') as string[];
  const announced = entries.flatMap((text) => listAnnounced(changes, text, 'breaking_changes'));
  expect(new Set(announced)).toEqual(new Set(changes));
  return entries;
}

test('all that a plugin lost is one entry', () => {
  expect(
    draft(['modules/port'], 'a: {}\nb: {}\nc: {}\nd: {default: 1}', 'd: {default: 2}'),
  ).toEqual([
    'port - the options ``a``, ``b`` and ``c`` are removed; the default of the option ``d`` changed from ``1`` to ``2``.',
  ]);
});

test('what many plugins lost is one entry for each type', () => {
  const names = Array.from({ length: 40 }, (_, index) => `switch_port_${10 + index}`);
  const files = [...names.map((name) => `modules/${name}`), 'lookup/x', 'lookup/y'];
  expect(draft(files, 'a: {}\nb: {}\nc: {}', 'c: {}')).toEqual([
    `${names.join(', ')} - the options \`\`a\`\` and \`\`b\`\` are removed.`,
    'x, y lookup plugins - the options ``a`` and ``b`` are removed.',
  ]);
});

test('names that make no scope follow the sentence', () => {
  const files = Array.from({ length: 40 }, (_, index) => `lookup/net/switch_port_${10 + index}`);
  expect(draft(files, 'a: {}\nb: {}', 'b: {}')).toEqual([
    expect.stringMatching(/^The option ``a`` is removed\. This concerns net\.switch_port_10, /),
  ]);
});
