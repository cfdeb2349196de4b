import { parse } from 'yaml';
import { CONFIG, type Files, Sandbox } from '../support.js';

/** A repository on GitHub whose files were released as `tag`, and have gained `pending` since. */
export function oldProject(files: Files, pending: Files = {}, tag = 'v1.4.0') {
  const project = new Sandbox(files).commit('Start');
  project.git('remote', 'add', 'origin', 'https://github.com/acme/widget.git');
  project.tag(tag);
  return project.write(pending).commit();
}

export function readConfig(project: Sandbox, folder = '.') {
  return parse(project.read(`${folder}/${CONFIG}`));
}

/** The pending fragments by file name. */
export function readPending(project: Sandbox, folder = '') {
  const home = `${folder}changelogs/fragments/`;
  const names = Object.keys(project.tree()).filter(
    (name) => name.startsWith(home) && name.endsWith('.yml'),
  );
  return Object.fromEntries(
    names.map((name) => [name.slice(home.length), parse(project.read(name))]),
  );
}

export async function release(project: Sandbox, cwd = '.') {
  const result = await project.runWith(
    { cwd },
    'release',
    '--version',
    'auto',
    '--date',
    '2026-03-04',
  );
  if (result.status !== 0) throw new Error(result.stdout + result.stderr);
}

/** `path:line` of each problem in a report. */
export function placesIn(report: string) {
  return report.match(/^\S+?:\d+(?=:\d+: )/gm);
}
