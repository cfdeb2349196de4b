import { escapeRegExp } from '../../base/text.js';
import { writeLink } from '../../markup/urls.js';
import { appendRemark, findIssueUrl, prependGroup } from '../entry-text.js';
import type { OldProject } from '../importer.js';

// changie's formats are Go templates. Their plain fields are filled in, and their logic is never run.

const FIELD = /\{\{-?\s*\.([\w.]+)\s*-?\}\}/g;
const DATE = /\{\{-?\s*\.Time\.Format\s+"[^"]*"\s*-?\}\}/g;
const TRACKED_KEY = /^(?:issue|pr|pull|mr|merge|ticket)/i;

/** A fragment's values by the names that a format gives them: `Body`, `Custom.Issue`. */
export type Fields = ReadonlyMap<string, string>;

export function findFieldUrl(format: string, field: string): string | undefined {
  const name = escapeRegExp(field);
  return findIssueUrl(format, new RegExp(`\\{\\{-?\\s*\\.${name}\\s*-?\\}\\}`, 'g'));
}

export function hasLogic(format: string): boolean {
  return format.replace(FIELD, '').includes('{{');
}

/** Undefined where the format has logic, or a field that the fragment lacks. */
function fillFields(format: string, fields: Fields): string | undefined {
  const names = Array.from(format.matchAll(FIELD), ([, name = '']) => name);
  if (hasLogic(format) || names.some((name) => !fields.has(name))) {
    return undefined;
  }
  const line = format
    .trim()
    .replace(/^[-*+] +/, '')
    .replace(/\n {1,2}/g, '\n');
  // Words on the line of a closing fence would keep the code open.
  const fill = (name: string): string =>
    (fields.get(name) ?? '').replace(/\n(?:`{3,}|~{3,})$/, '$&\n\n');
  return line
    .replace(FIELD, (_, name: string) => fill(name))
    .replace(/(?<=[`~]{3}\n\n) (?! )/g, '')
    .trim();
}

function describeCustom(
  field: string,
  value: string,
  format: string,
  markup: OldProject['markup'],
): string {
  const key = field.slice('Custom.'.length);
  const label = TRACKED_KEY.test(key) && /^\d+$/.test(value) ? `#${value}` : undefined;
  const url = /\s/.test(value)
    ? undefined
    : findFieldUrl(format, field)?.replaceAll('{number}', () => value);
  if (url !== undefined) return writeLink(label ?? value, url, markup);
  // Without its address, `#12` would lead to this repository, wherever the format's link led.
  return label === undefined || format.includes('://') ? `${key}: ${value}` : label;
}

/** An entry in the project's format. A value that this would not show is added, so that none is lost. */
export function formatChange(format: string, fields: Fields, markup: OldProject['markup']): string {
  const filled =
    format.includes('.Body') || !fields.has('Body') ? fillFields(format, fields) : undefined;
  const shown = new Set(
    filled === undefined ? [] : Array.from(format.matchAll(FIELD), ([, name]) => name),
  );
  const remarks = [...fields]
    .filter(([field]) => field.startsWith('Custom.') && !shown.has(field))
    .map(([field, value]) => describeCustom(field, value, format, markup));
  const text = appendRemark(filled ?? fields.get('Body') ?? '', remarks, markup);
  return prependGroup(shown.has('Component') ? undefined : fields.get('Component'), text, markup);
}

/** With fraglog's `{version}` and `{date}`. `prefix` is what changie's versions start with. */
export function toPlaceholders(format: string, prefix: string): string {
  const known = new Map([
    ['Version', `${prefix}{version}`],
    ['VersionNoPrefix', '{version}'],
  ]);
  return format
    .replace(DATE, '{date}')
    .replace(FIELD, (field, name: string) => known.get(name) ?? field);
}
