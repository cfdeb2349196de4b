import { expect, test } from 'vitest';
import { Announcements } from '../../../src/ansible/audit/announcements.js';
import type { Change } from '../../../src/ansible/audit/change.js';
import { FILE_START } from '../../../src/base/problem.js';
import { makeSource } from '../../../src/base/source.js';
import { withOptions } from './audited.js';
import { compare, listAnnounced } from './compared.js';

const REMOVAL: Change = {
  kind: 'plugin-removed',
  type: 'module',
  name: 'vlan',
  old: 'vlan',
  new: null,
  isBreaking: true,
  place: { file: makeSource('vlan.py'), range: FILE_START },
};

test.each([
  ['removed_features', 'vlan - use lan.', true],
  ['deprecated_features', 'vlan - will be removed.', false],
  ['known_issues', 'vlan - hangs on old switches.', false],
  [undefined, 'vlan - the module was removed.', true],
  [undefined, 'vlan - is faster.', false],
] as const)('under %s, "%s" announces that vlan went: %s', (place, text, expected) => {
  const entries = new Announcements([{ text, place }], 'acme.net', (name) => name === 'vlan');
  expect(entries.announces(REMOVAL)).toBe(expected);
});

const KEPT = 'name: {}\nuplink: {suboptions: {timer: {}}}\n';
const ALL = ['acl_from', 'downlink.timer', 'speed', 'duplex'];

test.each([
  ['breaking_changes', 'port - access lists are managed by ``port_acl`` now.', ALL],
  ['removed_features', 'vlan, port - what has no name on the switch is gone.', ALL],
  ['removed_features', 'port - remove ``acl_from``.', ['acl_from']],
  ['removed_features', 'port - remove speed.', ['speed']],
  ['removed_features', 'port - ``half`` is gone.', ['duplex']],
  ['removed_features', 'port - ``downlink`` is simpler.', ['downlink.timer']],
  ['removed_features', 'port - remove ``downlink.timer``.', ['downlink.timer']],
  ['breaking_changes', 'port - ``uplink.timer`` counts seconds.', []],
  ['breaking_changes', 'port - the name option is stricter.', []],
  ['breaking_changes', 'port modules - need a later firmware.', []],
  ['breaking_changes', 'port lookup plugin - is simpler.', []],
  ['breaking_changes', 'vlan - no longer looks at the port.', []],
  ['major_changes', 'port - was rewritten.', []],
  ['deprecated_features', 'port - access lists will go.', []],
  [undefined, 'port - access lists are gone.', []],
  [undefined, 'port - fix the output for the downlink timer.', []],
  [undefined, 'port - fix removing the ``timer``.', []],
  [undefined, 'port - remove double timer lines.', []],
  [undefined, 'port - the timer is removed when it is unset.', []],
  [undefined, 'port - fix a crash, and remove speed.', ['speed']],
  [undefined, 'port - remove a space from ``timer``.', []],
  [undefined, 'port - no longer crash when ``speed`` is unset.', []],
  [undefined, 'port - remove the unused ``timer`` and ``speed``.', ['downlink.timer', 'speed']],
  [undefined, 'port - drop support for ``acl_from``.', ['acl_from']],
  [undefined, 'port - ``speed`` never worked, and has been removed.', ['speed']],
] as const)('under %s, "%s" announces %j', (place, text, expected) => {
  const port = (options: string) => ({ 'plugins/modules/port.py': withOptions(KEPT + options) });
  const { changes } = compare(
    port(
      'acl_from: {}\nspeed: {}\nduplex: {choices: [half, full]}\ndownlink: {suboptions: {timer: {}, mtu: {}}}\nretries: {default: 1}',
    ),
    port('duplex: {choices: [full]}\ndownlink: {suboptions: {mtu: {}}}\nretries: {default: 2}'),
  );
  expect(listAnnounced(changes, text, place).map(({ option }) => option)).toEqual(expected);
});
