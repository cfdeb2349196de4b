import { listed } from '../../base/text.js';
import type { Value } from '../../base/value.js';
import { toList } from '../../collector/specs/values.js';
import type { ChangeKind } from '../../model/change-kinds.js';
import { OBJECT_TYPES } from '../../model/plugin-types.js';
import { splitFullName } from '../full-name.js';
import { type Change, type ChangedItem, listLost } from './change.js';
import { diffRequirements } from './requirements.js';
import { inQuotes, type Quote, showBoth, showValue } from './show-value.js';

const VALUES_SHOWN = 8;

export function nameType(type: string): string {
  if (type === 'module_utils') return 'module util';
  if (type === 'action_group') return 'action group';
  const isPlain = ['module', 'collection', ...OBJECT_TYPES].includes(type);
  return isPlain ? type : `${type.replaceAll('_', ' ')} plugin`;
}

/** `vlan module`, `switches inventory plugin`. */
export function nameSubject({ type, name }: ChangedItem): string {
  return `${name} ${nameType(type)}`.trim();
}

interface Words {
  change: Change;
  /** `the option "x"`, or `the options "x" and "y"`. */
  option: string;
  is: string;
  has: string;
  takes: string;
  old: string;
  now: string;
  quote: Quote;
  list: (values: Value[]) => string;
}

function describeLoss({ change, option, has, list }: Words, one: string, many: string): string {
  const lost = listLost(change);
  return `${option} no longer ${has} the ${lost.length > 1 ? many : one} ${list(lost)}`;
}

function describeDeadline({ new: removal }: Change): string {
  if (typeof removal !== 'string') return '';
  return `, and will be removed ${/^\d{4}-/.test(removal) ? 'after' : 'in'} ${removal}`;
}

/** Plugins that move to another collection together get the same sentence. */
function describeRedirect({ change, now, quote }: Words): string {
  if (typeof change.new !== 'string') return '';
  const { collection, name } = splitFullName(change.new);
  return `, and its name redirects to ${name === change.name ? `its namesake in ${quote(collection)}` : now}`;
}

function describeFloor({ change, old, now }: Words, what: string): string {
  return `the collection now requires ${what} ${now}${change.old === null ? '' : ` instead of ${old}`}`;
}

function describeRequirements({ change, list, quote }: Words): string {
  const { gained, lost } = diffRequirements(change);
  if (gained.length === 0) return `the requirements no longer list ${list(lost)}`;
  if (lost.length === 0) return `the requirements now list ${list(gained)}`;
  const { old, now } =
    gained.length + lost.length === 2
      ? showBoth(lost.join(), gained.join(), quote)
      : { old: list(lost), now: list(gained) };
  return `the requirements now list ${now} instead of ${old}`;
}

const SENTENCES: Record<ChangeKind, (words: Words) => string> = {
  'requires-ansible-raised': (words) => describeFloor(words, 'ansible-core'),
  'dependency-raised': (words) => describeFloor(words, words.quote(words.change.dependency ?? '')),
  'action-group-removed': ({ old }) => `the action group ${old} is removed`,
  'plugin-removed': (words) =>
    `the ${nameType(words.change.type)} is removed${describeRedirect(words)}`,
  'redirect-removed': () => 'the redirect is removed, so the name no longer works',
  'entry-point-removed': ({ old }) => `the entry point ${old} is removed`,
  'action-group-left': ({ change, old }) =>
    `the ${nameType(change.type)} is no longer in the action group ${old}`,
  'option-removed': ({ option, is }) => `${option} ${is} removed`,
  'alias-removed': (words) => describeLoss(words, 'alias', 'aliases'),
  'choice-removed': (words) => describeLoss(words, 'choice', 'choices'),
  'choices-limited': ({ change, option, takes, list }) =>
    `${option} now ${takes} only ${list(toList(change.new))}`,
  'option-required': ({ option, is }) => `${option} ${is} now required`,
  'required-option-added': ({ option, is }) => `${option} ${is} new, and required`,
  'type-changed': ({ option, old, now }) => `the type of ${option} changed from ${old} to ${now}`,
  'default-changed': ({ option, old, now }) =>
    `the default of ${option} changed from ${old} to ${now}`,
  'default-added': ({ option, has, now }) => `${option} now ${has} the default ${now}`,
  'default-removed': ({ change, option, is, has, old }) =>
    `${option} no longer ${has} the default ${old}${change.after?.isRequired ? `, and ${is} required` : ''}`,
  'requirements-changed': describeRequirements,
  'plugin-deprecated': ({ change }) =>
    `the ${nameType(change.type)} is deprecated${describeDeadline(change)}`,
  'option-deprecated': ({ change, option, is }) =>
    `${option} ${is} deprecated${describeDeadline(change)}`,
  'plugin-added': ({ change }) => `the ${nameType(change.type)} is new`,
  'option-added': ({ option, is }) => `${option} ${is} new`,
};

/**
 * A sentence without the plugin's name, so that it can serve several. `options` are all that the
 * same happened to.
 */
export function phraseChange(
  change: Change,
  quote: Quote = inQuotes,
  options: readonly string[] = [change.option ?? ''],
): string {
  const show = (value: Value): string => showValue(value, quote);
  const entryPoint =
    change.entryPoint === undefined ? '' : ` of the entry point ${quote(change.entryPoint)}`;
  const isPlural = options.length > 1;
  const noun = (change.isVariable ? 'variable' : 'option') + (isPlural ? 's' : '');
  const names = options.map((name) => quote(name));
  return SENTENCES[change.kind]({
    change,
    option: `the ${noun} ${listed(names, names.length)}${entryPoint}`,
    ...(isPlural
      ? { is: 'are', has: 'have', takes: 'take' }
      : { is: 'is', has: 'has', takes: 'takes' }),
    ...showBoth(change.old, change.new, quote),
    quote,
    list: (values) => listed(values.map(show), VALUES_SHOWN),
  });
}
