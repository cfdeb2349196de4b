import path from 'node:path';
import { readStats } from '../../files/folder.js';
import { readPathSettings, type RunPlace, toFolder } from './path-settings.js';

export interface CollectionSearch extends RunPlace {
  /** The `ansible` package folder. */
  core: string | undefined;
}

/** The `ansible_collections` folders that exist where Ansible would look, in its order. */
export function listCollectionFolders(around: CollectionSearch): string[] {
  const { paths, env, core } = around;
  const { settings, ansibleHome, readFolders } = readPathSettings(around);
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
