import type { Value } from '../../base/value.js';
import type { OptionSpec, OptionSpecs, SourceLocation } from '../../collector/specs/spec.js';
import { isBlank, isSameValue } from '../../collector/specs/values.js';
import type { ChangeKind } from '../../model/change-kinds.js';
import { deprecatesWord, isDeprecated } from '../deprecation.js';
import { type Change, listLost, type OptionNames, REMOVALS } from './change.js';

export type OptionChange = Omit<Change, 'type' | 'name'>;

/** Where the options of one level stand. */
export interface OptionNesting {
  /** The names of the options around them, each with its dot. */
  prefix: string;
  /** Where a missing option is shown. */
  locate: () => SourceLocation;
  /** Whether a tree may define the option, or more of it, in a fragment that cannot be read. */
  mayBeInUnreadFragment: (side: 'before' | 'after', option: OptionSpec) => boolean;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'str',
  boolean: 'bool',
  integer: 'int',
  dictionary: 'dict',
  any: 'raw',
};
/** The types that take whatever the key does. */
const WIDER_TYPES: Record<string, string[]> = {
  str: ['path'],
  path: ['str'],
  int: ['float', 'str'],
  float: ['str'],
  bool: ['str'],
};
/** The names of what a task gives without a key. Ansible passes it on as `_raw_params`. */
const FREE_FORM = ['free_form', 'free-form', '_raw_params'];

/** The documentation's names for what has none in a playbook, such as a filter's input. */
export function isPositional({ name }: OptionSpec): boolean {
  return name.startsWith('_') || FREE_FORM.includes(name);
}

export function takesFreeForm({ name, aliases }: OptionSpec): boolean {
  return [name, ...aliases].some((one) => FREE_FORM.includes(one));
}

export function listNames(option: OptionSpec): string[] {
  return [option.name, ...option.aliases, ...(takesFreeForm(option) ? FREE_FORM : [])];
}

/** With their suboptions. */
export function listOptionNames(all: Iterable<OptionSpecs>, prefix = ''): OptionNames[] {
  return [...all]
    .flatMap((options) => [...options.values()])
    .flatMap((option) => [
      { path: prefix + option.name, names: listNames(option) },
      ...listOptionNames([option.options], `${prefix}${option.name}.`),
    ]);
}

export function findOption(options: OptionSpecs, name: string): OptionSpec | undefined {
  return options.get(name) ?? [...options.values()].find((one) => listNames(one).includes(name));
}

/** A module's code cannot have both, so where its documentation does, the default is believed. */
export function isNeeded(option: OptionSpec): boolean {
  return option.isRequired && option.default === null && !isPositional(option);
}

/** The option as a whole, or each of the aliases or choices that it loses. */
function wasDeprecated(option: OptionSpec, lost: readonly Value[]): boolean {
  return (
    isDeprecated(option) ||
    lost.every((one) => typeof one !== 'object' && deprecatesWord(option, String(one)))
  );
}

export function normalizeType(type: string | undefined): string | undefined {
  const lower = type?.toLowerCase();
  return lower !== undefined && Object.hasOwn(TYPE_NAMES, lower) ? TYPE_NAMES[lower] : lower;
}

function isWider(old: string | undefined, now: string | undefined): boolean {
  if (old === undefined || now === undefined || old === now || now === 'raw') return true;
  return Object.hasOwn(WIDER_TYPES, old) && WIDER_TYPES[old]?.includes(now) === true;
}

interface Difference {
  kind: ChangeKind;
  /** The key of the option's documentation at which it is shown. */
  key: string;
  old: Value;
  now: Value;
  isBreaking: boolean;
}

function differ(
  kind: ChangeKind,
  key: string,
  old: Value,
  now: Value,
  isBreaking: boolean,
): Difference {
  return { kind, key, old, now, isBreaking };
}

/** A type that only one side states is a completed document, and no change. */
export function compareTypes(before: OptionSpec, after: OptionSpec): Difference[] {
  const old = normalizeType(before.type);
  const now = normalizeType(after.type);
  if (old === undefined || now === undefined) return [];
  const oldElements = normalizeType(before.elements);
  const elements = normalizeType(after.elements);
  if (old !== now) {
    const isWidened = isWider(old, now) || (now === 'list' && isWider(old, elements));
    return [differ('type-changed', 'type', old, now, !isWidened)];
  }
  if (!oldElements || !elements || oldElements === elements) return [];
  const isWidened = isWider(oldElements, elements);
  return [
    differ(
      'type-changed',
      'elements',
      `${old} of ${oldElements}`,
      `${now} of ${elements}`,
      !isWidened,
    ),
  ];
}

