import path from 'node:path';
import { readCoreRouting } from '../../../src/ansible/playbooks/core-routing.js';
import { findUses } from '../../../src/ansible/playbooks/find-uses.js';
import { type SourceFile, toPosition } from '../../../src/base/source.js';
import { type Files, Sandbox } from '../../support.js';

export const ROUTING = `plugin_routing:
  modules:
    fence: {redirect: acme.net.fence}
    old_fence: {redirect: ansible.builtin.fence}
    old_ping: {redirect: ansible.builtin.ping}
    circle: {redirect: ansible.builtin.circle}
  action:
    push: {redirect: acme.net.push}
  lookup:
    dns: {redirect: acme.net.dns}
  filter:
    cidr: {redirect: acme.net.cidr}
  test:
    private: {redirect: acme.net.private}
  callback:
    yaml: {redirect: acme.out.yaml}
    timing: {redirect: acme.out.timing}
  cache:
    yaml: {redirect: acme.store.yaml}
  connection:
    jail: {redirect: acme.net.jail}
  become:
    please: {redirect: acme.net.please}
  inventory:
    cloud: {redirect: acme.net.cloud}
  cliconf:
    box: {redirect: acme.net.box}
  terminal:
    box: {redirect: acme.net.box}
  module_utils:
    wires: {redirect: acme.net.wires}
import_redirection:
  ansible.module_utils.plugs:
    redirect: ansible_collections.acme.net.plugins.module_utils.plugs
`;

const KNOWN = [
  'module acme.net.fence',
  'module acme.net.gate',
  'module acme.net.user',
  'lookup acme.net.gate',
  'role acme.net.router',
  'cliconf acme.net.box',
  'module_utils acme.net.wires.red',
];

interface Choices {
  paths?: string[];
  hasCore?: boolean;
}

/** The uses in a folder, also as lines of `file:line type plugin`. */
export function search(files: Files | Sandbox, { paths = ['.'], hasCore = true }: Choices = {}) {
  const box = files instanceof Sandbox ? files : new Sandbox(files);
  const core = new Sandbox({ 'config/ansible_builtin_runtime.yml': ROUTING });
  const { uses, unread } = findUses(
    paths.map((name) => box.path(name)),
    {
      core: hasCore ? readCoreRouting(core.root) : undefined,
      isBuiltin: () => false,
      mayBeGrouped: () => true,
      has: (type, name) => KNOWN.includes(`${type} ${name}`),
      collections: ['acme.net'],
      findRoot: () => undefined,
    },
  );
  const place = ({ file, at }: { file: SourceFile; at: { start: number } }) =>
    `${path.relative(box.root, file.path)}:${toPosition(file, at.start).line}`;
  return {
    uses,
    lines: uses.map((use) => `${place(use)} ${use.type} ${use.plugin}`),
    unread: unread.map((each) => `${place(each)} ${each.reason}`),
  };
}
