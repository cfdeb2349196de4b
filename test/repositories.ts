import { execSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { collection, ENV, type Files, fragments, plugin, Sandbox } from './support.js';

export const VLAN = 'plugins/modules/vlan.py';
export const OLD_VLAN = plugin('Manage VLANs', '1.0.0');
export const CODE = { [VLAN]: OLD_VLAN.replace('pass', 'return 1') };

/** An entry that passes `lint --strict`, as a line of a fragment. */
export function entry(words: string) {
  return `  - vlan - ${words} (https://github.com/acme/net/pull/7).\n`;
}

export const FRAGMENT = fragments({ '7-keep-tag.yml': `bugfixes:\n${entry('keep the tag')}` });

/** A collection with one module, committed on `main`. */
export function repository(files: Files = {}) {
  return collection({ [VLAN]: OLD_VLAN, ...files }).commit('Start');
}

/** Starts the branch `work`, and commits the files there. */
export function onBranch(sandbox: Sandbox, files: Files) {
  return sandbox.branch('work').write(files).commit();
}

export function addressOf(sandbox: Sandbox) {
  return pathToFileURL(sandbox.root).href;
}

export function cloneOf(origin: Sandbox, ...flags: string[]) {
  const clone = new Sandbox();
  clone.git('clone', '--quiet', ...flags, addressOf(origin), '.');
  return clone;
}

/** The files of a sandbox, moved into a folder. */
export function inFolder(folder: string, files: Files) {
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]),
  );
}

/** `path rule` for each problem that a report holds. */
export function problemsIn(report: string) {
  return Array.from(
    report.matchAll(/^(.+?):\d+:\d+: .* \[([\w-]+)\]$/gm),
    ([, file, rule]) => `${file} ${rule}`,
  );
}

export const IDENTITY = {
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** Runs the git command that a message suggests, as a user would paste it. */
export function followAdvice(sandbox: Sandbox, message: string) {
  const command = /run "(git .+)"/.exec(message)![1]!;
  execSync(command, { cwd: sandbox.root, env: { ...ENV, ...IDENTITY }, stdio: 'pipe' });
}

/** For a test of what needs a fragment. The warnings of `audit` have tests of their own. */
export function withoutAudit(report: string) {
  return report.replace(
    /^.* \[(?:unannounced-break|non-major-break|undeprecated-removal|option-version-added)\]\n/gm,
    '',
  );
}
