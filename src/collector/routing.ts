import path from 'node:path';
import { isProblem, type Problem, type Range } from '../base/problem.js';
import { getPairs, getText, getValue, type YamlNode } from '../yaml/node.js';
import type { PluginTree } from './layout.js';
import { unreadable } from './unreadable.js';
import { readYamlFile } from './yaml-file.js';

export interface Route {
  type: string;
  name: string;
  status: 'deprecated' | 'removed' | 'redirected';
  redirect?: string;
  removalVersion?: string;
  removalDate?: string;
  text?: string;
}

export const RUNTIME_FILES = {
  collection: 'meta/runtime.yml',
  core: 'lib/ansible/config/ansible_builtin_runtime.yml',
  builtin: 'config/ansible_builtin_runtime.yml',
};

function parseRoute(type: string, name: string, entry: YamlNode): Route | undefined {
  const getNotice = (key: string): YamlNode | undefined => {
    const notice = getValue(entry, key);
    return notice?.kind === 'map' ? notice : undefined;
  };
  const tombstone = getNotice('tombstone');
  const deprecation = getNotice('deprecation');
  const redirect = getText(getValue(entry, 'redirect'));
  const notice = tombstone ?? deprecation;
  if (!notice && !redirect) return undefined;
  const removalVersion = getText(getValue(notice, 'removal_version'));
  const removalDate = getText(getValue(notice, 'removal_date'));
  const text = getText(getValue(notice, 'warning_text'));
  return {
    type,
    name,
    status: tombstone ? 'removed' : deprecation ? 'deprecated' : 'redirected',
    ...(redirect && { redirect }),
    ...(removalVersion && { removalVersion }),
    ...(removalDate && { removalDate }),
    ...(text && { text }),
  };
}

/** Each route, with the place of its name. */
export function parseRouting(root: YamlNode | undefined): { route: Route; range: Range }[] {
  return [...getPairs(getValue(root, 'plugin_routing'))].flatMap(([type, { value: entries }]) =>
    [...getPairs(entries)].flatMap(([name, { key, value }]) => {
      const route = parseRoute(type === 'modules' ? 'module' : type, name, value);
      return route ? { route, range: key } : [];
    }),
  );
}

/** What `plugin_routing` deprecates, removes or redirects, in the order of the file. */
export function readRouting({ files, kind }: PluginTree): { routes: Route[]; problems: Problem[] } {
  const runtime = readYamlFile(files, path.join(files.root, RUNTIME_FILES[kind]));
  if (isProblem(runtime)) return { routes: [], problems: [unreadable(runtime)] };
  return { routes: parseRouting(runtime?.root).map(({ route }) => route), problems: [] };
}
