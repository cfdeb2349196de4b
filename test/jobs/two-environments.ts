import { withOptions } from '../ansible/audit/audited.js';
import { history } from '../ansible/impact/site.js';
import { inFolder, VLAN } from '../repositories.js';
import { type Files, galaxy, Sandbox } from '../support.js';
import { parseBySchema } from './document-schema.js';

export const CLEAR = 'Nothing was found that makes a run fail.';
export const NET = 'ansible_collections/acme/net';
export const GONE = '- acme.net.gone: {}\n';
export const FILTER = 'a: "{{ a | acme.net.gone }}"\n';

function side(version: string, core: string, files: Files) {
  return {
    'ansible/release.py': `__version__ = '${core}'\n`,
    'ansible/config/ansible_builtin_runtime.yml': '{}\n',
    'ansible/config/base.yml': '{}\n',
    ...inFolder(NET, { 'galaxy.yml': galaxy(version), ...history(), ...files }),
  };
}

/** Two environments with one ansible-core, between which acme.net.vlan changes. */
export function upgrade(site: Files, more: Files = {}) {
  const before = 'a: {}\nstate: {choices: [up, down]}\nport: {type: str}\nid: {}';
  const after = 'state: {choices: [up]}\nport: {type: int}\nid: {}';
  return new Sandbox({
    ...inFolder('old', side('1.0.0', '2.18.1', { [VLAN]: withOptions(before) })),
    ...inFolder('new', side('2.0.0', '2.18.1', { [VLAN]: withOptions(after) })),
    ...inFolder('site', { 'ansible.cfg': '', ...site }),
    ...more,
  });
}

export function play(...lines: string[]) {
  return { 'site.yml': `- hosts: all\n${lines.map((line) => `  ${line}\n`).join('')}` };
}

export function run(box: Sandbox, flags: string[] = [], variables = {}) {
  const env = { PATH: box.path('nowhere'), HOME: box.path('home'), ...variables };
  return box.runWith({ cwd: 'site', env }, 'impact', '--from=../old', '--to=../new', ...flags);
}

export async function report(box: Sandbox, flags: string[] = [], variables = {}) {
  const { stdout } = await run(box, ['--format=json', ...flags], variables);
  const document = parseBySchema('impact', stdout);
  return {
    ...document,
    files: document.findings.map(({ file }) => file),
    listed: document.unread.map(({ line, message }) => `${line} ${message}`),
  };
}
