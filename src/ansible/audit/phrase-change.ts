import { listed } from '../../base/text.js';
import type { Value } from '../../base/value.js';
import { toList } from '../../collector/specs/values.js';
import type { ChangeKind } from '../../model/change-kinds.js';
import { OBJECT_TYPES } from '../../model/plugin-types.js';
import { listLost } from './announcements.js';
import type { Change, ChangedItem } from './change.js';

/** Marks a name or a value in a sentence. JSON has quotes of its own. */
export type Quote = (text: string, isJson?: boolean) => string;

const VALUE_LENGTH = 120;
const VALUES_SHOWN = 8;

export const inQuotes: Quote = (text, isJson) => (isJson ? text : `"${text}"`);

export function nameType(type: string): string {
  if (type === 'module_utils') return 'module util';
  const isPlain = ['module', 'collection', ...OBJECT_TYPES].includes(type);
  return isPlain ? type : `${type.replaceAll('_', ' ')} plugin`;
}

/** `vlan module`, `switches inventory plugin`. */
export function nameSubject({ type, name }: ChangedItem): string {
  return `${name} ${nameType(type)}`.trim();
}

export function showValue(value: Value, quote: Quote): string {
  const text =
    typeof value === 'string' && /^\S(?:.*\S)?$/.test(value) ? value : JSON.stringify(value);
  return quote(
    text.length > VALUE_LENGTH ? `${text.slice(0, VALUE_LENGTH)}…` : text,
    text !== value,
  );
}

interface Words {
  change: Change;
  /** `the option "x"`. */
  option: string;
  old: string;
  now: string;
  list: (values: Value[]) => string;
}

function describeLoss({ change, option, list }: Words, one: string, many: string): string {
  const lost = listLost(change);
  return `${option} no longer has the ${lost.length > 1 ? many : one} ${list(lost)}`;
}

function describeDeadline({ new: removal }: Change): string {
  if (typeof removal !== 'string') return '';
  return `, and will be removed ${/^\d{4}-/.test(removal) ? 'after' : 'in'} ${removal}`;
}

const SENTENCES: Record<ChangeKind, (words: Words) => string> = {
  'requires-ansible-raised': ({ change, old, now }) =>
    `the collection now requires ansible-core ${now}${change.old === null ? '' : ` instead of ${old}`}`,
  'plugin-removed': ({ change, now }) =>
    `the ${nameType(change.type)} is removed${change.new === null ? '' : `, and its name redirects to ${now}`}`,
  'redirect-removed': () => 'the redirect is removed, so the name no longer works',
  'entry-point-removed': ({ old }) => `the entry point ${old} is removed`,
  'option-removed': ({ option }) => `${option} is removed`,
  'alias-removed': (words) => describeLoss(words, 'alias', 'aliases'),
  'choice-removed': (words) => describeLoss(words, 'choice', 'choices'),
  'choices-limited': ({ change, option, list }) =>
    `${option} now takes only ${list(toList(change.new))}`,
  'option-required': ({ option }) => `${option} is now required`,
  'required-option-added': ({ option }) => `${option} is new, and required`,
  'type-changed': ({ option, old, now }) => `the type of ${option} changed from ${old} to ${now}`,
  'default-changed': ({ option, old, now }) =>
    `the default of ${option} changed from ${old} to ${now}`,
  'default-added': ({ option, now }) => `${option} now has the default ${now}`,
  'default-removed': ({ option, old }) => `${option} no longer has the default ${old}`,
  'plugin-deprecated': ({ change }) =>
    `the ${nameType(change.type)} is deprecated${describeDeadline(change)}`,
  'option-deprecated': ({ change, option }) => `${option} is deprecated${describeDeadline(change)}`,
  'plugin-added': ({ change }) => `the ${nameType(change.type)} is new`,
  'option-added': ({ option }) => `${option} is new`,
};

/** A sentence without the plugin's name, so that it can serve several. */
export function phraseChange(change: Change, quote: Quote = inQuotes): string {
  const show = (value: Value): string => showValue(value, quote);
  const entryPoint =
    change.entryPoint === undefined ? '' : ` of the entry point ${quote(change.entryPoint)}`;
  return SENTENCES[change.kind]({
    change,
    option: `the option ${quote(change.option ?? '')}${entryPoint}`,
    old: show(change.old),
    now: show(change.new),
    list: (values) => listed(values.map(show), VALUES_SHOWN),
  });
}

/** A new required option is told once. */
export function dropEchoes<Each extends Change>(changes: readonly Each[]): Each[] {
  const required = new Set(
    changes.filter(({ kind }) => kind === 'required-option-added').map(({ after }) => after),
  );
  return changes.filter(({ kind, after }) => kind !== 'option-added' || !required.has(after));
}
