import { listed } from '../../base/text.js';
import type { Value } from '../../base/value.js';
import type { OptionSpec, OptionSpecs } from '../../collector/specs/spec.js';
import { isSameValue, toList } from '../../collector/specs/values.js';
import {
  compareDefaults,
  findOption,
  isNeeded,
  isPositional,
  listNames,
  takesFreeForm,
} from '../audit/compare-options.js';
import { inQuotes, showBoth, showValue } from '../audit/show-value.js';
import { findDeprecatingWords } from '../deprecation.js';
import type { Argument } from '../playbooks/use.js';
import { addAdvice, describeDeprecation, describeWhen, type Verdict } from './finding.js';
import { judgeType } from './judge-type.js';

/** What is known of the plugin whose options are judged. */
export interface PluginContext {
  plugin: string;
  /** What its options are called. Without it, "option". */
  noun?: 'variable';
  /** Whether a wrong option makes the run fail. Other plugins than modules may pass over one. */
  isStrict: boolean;
  /** Which differences of a documented default are changes of behaviour. */
  isDefaultChange: (option: string, old: Value, now: Value) => boolean;
  /** Whether the options may be more than those that could be read. */
  mayHaveUnreadOptions: boolean;
  /** Whether the changelog says that an option or a choice of this name went. */
  isToldRemoved: (name: string) => boolean;
  /** Whether a porting entry names the option at all. */
  isTold: (name: string) => boolean;
}

/** The options of one level: as a task gives them, and as each version documents them. */
export interface OptionsInUse {
  prefix: string;
  given: readonly Argument[];
  isComplete: boolean;
  at: Verdict['at'];
  before: OptionSpecs | undefined;
  after: OptionSpecs;
}

const CHOICES_SHOWN = 12;
const ADVICE_LENGTH = 240;

