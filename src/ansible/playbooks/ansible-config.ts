import path from 'node:path';
import { parseIni } from '../../base/ini.js';
import { BUILTIN } from '../full-name.js';
import type { FileScan } from './file-scan.js';

/** The type of a use that is a key of ansible.cfg, which it spells `section.key`. */
export const SETTING = 'setting';

/** Each setting that names plugins, with their type. */
const PLUGIN_SETTINGS = {
  'defaults.stdout_callback': 'callback',
  'defaults.callbacks_enabled': 'callback',
  'defaults.callback_whitelist': 'callback',
  'defaults.fact_caching': 'cache',
  'defaults.strategy': 'strategy',
  'defaults.transport': 'connection',
  'defaults.vars_plugins_enabled': 'vars',
  'defaults.facts_modules': 'module',
  'defaults.module_name': 'module',
  'privilege_escalation.become_method': 'become',
  'inventory.enable_plugins': 'inventory',
  'inventory.cache_plugin': 'cache',
};

/** A colon still parts folders, since an ansible.cfg is mostly written for Linux, but not a drive's. */
const WINDOWS_DELIMITER = /;|:(?<!(?:^|[;:])\s*(?:\\\\[?.]\\)?[a-z]:(?=[\\/]))/i;

function unquote(value: string): string {
  return value.trim().replace(/^(["'])(.*)\1$/, '$2');
}

/** The folders of a list such as `./a:~/b`. Without `home`, a `~` stays as it is. */
export function splitFolders(list: string, base: string, home = '~', paths = path): string[] {
  const isWindows = paths.sep === '\\';
  const tilde = isWindows ? /^~(?=[\\/]|$)/ : /^~(?=\/|$)/;
  return unquote(list)
    .split(isWindows ? WINDOWS_DELIMITER : ':')
    .map((folder) => folder.trim().replace(tilde, () => home))
    .filter((folder) => folder !== '')
    .map((folder) => paths.resolve(base, folder));
}

export function scanConfig(scan: FileScan): void {
  const settings = parseIni(scan.file.text);
  for (const [spelling, at] of settings) {
    if (!scan.scope.names.isBuiltin(SETTING, spelling)) continue;
    scan.add({
      type: SETTING,
      plugin: BUILTIN,
      spelling,
      value: unquote(at.value),
      at,
      isGuess: false,
    });
  }
  const inventory = settings.get('defaults.inventory');
  if (inventory) {
    for (const name of inventory.value.split(',')) {
      scan.refer('inventory', name.trim().replace(/^["']|["']$/g, ''), inventory);
    }
  }
  for (const [key, type] of Object.entries(PLUGIN_SETTINGS)) {
    const setting = settings.get(key);
    if (!setting) continue;
    for (const { 0: name, index } of setting.value.matchAll(/[^\s,"'[\]]+/g)) {
      const start = setting.start + index;
      scan.note(type, name, { start, end: start + name.length });
    }
  }
}
