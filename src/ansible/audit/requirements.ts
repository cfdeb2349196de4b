import type { Value } from '../../base/value.js';
import type { PluginSpec } from '../../collector/specs/spec.js';
import { toList } from '../../collector/specs/values.js';
import type { Change, ChangedItem } from './change.js';

// A plugin's `requirements` are free text, so a change is for a person to read.

/** Without what a rewrite of the documentation changes: spacing, case and markup. */
function normalize(text: string): string {
  return text
    .replace(/\b[A-Z]\(([^()]*)\)/g, '$1')
    .replace(/\.$|[\s`'"]/g, '')
    .toLowerCase();
}

function listUnmatched(list: Value, other: Value): string[] {
  const listTexts = (value: Value): string[] =>
    toList(value).filter((one) => typeof one === 'string');
  const known = new Set(listTexts(other).map(normalize));
  return listTexts(list).filter((text) => !known.has(normalize(text)));
}

export function diffRequirements({
  old,
  new: now,
}: Pick<Change, 'old' | 'new'>): Record<'gained' | 'lost', string[]> {
  return { gained: listUnmatched(now, old), lost: listUnmatched(old, now) };
}

/** `unread` are the fragments that only one side has, and that may hold any requirement. */
export function compareRequirements(
  subject: ChangedItem,
  before: PluginSpec,
  after: PluginSpec,
  unread: Record<'before' | 'after', string[]>,
): Change[] {
  const values = { old: [...new Set(before.requirements)], new: [...new Set(after.requirements)] };
  const { gained, lost } = diffRequirements(values);
  const hasLost = lost.length > 0 && unread.after.length === 0;
  const hasGained = gained.length > 0 && unread.before.length === 0;
  if (!hasLost && !hasGained) return [];
  const place = after.locate('requirements');
  return [{ ...subject, ...values, kind: 'requirements-changed', isBreaking: false, place }];
}
