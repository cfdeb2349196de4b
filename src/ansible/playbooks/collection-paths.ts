import path from 'node:path';
import { readVariable } from '../../base/environment.js';
import { parseIni } from '../../base/ini.js';
import { salvageFile } from '../../base/problem.js';
import { readSource, readStats } from '../../files/folder.js';
import { splitFolders } from './ansible-config.js';

export interface CollectionSearch {
  cwd: string;
  /** The absolute files and folders that are searched for uses. */
  paths: readonly string[];
  env: Readonly<Record<string, string | undefined>>;
  home: string;
  /** The `ansible` package folder. */
  core: string | undefined;
}

function toFolder(target: string): string {
  return readStats(target)?.isFile() ? path.dirname(target) : target;
}

/** Ansible reads only the first that exists. A PATH counts as a folder from which it is run. */
function findConfig({ cwd, paths, env, home }: CollectionSearch): string | undefined {
  const named = splitFolders(env.ANSIBLE_CONFIG ?? '', cwd, home);
  return [
    ...named,
    ...[...named, cwd, ...paths.map(toFolder)].map((folder) => path.join(folder, 'ansible.cfg')),
    path.join(home, '.ansible.cfg'),
    '/etc/ansible/ansible.cfg',
  ].find((file) => readStats(file)?.isFile());
}

/** The `ansible_collections` folders that exist where Ansible would look, in its order. */
export function listCollectionFolders(around: CollectionSearch): string[] {
  const { cwd, paths, env, home, core } = around;
  const config = findConfig(around) ?? '';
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
  const variable = env.ANSIBLE_COLLECTIONS_PATH ?? env.ANSIBLE_COLLECTIONS_PATHS ?? '';
  const configured = readFolders(variable, 'collections_path') ??
    readFolders('', 'collections_paths') ?? [
      path.join(ansibleHome, 'collections'),
      '/usr/share/ansible/collections',
    ];
  const adjacent = paths
    .map(toFolder)
    .flatMap((folder) => ['collections', 'playbooks/collections'].map((n) => path.join(folder, n)));
  const scansSite =
    env.ANSIBLE_COLLECTIONS_SCAN_SYS_PATH ??
    settings.get('defaults.collections_scan_sys_path')?.value;
  const site = core && !/^(?:false|no?|off|f|0)$/i.test(scansSite?.trim() ?? '');
  const folders = [...adjacent, ...configured, ...(site ? [path.dirname(core)] : [])].map((root) =>
    path.basename(root) === 'ansible_collections' ? root : path.join(root, 'ansible_collections'),
  );
  return [...new Set(folders)].filter((folder) => readStats(folder)?.isDirectory());
}
