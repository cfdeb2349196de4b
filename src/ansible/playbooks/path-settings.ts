import path from 'node:path';
import { readVariable } from '../../base/environment.js';
import { parseIni } from '../../base/ini.js';
import { salvageFile } from '../../base/problem.js';
import { readSource, readStats } from '../../files/folder.js';
import { splitFolders } from './ansible-config.js';

/** Where Ansible would be run. */
export interface RunPlace {
  cwd: string;
  /** The absolute files and folders that are searched for uses. */
  paths: readonly string[];
  env: Readonly<Record<string, string | undefined>>;
  home: string;
}

interface PathSettings {
  settings: ReturnType<typeof parseIni>;
  ansibleHome: string;
  /** The folders of a variable's value, or else of a key in `[defaults]`. */
  readFolders: (variable: string, key: string) => string[] | undefined;
}

export function toFolder(target: string): string {
  return readStats(target)?.isFile() ? path.dirname(target) : target;
}

/** Ansible reads only the first that exists. A PATH counts as a folder from which it is run. */
function findConfig({ cwd, paths, env, home }: RunPlace, first: string): string | undefined {
  const named = splitFolders(env.ANSIBLE_CONFIG ?? '', cwd, home);
  const folders = [...named, first, cwd, ...paths.map(toFolder)];
  return [
    ...named,
    ...folders.map((folder) => path.join(folder, 'ansible.cfg')),
    path.join(home, '.ansible.cfg'),
    '/etc/ansible/ansible.cfg',
  ].find((file) => readStats(file)?.isFile());
}

/** `first` is a folder whose ansible.cfg goes before that of the working folder. */
export function readPathSettings(place: RunPlace, first = place.cwd): PathSettings {
  const { cwd, env, home } = place;
  const config = findConfig(place, first) ?? '';
  const settings = parseIni((config && salvageFile(readSource(config))?.text) ?? '');
  const expand = (list: string): string =>
    list.replace(
      /\$(?:(\w+)|\{(\w+)\})/g,
      (all, a?: string, b?: string) => readVariable(env, a ?? b ?? '') ?? all,
    );
  const readFolders = (variable: string, key: string): string[] | undefined => {
    const list = variable || settings.get(`defaults.${key}`)?.value;
    const base = variable ? cwd : path.dirname(config);
    return list ? splitFolders(expand(list), base, home) : undefined;
  };
  const [ansibleHome = path.join(home, '.ansible')] =
    readFolders(env.ANSIBLE_HOME ?? '', 'home') ?? [];
  return { settings, ansibleHome, readFolders };
}

/** The folders of installed roles that exist where Ansible would look, in its order. */
export function listRoleFolders(place: RunPlace, project: string): string[] {
  const { ansibleHome, readFolders } = readPathSettings(place, project);
  const folders = readFolders(place.env.ANSIBLE_ROLES_PATH ?? '', 'roles_path') ?? [
    path.join(ansibleHome, 'roles'),
    '/usr/share/ansible/roles',
    '/etc/ansible/roles',
  ];
  return folders.filter((folder) => readStats(folder)?.isDirectory());
}