/** Whether the environment may fill in for a required option. */
export function mayFallBack(option: OptionSpec): boolean {
  return /\benv(?:ironment)?\b|\bE\(/i.test(option.readDescription());
}

function breakIf(isSure: boolean, at: Verdict['at'], message: string): Verdict {
  return isSure ? { level: 'breaks', at, message } : { level: 'changed', at, message, doubts: 1 };
}

function judgeUnknown(
  { name, at, mayBeOmitted }: Argument,
  level: OptionsInUse,
  judged: PluginContext,
): Verdict[] {
  if (judged.mayHaveUnreadOptions && level.prefix === '') return [];
  const old = level.before && findOption(level.before, name);
  const option = `"${level.prefix}${name}"`;
  if (level.before && !old) return [];
  if (!old && !judged.isToldRemoved(name)) {
    const takesAny = level.after.size === 0 || [...level.after.values()].some(isPositional);
    const message = `"${judged.plugin}" documents no option ${option}. It may have been removed.`;
    return judged.isStrict && !takesAny ? [{ level: 'changed', at, message, doubts: 1 }] : [];
  }
  const successor =
    old &&
    listNames(old)
      .map((other) => findOption(level.after, other))
      .find(Boolean);
  const noun = old && old.name !== name ? 'alias' : (judged.noun ?? 'option');
  const advice = successor ? `Use "${successor.name}".` : old?.deprecated?.alternative;
  const message = addAdvice(`The ${noun} ${option} of "${judged.plugin}" was removed`, advice);
  return [breakIf(judged.isStrict && !mayBeOmitted, at, message)];
}

function listUnknown(value: Value, { choices, type, elements }: OptionSpec): Value[] {
  if (!choices || value === null) return [];
  const values = type === 'list' ? toList(value) : [value];
  return values.filter(
    (one) =>
      typeof one !== 'object' &&
      !choices.some((choice) => isSameValue(one, choice, type === 'list' ? elements : type)),
  );
}

/** The parts of a value that only the new choices lack. */
export function listRefused(value: Value, old: OptionSpec | undefined, now: OptionSpec): Value[] {
  const refusedBefore = old ? listUnknown(value, old) : [];
  return listUnknown(value, now).filter((one) => !refusedBefore.includes(one));
}

export function describeRefusal(
  start: string,
  refused: Value[],
  { choices = [] }: OptionSpec,
): string {
  const show = (values: Value[]): string =>
    listed(
      values.map((one) => showValue(one, inQuotes)),
      CHOICES_SHOWN,
    );
  return `${start} ${show(refused)}. Its choices are ${show(choices)}.`;
}

function judgeChoice(
  argument: Argument,
  what: string,
  old: OptionSpec | undefined,
  now: OptionSpec,
  judged: PluginContext,
): Verdict[] {
  if (argument.value === undefined) return [];
  const refused = listRefused(argument.value, old, now);
  if (refused.length === 0) return [];
  const message = describeRefusal(
    `${what} ${old ? 'no longer takes' : 'does not take'}`,
    refused,
    now,
  );
  // Some documentation lists examples as choices, so it takes the old list or an entry to be sure.
  const names = [now.name, ...refused.filter((one) => typeof one === 'string')];
  const isSure = judged.isStrict && (old !== undefined || names.some(judged.isToldRemoved));
  return [breakIf(isSure, argument.at, message)];
}

function judgeDeprecation({ at }: Argument, what: string, option: OptionSpec): Verdict[] {
  const { deprecated } = option;
  if (deprecated) {
    const when = describeWhen(deprecated.removedIn, deprecated.removedAtDate);
    const sentence = describeDeprecation(what, when);
    return [{ level: 'deprecated', at, message: addAdvice(sentence, deprecated.alternative) }];
  }
  const words = findDeprecatingWords(option);
  if (words === undefined) return [];
  const advice =
    words.length > ADVICE_LENGTH
      ? `${words.slice(0, ADVICE_LENGTH).replace(/ \S*$/, '')} …`
      : words;
  return [{ level: 'deprecated', at, message: addAdvice(`${what} is deprecated`, advice) }];
}

export function judgeGiven(
  argument: Argument,
  level: OptionsInUse,
  judged: PluginContext,
): Verdict[] {
  const now = findOption(level.after, argument.name);
  if (!now) return judgeUnknown(argument, level, judged);
  const old = level.before && findOption(level.before, argument.name);
  const prefix = level.prefix + argument.name;
  const what = `The ${judged.noun ?? 'option'} "${prefix}" of "${judged.plugin}"`;
  const children = now.options.size === 0 ? [] : argument.children;
  const nested = children.flatMap((given) => {
    const before = old && old.options.size > 0 ? old.options : undefined;
    const inner = {
      prefix: `${prefix}.`,
      given,
      isComplete: argument.value !== undefined,
      at: argument.at,
      before,
      after: now.options,
    };
    // Only a module's own code can tell whether it checks its suboptions.
    return judgeOptions(inner, { ...judged, isStrict: judged.isStrict && before !== undefined });
  });
  return [
    ...judgeChoice(argument, what, old, now, judged),
    ...(old
      ? judgeType(argument, what, old, now, judged.isStrict && judged.noun === 'variable')
      : []),
    ...judgeDeprecation(argument, what, now),
    ...nested,
  ];
}

export function describeNewDefault(what: string, change: Record<'old' | 'now', Value>): string {
  const shown = showBoth(change.old, change.now, inQuotes);
  const show = (side: 'old' | 'now'): string => (change[side] === null ? 'none' : shown[side]);
  return `The default of the ${what} changed from ${show('old')} to ${show('now')}`;
}

function judgeAbsent(now: OptionSpec, level: OptionsInUse, judged: PluginContext): Verdict[] {
  const { at, before, isComplete } = level;
  const old =
    before &&
    listNames(now)
      .map((name) => findOption(before, name))
      .find(Boolean);
  const what = `${judged.noun ?? 'option'} "${level.prefix}${now.name}" of "${judged.plugin}"`;
  if (isNeeded(now)) {
    const wasNeeded = old ? old.isRequired && old.default === null : judged.mayHaveUnreadOptions;
    // Arguments that are not complete may hold a free form.
    if ((before && wasNeeded) || (!isComplete && takesFreeForm(now))) return [];
    const isLacking = judged.isStrict && isComplete && !mayFallBack(now);
    if (!isLacking && !before) return [];
    // An option that was always required may have a fallback that only the code knows.
    const isSure = isLacking && (before !== undefined || judged.isTold(now.name));
    const message = `The ${what} is ${before ? 'now ' : ''}required, and is not set here.`;
    const doubt = isLacking
      ? 'No entry says that this is new, so it may have a fallback that is not documented.'
      : 'It may still get a value from elsewhere.';
    return [breakIf(isSure, at, isSure ? message : `${message} ${doubt}`)];
  }
  const change = old && compareDefaults(old, now).find(({ isBreaking }) => isBreaking);
  if (!change || !judged.isDefaultChange(now.name, change.old, change.now)) return [];
  const message = `${describeNewDefault(what, change)}, and ${isComplete ? 'it is not set here' : 'this task may rely on it'}.`;
  return [{ level: 'changed', at, message, doubts: isComplete ? 0 : 1 }];
}

function addSources(verdict: Verdict, option: OptionSpec): Verdict {
  const sources = [...option.listSources('config'), ...option.listSources('variables')];
  return sources.length > 0 ? { ...verdict, unlessSet: sources.map(({ key }) => key) } : verdict;
}

/** What becomes of the options that a use sets, and of those that it leaves out. */
export function judgeOptions(level: OptionsInUse, judged: PluginContext): Verdict[] {
  const names = new Set(level.given.map(({ name }) => name));
  const isSet = (option: OptionSpec): boolean => {
    const old = level.before?.get(option.name);
    return [...listNames(option), ...(old?.aliases ?? [])].some((name) => names.has(name));
  };
  const absent = [...level.after.values()].filter(
    (option) => !isSet(option) && !isPositional(option),
  );
  return [
    ...level.given.flatMap((argument) => judgeGiven(argument, level, judged)),
    ...absent.flatMap((option) =>
      judgeAbsent(option, level, judged).map((verdict) => addSources(verdict, option)),
    ),
  ];
}