export function compareDefaults(before: OptionSpec, after: OptionSpec): Difference[] {
  const old = before.default;
  const now = after.default;
  const type = after.type ?? before.type;
  if (isSameValue(old, now, type)) return [];
  if (old === null) {
    return [
      differ('default-added', 'default', null, now, !before.isRequired && !isBlank(now, type)),
    ];
  }
  if (now === null) {
    // Where it becomes required only now, that is the break.
    const isBreaking = after.isRequired
      ? before.isRequired && isNeeded(after)
      : !isBlank(old, type);
    return [differ('default-removed', 'default', old, null, isBreaking)];
  }
  return [
    differ('default-changed', 'default', old, now, !(isBlank(old, type) && isBlank(now, type))),
  ];
}

function compareChoices({ choices: old }: OptionSpec, after: OptionSpec): Difference[] {
  const { choices, type } = after;
  if (!choices) return [];
  if (!old) {
    return type?.startsWith('bool')
      ? []
      : [differ('choices-limited', 'choices', null, choices, true)];
  }
  const itemType = type === 'list' ? after.elements : type;
  const gone = old.filter((one) => !choices.some((other) => isSameValue(one, other, itemType)));
  return gone.length > 0 ? [differ('choice-removed', 'choices', old, choices, true)] : [];
}

function compareRest(before: OptionSpec, after: OptionSpec, siblings: OptionSpecs): Difference[] {
  const differences: Difference[] = [];
  if (before.aliases.some((alias) => !findOption(siblings, alias))) {
    const kept = before.aliases.filter((alias) => findOption(siblings, alias));
    const aliases = [...new Set([...kept, ...after.aliases])];
    differences.push(differ('alias-removed', 'aliases', before.aliases, aliases, true));
  }
  if (after.isRequired && !before.isRequired) {
    differences.push(differ('option-required', 'required', false, true, isNeeded(after)));
  }
  if (after.deprecated && !before.deprecated) {
    const removal = after.deprecated.removedIn ?? after.deprecated.removedAtDate ?? null;
    differences.push(differ('option-deprecated', 'deprecated', null, removal, false));
  }
  return differences;
}

/** These rest on what both sides state, so an unread fragment cannot make them up. */
const STATED_KINDS: ChangeKind[] = ['type-changed', 'default-changed', 'choice-removed'];

function compareKept(
  before: OptionSpec,
  after: OptionSpec,
  siblings: OptionSpecs,
  level: OptionNesting,
): OptionChange[] {
  const option = level.prefix + before.name;
  const isPartlyUnread =
    level.mayBeInUnreadFragment('before', after) || level.mayBeInUnreadFragment('after', before);
  const own = [
    ...compareTypes(before, after),
    ...compareDefaults(before, after),
    ...compareChoices(before, after),
    ...compareRest(before, after, siblings),
  ]
    .filter(({ kind }) => !isPartlyUnread || STATED_KINDS.includes(kind))
    .map(({ key, now, ...difference }) => ({
      ...difference,
      option,
      new: now,
      before,
      after,
      place: after.locate(key),
      wasDeprecated:
        REMOVALS.includes(difference.kind) &&
        wasDeprecated(before, listLost({ old: difference.old, new: now, after })),
    }));
  // Suboptions that only one side documents tell nothing of the other.
  if (before.options.size === 0 || after.options.size === 0) return own;
  const inner = {
    prefix: `${option}.`,
    locate: () => after.locate(),
    mayBeInUnreadFragment: () => false,
  };
  return [...own, ...compareOptions(before.options, after.options, inner)];
}

function describeRemoved(
  before: OptionSpec,
  siblings: OptionSpecs,
  level: OptionNesting,
): OptionChange {
  const isRenamed = before.aliases.some((alias) => findOption(siblings, alias));
  return {
    kind: 'option-removed',
    option: level.prefix + before.name,
    old: before.name,
    new: null,
    isBreaking: !isPositional(before),
    place: level.locate(),
    before,
    wasDeprecated: isDeprecated(before) || (isRenamed && deprecatesWord(before, before.name)),
  };
}

function describeAdded(after: OptionSpec, level: OptionNesting): OptionChange[] {
  const option = level.prefix + after.name;
  const added = { option, old: null, new: after.name, place: after.locate(), after };
  return [
    { ...added, kind: 'option-added', isBreaking: false },
    ...(isNeeded(after)
      ? [{ ...added, kind: 'required-option-added', isBreaking: true } as const]
      : []),
  ];
}

/** A rename that keeps the alias is no change. What is inside an added or removed option is not listed. */
export function compareOptions(
  before: OptionSpecs,
  after: OptionSpecs,
  level: OptionNesting,
): OptionChange[] {
  const known = new Set([...before.values()].flatMap(listNames));
  const old = [...before.values()].flatMap((option) => {
    const kept = findOption(after, option.name);
    if (kept) return compareKept(option, kept, after, level);
    return level.mayBeInUnreadFragment('after', option)
      ? []
      : describeRemoved(option, after, level);
  });
  const added = [...after.values()].filter(
    (option) =>
      !listNames(option).some((name) => known.has(name)) &&
      !level.mayBeInUnreadFragment('before', option),
  );
  return [...old, ...added.flatMap((option) => describeAdded(option, level))];
}
