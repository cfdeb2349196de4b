// Projects outside Ansible, alone and in workspaces.
import { inFolder } from './repositories.js';
import { CONFIG, config, type Files, fragments, type Sandbox } from './support.js';

export const BUMP = ['release', '--summary', 'Words.', '--bump', '--version'];

/** A config and a pending fix. `own` is YAML for the inside of `fraglog: {…}`. */
export function changelog(own = '', semantic = true): Files {
  const settings = `is_other_project: true\nuse_semantic_versioning: ${semantic}\nfraglog: {${own}}\n`;
  return { [CONFIG]: config(settings), ...fragments({ '1-a.yml': 'bugfixes: [Something.]\n' }) };
}

export function json(value: object) {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** A package with its package.json and a changelog of its own. */
export function npmPackage(folder: string, manifest: object) {
  return inFolder(folder, { ...changelog(), 'package.json': json(manifest) });
}

/** Runs a command that must succeed, in a folder of the sandbox. */
export async function okIn(box: Sandbox, cwd: string, ...args: string[]) {
  const result = await box.runWith({ cwd }, ...args);
  if (result.status !== 0)
    throw new Error(`exit ${result.status}\n${result.stdout}${result.stderr}`);
  return result;
}

/** Files in which `«old¦new»` marks what a release must change, as they are before and after it. */
export function beforeAndAfter(files: Record<string, string>) {
  const pick = (side: string) =>
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, text.replace(/«(.*?)¦(.*?)»/g, side)]),
    );
  return { before: pick('$1'), after: pick('$2') };
}

export function readAll(box: Sandbox, files: Files) {
  return Object.fromEntries(Object.keys(files).map((name) => [name, box.read(name)]));
}
