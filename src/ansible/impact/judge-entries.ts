import type { OptionSpec, OptionSpecs } from '../../collector/specs/spec.js';
import { isSameValue, toList } from '../../collector/specs/values.js';
import { dropScope } from '../../model/scope.js';
import { findOption, listNames } from '../audit/compare-options.js';
import { dropAddresses, namesOption } from '../entries/entry-index.js';
import type { Argument } from '../playbooks/use.js';
import {
  concernsSetting,
  dropConditions,
  listAssigned,
  listClaimedValues,
  listClaims,
  ownsAlias,
  removesValues,
} from './entry-claims.js';
import type { Verdict } from './finding.js';
import type { PortingEntry } from './porting-entries.js';

const ENTRY_LENGTH = 200;
/** Words are less sure than two trees, and less sure still where the value is computed. */
const DOUBTS = { stated: 2, computed: 3 };

export function speaksOfOption({ text }: PortingEntry, name: string): boolean {
  return text.includes(name) && namesOption(dropAddresses(dropScope(text)), name);
}

function quoteEntry({ text, collection, version }: PortingEntry): string {
  const plain = dropAddresses(dropScope(text))
    .replace(/^ *[-–—] | \($/gm, '')
    // Authors often lose one of the four backticks.
    .replace(/``?([^`]+)``?/g, '"$1"')
    .replace(/\s+/g, ' ');
  const words = plain.replace(/ \(\s*$/, '').trim();
  const shown =
    words.length > ENTRY_LENGTH ? `${words.slice(0, ENTRY_LENGTH).replace(/ \S*$/, '')} …` : words;
  return `${collection} ${version ?? ''} says: ${shown.replace(/(?<![.…])$/, '.')}`;
}

/** An option that a task sets, as each version documents it. */
interface SetOption {
  argument: Argument;
  /** The option that it is a suboption of. */
  parent: string | undefined;
  siblings: readonly Argument[];
  /** The options that it is one of. */
  levels: readonly OptionSpecs[];
  specs: OptionSpec[];
}

function listSet(
  given: readonly Argument[],
  levels: readonly OptionSpecs[],
  parent?: string,
): SetOption[] {
  return given.flatMap((argument) => {
    const specs = levels.flatMap((options) => findOption(options, argument.name) ?? []);
    const nested = specs.map(({ options }) => options);
    // The keys of a free mapping are data, and no options.
    const isData = specs.length > 0 && nested.every(({ size }) => size === 0);
    const children = isData
      ? []
      : argument.children.flatMap((each) => listSet(each, nested, argument.name));
    return [{ argument, parent, siblings: given, levels, specs }, ...children];
  });
}

/** A computed value may be any. */
function mayBeOneOf({ value }: Argument, values: readonly string[]): boolean {
  if (value === undefined || values.length === 0) return true;
  return [value, ...toList(value)].some((own) => values.some((one) => isSameValue(own, one)));
}

function isStillChoice({ argument: { value }, specs }: SetOption): boolean {
  return (
    value !== undefined && (specs.at(-1)?.choices ?? []).some((one) => isSameValue(value, one))
  );
}

/** Those of an option's names under which an entry may speak of it, as this task spells it. */
function listSpokenNames(entry: PortingEntry, { argument: { name }, specs }: SetOption): string[] {
  // An entry that has two names of one option tells them apart.
  const isApart = speaksOfOption(entry, name) || /\balias|\brenam/i.test(entry.text);
  return isApart ? [name] : [...new Set([name, ...specs.flatMap(listNames)])];
}

function concerns(claim: string, names: readonly string[], option: SetOption): boolean {
  const { argument, parent, siblings, levels, specs } = option;
  const subject = dropConditions(claim, (name) => levels.some((each) => findOption(each, name)));
  const named = names.filter((name) => concernsSetting(subject, name));
  if (named.length === 0) return false;
  const isAlias =
    specs.length === 0 || specs.some(({ aliases }) => aliases.includes(argument.name));
  if (/\balias/i.test(claim) && (!isAlias || ownsAlias(claim, argument.name))) return false;
  // A suboption may have the name of an option that it has replaced.
  if (parent !== undefined && !namesOption(claim, parent) && !/\bsub-?option/i.test(claim)) {
    return false;
  }
  if (removesValues(claim) && isStillChoice(option)) return false;
  const choices = specs
    .flatMap((spec) => spec.choices ?? [])
    .filter((one) => typeof one === 'string');
  const values = named.flatMap((name) => listClaimedValues(claim, name, choices));
  return (
    mayBeOneOf(argument, values) &&
    siblings.every(
      (other) => other === argument || mayBeOneOf(other, listAssigned(claim, other.name)),
    )
  );
}

/** What the porting entries of a plugin mean for the options of its uses. */
export class EntryJudge {
  private readonly entries: { entry: PortingEntry; claims: string[] }[];

  constructor(
    entries: readonly PortingEntry[],
    private readonly before: OptionSpecs | undefined,
    private readonly after: OptionSpecs | undefined,
  ) {
    this.entries = entries.map((entry) => ({ entry, claims: listClaims(entry.text) }));
  }

  /** An option that has a finding of its own needs no second one, and an entry needs only one. */
  private judgeSet(given: readonly Argument[], found: readonly Verdict[]): Verdict[] {
    const judged = new Set(found.map(({ at }) => at));
    const set = listSet(given, [this.before ?? [], this.after ?? []].flat());
    return this.entries.flatMap(({ entry, claims }) => {
      const concerned = set.filter((option) => {
        const names = listSpokenNames(entry, option).filter((name) => entry.text.includes(name));
        return names.length > 0 && claims.some((claim) => concerns(claim, names, option));
      });
      const argument = concerned.find((option) => !judged.has(option.argument.at))?.argument;
      if (!argument || entry.isSuperseded) return [];
      const message = `The option "${argument.name}" is set here, and ${quoteEntry(entry)}`;
      const doubts = argument.value === undefined ? DOUBTS.computed : DOUBTS.stated;
      return { level: 'changed', at: argument.at, message, doubts };
    });
  }

  /** Without the old options, only the entries tell of a default that changed. */
  private judgeAbsent(given: readonly Argument[]): Verdict[] {
    if (this.before || !this.after) return [];
    const names = new Set(given.map(({ name }) => name));
    const absent = [...this.after.values()].filter(
      (option) => !listNames(option).some((name) => names.has(name)),
    );
    return this.entries.flatMap(({ entry, claims }) => {
      if (entry.section === 'deprecated_features') return [];
      const onDefaults = claims.filter((claim) => /\bdefault/i.test(claim));
      const option = absent.find(({ name }) =>
        onDefaults.some((claim) => namesOption(claim, name)),
      );
      if (!option) return [];
      const message = `The option "${option.name}" is not set here, and ${quoteEntry(entry)}`;
      return { level: 'changed', message, doubts: DOUBTS.stated };
    });
  }

  judge(given: readonly Argument[], found: readonly Verdict[]): Verdict[] {
    if (this.entries.length === 0) return [];
    return [...this.judgeAbsent(given), ...this.judgeSet(given, found)];
  }
}
