import { listed } from '../../base/text.js';
import type { Value } from '../../base/value.js';
import { MAIN, type OptionSpec, type OptionSpecs } from '../../collector/specs/spec.js';
import { listLost } from '../audit/change.js';
import { findOption, isPositional, takesFreeForm } from '../audit/compare-options.js';
import { listOwnUnread } from '../audit/compare-specs.js';
import { inQuotes, showValue } from '../audit/show-value.js';
import type { Argument, UnreadPlace, Use, VariableUse } from '../playbooks/use.js';
import type { UsedPlugin } from './judge-use.js';

// Where Jinja hides whether a task sets what its plugin has lost.

export function listLostChoices({ choices: old }: OptionSpec, now: OptionSpec): Value[] {
  return old && now.choices ? listLost({ old, new: now.choices, after: now }) : [];
}

function listLostWithin(old: OptionSpec, now: OptionSpec, name: string): string[] {
  const nested = now.options.size > 0 ? listLostOptions(old.options, now.options, `${name}.`) : [];
  const choices = listLostChoices(old, now).map(
    (one) => `the choice ${showValue(one, inQuotes)} of "${name}"`,
  );
  return [...choices, ...nested];
}

function listLostOptions(before: OptionSpecs, after: OptionSpecs, prefix = ''): string[] {
  return [...before.values()].flatMap((old) => {
    if (isPositional(old)) return [];
    const now = findOption(after, old.name);
    if (!now) return `the option "${prefix}${old.name}"`;
    const aliases = old.aliases.filter((alias) => !findOption(after, alias));
    return [
      ...aliases.map((alias) => `the alias "${prefix}${alias}"`),
      ...listLostWithin(old, now, prefix + old.name),
    ];
  });
}

interface Hidden {
  at: Argument['at'];
  what: string;
  lost: string[];
}

function listHidden(
  given: readonly Argument[],
  before: OptionSpecs,
  after: OptionSpecs,
  prefix = '',
): Hidden[] {
  return given.flatMap(({ name, at, value, children }) => {
    if (value !== undefined) return [];
    const [old, now] = [findOption(before, name), findOption(after, name)];
    if (!old || !now) return [];
    const option = prefix + name;
    return children.length > 0
      ? children.flatMap((each) => listHidden(each, old.options, now.options, `${option}.`))
      : { at, what: `the value of "${option}" is`, lost: listLostWithin(old, now, option) };
  });
}

function describeHidden({ what, lost }: Hidden, plugin: string): string {
  return `${what} computed or encrypted and could not be checked, and "${plugin}" has lost ${listed(lost)}`;
}

/** Of a role's variables, in a file that sets them. */
export function listComputedVariables(
  variables: readonly VariableUse[],
  { role, before, after }: { role: string; before: OptionSpecs; after: OptionSpecs },
): UnreadPlace[] {
  return variables.flatMap((variable) =>
    listHidden([variable], before, after)
      .filter(({ lost }) => lost.length > 0)
      .map((each) => ({ file: variable.file, at: each.at, reason: describeHidden(each, role) })),
  );
}

/** `uses` are those of one plugin. */
export function listComputedOptions(
  { type, before, after }: UsedPlugin,
  uses: readonly Use[],
): UnreadPlace[] {
  if (type === 'role' || !before.spec || !after.spec || before.spec === after.spec) return [];
  const [old, now] = [before.spec, after.spec].map(({ entryPoints }) => entryPoints.get(MAIN));
  if (!old || !now || listOwnUnread(after.spec, before.spec).length > 0) return [];
  const lost = listLostOptions(old, now);
  if (lost.length === 0) return [];
  const isFreeForm = [...old.values(), ...now.values()].some(takesFreeForm);
  return uses.flatMap(({ file, at, arguments: { given = [], computed } = {} }) => {
    const isWhole = computed === 'options' || (computed === 'line' && !isFreeForm);
    const hidden = isWhole
      ? [{ at, what: 'the arguments are', lost }]
      : listHidden(given, old, now);
    return hidden
      .filter((each) => each.lost.length > 0)
      .map((each) => ({
        file,
        at: each.at,
        reason: describeHidden(each, after.last.fullName),
      }));
  });
}
