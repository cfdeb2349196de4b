import path from 'node:path';
import type { Range } from '../../base/problem.js';
import type { FileScan } from './file-scan.js';

export interface Setting extends Range {
  /** As written, over all its lines, with comments blanked so that offsets hold. */
  value: string;
}

/** By `section.key`. */
export type Settings = Map<string, Setting>;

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

/** Reads INI as Python's configparser does, with `;` also starting a comment after a value. */
export function parseSettings(source: string): Settings {
  const text = source.replace(/^[ \t]*#.*|(?<!\S);.*/gm, (comment) => ' '.repeat(comment.length));
  const settings: Settings = new Map();
  let section = '';
  let open: { setting: Setting; indent: number } | undefined;
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    const indent = line.search(/\S/);
    const end = index + line.length;
    if (indent < 0) continue;
    if (open && indent > open.indent) {
      open.setting.end = end;
      continue;
    }
    open = undefined;
    const mark = line.search(/[=:]/);
    if (line[indent] === '[') {
      section = line.slice(indent + 1, line.lastIndexOf(']'));
    } else if (mark > 0) {
      open = { setting: { start: index + mark + 1, end, value: '' }, indent };
      settings.set(`${section}.${line.slice(0, mark).trim().toLowerCase()}`, open.setting);
    }
  }
  for (const setting of settings.values()) setting.value = text.slice(setting.start, setting.end);
  return settings;
}

/** The folders of a list such as `./a:~/b`. Without `home`, a `~` stays as it is. */
export function splitFolders(list: string, base: string, home = '~'): string[] {
  return list
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .split(':')
    .map((folder) => folder.trim().replace(/^~(?=\/|$)/, () => home))
    .filter((folder) => folder !== '')
    .map((folder) => path.resolve(base, folder));
}

export function scanConfig(scan: FileScan): void {
  const settings = parseSettings(scan.file.text);
  for (const [key, type] of Object.entries(PLUGIN_SETTINGS)) {
    const setting = settings.get(key);
    if (!setting) continue;
    for (const { 0: name, index } of setting.value.matchAll(/[^\s,"'[\]]+/g)) {
      const start = setting.start + index;
      scan.note(type, name, { start, end: start + name.length });
    }
  }
}
