import type { Range } from './problem.js';

export interface IniSetting extends Range {
  /** As written, over all its lines, with comments blanked so that offsets hold. */
  value: string;
}

/** By `section.key`. */
export type IniSettings = Map<string, IniSetting>;

/** Reads INI as Python's configparser does, with `;` also starting a comment after a value. */
export function parseIni(source: string): IniSettings {
  const text = source.replace(/^[ \t]*#.*|(?<!\S);.*/gm, (comment) => ' '.repeat(comment.length));
  const settings: IniSettings = new Map();
  let section = '';
  let open: { setting: IniSetting; indent: number } | undefined;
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
