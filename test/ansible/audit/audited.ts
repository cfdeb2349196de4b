import { fragments, type Files, galaxy, plugin, type Sandbox } from '../../support.js';
import { repository, VLAN } from '../../repositories.js';
import { parseBySchema } from '../../jobs/document-schema.js';

/** A plugin of 1.0.0. `options` is YAML that is not indented yet. */
export function withOptions(options: string, more = '') {
  const indented = options.trim().replace(/^/gm, '  ');
  return plugin('Manage things', '1.0.0', `${more}options:\n${indented}\n`);
}

export function sharedOptions(parts: Record<string, string>) {
  const sections = Object.entries(parts).map(
    ([name, options]) => `    ${name} = r"""\noptions:\n${options.replace(/^/gm, '  ')}\n"""\n`,
  );
  return `class ModuleDocFragment:\n${sections.join('\n')}`;
}

/** A collection that is tagged 1.0.0 with some files, and has others now. */
export function upgraded(before: Files, after: Files) {
  const box = repository({ 'galaxy.yml': galaxy('1.0.0'), ...before });
  box.tag('1.0.0');
  return box.write({ 'galaxy.yml': galaxy('1.1.0'), ...after });
}

export function vlan(before: string, after: string, more: Files = {}) {
  return upgraded({ [VLAN]: withOptions(before) }, { [VLAN]: withOptions(after), ...more });
}

export function saying(section: string, ...entries: string[]) {
  return fragments({ '7-change.yml': JSON.stringify({ [section]: entries }) });
}

export async function audit(box: Sandbox, ...flags: string[]) {
  return parseBySchema('audit', (await box.ok('audit', '--format', 'json', ...flags)).stdout);
}

/** `kind name option`, and a `!` for a change that can break. */
export async function listChanges(box: Sandbox, ...flags: string[]): Promise<string[]> {
  return (await audit(box, ...flags)).changes.map(({ kind, name, option, breaking }) =>
    [kind, name, option, breaking && '!'].filter(Boolean).join(' '),
  );
}

export async function listRules(box: Sandbox, ...flags: string[]): Promise<string[]> {
  return (await audit(box, ...flags)).problems.map(({ rule }) => rule);
}
