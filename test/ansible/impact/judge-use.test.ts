import { expect, test } from 'vitest';
import { makeUseJudge } from '../../../src/ansible/impact/judge-use.js';
import type { PortingEntry } from '../../../src/ansible/impact/porting-entries.js';
import { resolvePlugin } from '../../../src/ansible/impact/resolve.js';
import { toArguments } from '../../../src/ansible/playbooks/task-arguments.js';
import { FILE_START } from '../../../src/base/problem.js';
import { makeSource } from '../../../src/base/source.js';
import { getPairs } from '../../../src/yaml/node.js';
import { type Files, plugin } from '../../support.js';
import { parseFlow } from '../options.js';
import { upgradeOf } from './upgrades.js';

const NAME = 'acme.net.vlan';

/** A module and a role, with the same options. */
function documenting(options: string): Files {
  return {
    'plugins/modules/vlan.py': plugin('Manage VLANs', '1.0.0', `options: {${options}}\n`),
    'roles/vlan/tasks/main.yml': '[]\n',
    'roles/vlan/meta/argument_specs.yml': `argument_specs: {main: {options: {${options}}}}\n`,
  };
}

/** For a use that sets `port`, which is all that the old version had. */
function listLevels(type: string, options: string, entries: PortingEntry[] = []) {
  const upgrades = upgradeOf(documenting('port: {}'), documenting(options));
  const judge = makeUseJudge({
    type,
    before: resolvePlugin(upgrades, 'before', type, NAME),
    after: resolvePlugin(upgrades, 'after', type, NAME),
    entries,
  });
  return judge({
    type,
    plugin: NAME,
    spelling: NAME,
    file: makeSource('site.yml'),
    at: FILE_START,
    isGuess: false,
    arguments: { given: toArguments(getPairs(parseFlow('port: 1').node)), isComplete: true },
  }).map(({ level }) => level);
}

test.each([
  ['module', ['breaks']],
  // Its variables may be set anywhere.
  ['role', []],
])('a %s that gains a required option gives %j', (type, levels) => {
  expect(listLevels(type, 'port: {}, token: {required: true}')).toEqual(levels);
});

test.each([
  [false, ['changed']],
  [true, []],
])('an entry on an option that is set, superseded: %s, gives %j', (isSuperseded, levels) => {
  const entry = {
    collection: 'acme.net',
    section: 'deprecated_features',
    text: 'vlan - the value 1 of ``port`` is deprecated.',
    version: '1.5.0',
    reach: undefined,
    isSuperseded,
  };
  expect(listLevels('module', 'port: {}', [entry])).toEqual(levels);
});
