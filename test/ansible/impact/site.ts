import { parseBySchema } from '../../jobs/document-schema.js';
import { inFolder } from '../../repositories.js';
import { type Files, galaxy, HISTORY, Sandbox } from '../../support.js';

export const NEW = 'new/ansible_collections/acme/net';
export const OLD = 'old/ansible_collections/acme/net';
export const CORE = 'core/config/ansible_builtin_runtime.yml';

/** A history whose 2.0.0 has these sections. */
export function history(changes: Record<string, string[]> = {}) {
  const releases = { '1.0.0': { changes: {} }, '2.0.0': { changes } };
  return { [HISTORY]: JSON.stringify({ ancestor: null, releases }) };
}

/** acme.net at 1.0.0 and at 2.0.0, an ansible-core that routes nothing, and playbooks in site/. */
export function upgrading(before: Files, after: Files, site: Files) {
  return new Sandbox({
    [CORE]: 'plugin_routing: {}\n',
    'old.yml': 'acme.net: 1.0.0\n',
    ...inFolder(OLD, { 'galaxy.yml': galaxy('1.0.0'), ...before }),
    ...inFolder(NEW, { 'galaxy.yml': galaxy('2.0.0'), ...history(), ...after }),
    ...inFolder('site', site),
  });
}

/** One task a line, so that a task's line is its number. */
export function tasks(...lines: string[]) {
  return { 'tasks/main.yml': lines.map((line) => `- ${line}\n`).join('') };
}

export function runImpact(box: Sandbox, ...flags: string[]) {
  const usual = ['--collections', '../new', '--from', '../old', '--ansible-core', '../core'];
  return box.runWith({ cwd: 'site' }, 'impact', ...usual, ...flags);
}

export async function impact(box: Sandbox, ...flags: string[]) {
  const { status, stdout, stderr } = await runImpact(box, '--format', 'json', ...flags);
  if (status !== 0 && status !== 3) throw new Error(stderr);
  return { status, ...parseBySchema('impact', stdout) };
}

/** `line level` for each finding, by line. */
export async function listFindings(box: Sandbox, ...flags: string[]): Promise<string[]> {
  const { findings } = await impact(box, ...flags);
  return findings.sort((a, b) => a.line - b.line).map(({ line, level }) => `${line} ${level}`);
}
