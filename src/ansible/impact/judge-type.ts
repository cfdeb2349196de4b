import type { Value } from '../../base/value.js';
import type { OptionSpec } from '../../collector/specs/spec.js';
import { toList } from '../../collector/specs/values.js';
import { compareTypes, normalizeType } from '../audit/compare-options.js';
import { showValue } from '../audit/show-value.js';
import type { Argument } from '../playbooks/use.js';
import type { Verdict } from './finding.js';

/** How a scalar must be spelt for Ansible to convert it. */
const SPELLINGS = new Map([
  ['int', /^[-+]?\d+$/],
  ['float', /^[-+]?\d*\.?\d+$/],
  ['bool', /^(?:true|false|yes|no|on|off|[yntf01])$/i],
  ['dict', /^\s*\{|=/],
]);

function fits(value: Value, type: string | undefined, elements?: string): boolean {
  if (value === null || type === undefined || type === 'raw') return true;
  if (type === 'list') {
    const isMapping = typeof value === 'object' && !Array.isArray(value);
    return !isMapping && toList(value).every((one) => fits(one, normalizeType(elements)));
  }
  if (typeof value === 'object') return type === 'dict' && !Array.isArray(value);
  return SPELLINGS.get(type)?.test(String(value)) ?? true;
}

/** A plugin's code need not check the documented type. `isChecked` says that Ansible does. */
export function judgeType(
  { value, at }: Argument,
  what: string,
  old: OptionSpec,
  now: OptionSpec,
  isChecked = false,
): Verdict[] {
  const change = compareTypes(old, now).find(({ isBreaking }) => isBreaking);
  if (!change || (value !== undefined && fits(value, normalizeType(now.type), now.elements))) {
    return [];
  }
  const show = (type: Value): string => showValue(type, (text) => text);
  const message = `${what} changed its type from ${show(change.old)} to ${show(change.now)}, and ${value === undefined ? 'its computed value may' : 'its value does'} not fit that.`;
  const level = isChecked && value !== undefined ? 'breaks' : 'changed';
  return [{ level, at, message, doubts: value === undefined ? 1 : 0 }];
}
