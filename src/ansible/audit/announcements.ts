import { once } from '../../base/once.js';
import { dropQualifiers, itemKey } from '../../model/changes.js';
import { dropScope } from '../../model/scope.js';
import { speaksOfDeprecation } from '../deprecation.js';
import { EntryIndex, holdsName, type IndexedEntry } from '../entries/entry-index.js';
import { covers, matchesName, parseReach, type ScopePart, widenUnknown } from '../entries/reach.js';
import { type Change, REMOVALS } from './change.js';
import { listNamedOptions, listWords, meansNamesake, saysGone } from './entry-words.js';
import { diffRequirements } from './requirements.js';

const GOING = /\b(?:remov|renam|mov(?:e|ing)|migrat|drop|delet|redirect|replac|no longer|left\b)/i;
const ABOUT_OPTIONS = /\b(?:options?|parameters?|arguments?|alias(?:es)?|choices?|values?)\b/i;
const ANSIBLE_VERSION =
  /\brequires_ansible\b|\bansible(?:[- _]?(?:core|base))?\b[^.]{0,40}?\d\.\d/i;
const SUPPORTING = /\b(?:support|requir|minim|drop|bump|rais)/i;
const ABOUT_VERSIONS = /\b(?:depend|version|upgrad|updat)|\d\.\d/i;
const ABOUT_GROUPS = /\baction[ _-]groups?\b|\bmodule[ _]defaults\b/i;

/** Whether the section itself says that something is gone or works in another way. */
function tellsOfBreak({ place }: IndexedEntry): boolean {
  return place === 'breaking_changes' || place === 'removed_features';
}

/** That something will go, or is faulty, does not say that it went. */
function tellsOfPast({ place }: IndexedEntry): boolean {
  return place !== 'deprecated_features' && place !== 'known_issues';
}

function tellsOfVersions(entry: IndexedEntry): boolean {
  return tellsOfPast(entry) && (SUPPORTING.test(entry.text) || ABOUT_VERSIONS.test(entry.text));
}

function isAboutPart({ kind, option }: Change): boolean {
  return option !== undefined || kind === 'entry-point-removed';
}

/** The entries of a range, asked what they speak of. */
export class Announcements {
  private readonly index: EntryIndex;
  private readonly namedInBreaks = new Map<string, string[][]>();
  private readonly reaches = new Map<IndexedEntry, ScopePart[] | undefined>();

  /** `isKnown` tells the short names of the collection's plugins, past ones too. */
  constructor(
    entries: readonly IndexedEntry[],
    private readonly collection: string | undefined,
    private readonly isKnown: (name: string) => boolean,
  ) {
    this.index = new EntryIndex(entries);
  }

  private readonly listAboutGoing = once(() =>
    this.index.all.filter(
      ({ text, place }) => place !== undefined || GOING.test(text) || speaksOfDeprecation(text),
    ),
  );

  private getReach(entry: IndexedEntry): ScopePart[] | undefined {
    if (!this.reaches.has(entry)) {
      const targets = parseReach(entry.text, this.collection);
      this.reaches.set(
        entry,
        targets?.map((target) => widenUnknown(target, this.isKnown)),
      );
    }
    return this.reaches.get(entry);
  }

  /** By its name, a glob, or its family, as in "the vlan modules". */
  private namesPlugin(text: string, { name }: Change): boolean {
    const short = dropQualifiers(name);
    const globs = text.match(/(?<!\w)\w+\*(?!\*)/g) ?? [];
    const families = text.match(/(?<!\w)\w+(?=`* (?:modules|plugins|content)\b)/g) ?? [];
    return (
      holdsName(text, short) ||
      globs.some((glob) =>
        matchesName({ form: 'glob', name: glob.toLowerCase(), type: undefined }, short),
      ) ||
      families.some((family) => short.startsWith(`${family.toLowerCase()}_`))
    );
  }

  private speaksOfPlugin(entry: IndexedEntry, change: Change): boolean {
    const reach = this.getReach(entry);
    const isAboutRedirects =
      change.kind === 'redirect-removed' && /\bredirects\b/i.test(entry.text);
    if (!reach) return isAboutRedirects || this.namesPlugin(entry.text, change);
    const body = dropScope(entry.text);
    return reach.some((target) => {
      if (target.type !== undefined && target.type !== change.type) return false;
      // A renamed plugin is announced under its new name too.
      const isSuccessor = typeof change.new === 'string' && matchesName(target, change.new);
      if (!covers(target, change)) {
        return isSuccessor && holdsName(body, dropQualifiers(change.name));
      }
      const isNamed = target.form === 'name' || target.name === change.name || isAboutRedirects;
      return (
        isNamed ||
        this.namesPlugin(body, change) ||
        (target.form !== 'all' && !ABOUT_OPTIONS.test(body))
      );
    });
  }

  /** Without a scope, an entry that names no plugin speaks of all, if it marks the word as code. */
  private coversOption(entry: IndexedEntry, change: Change, word: string): boolean {
    const reach = this.getReach(entry);
    if (!reach) {
      if (this.namesPlugin(entry.text, change)) return true;
      const isCode = word.includes('_') || entry.text.includes(`\`${word}`);
      const others = entry.text.match(/(?<!\w)\w+(?=`* (?:module|\w+ plugin|role)\b)/g) ?? [];
      return isCode && !others.some(this.isKnown);
    }
    const fragments = [change.before?.fragment ?? [], change.after?.fragment ?? []].flat();
    const parts = fragments.flatMap((fragment) => fragment.split('.').slice(2));
    const namesFragment = (target: ScopePart): boolean =>
      target.form !== 'all' && parts.some((part) => matchesName(target, part));
    const isCovered = reach.some((target) => covers(target, change) || namesFragment(target));
    return isCovered && holdsName(dropScope(entry.text), word);
  }

  private speaksOfWhole(change: Change, isFit: (entry: IndexedEntry) => boolean): boolean {
    return this.listAboutGoing().some(
      (entry) => isFit(entry) && this.speaksOfPlugin(entry, change),
    );
  }

  private speaksOfPart(
    change: Change,
    isFit: (entry: IndexedEntry, word: string) => boolean,
  ): boolean {
    const words = change.option === undefined ? [change.entryPoint ?? 'main'] : listWords(change);
    return words.some((word) =>
      this.index
        .findHolding(word)
        .some(
          (entry) =>
            this.coversOption(entry, change, word) &&
            isFit(entry, word) &&
            !meansNamesake(dropScope(entry.text), change),
        ),
    );
  }

  deprecates(change: Change): boolean {
    const isDeprecation = ({ text, place }: IndexedEntry): boolean =>
      place === 'deprecated_features' ||
      (place !== 'removed_features' && speaksOfDeprecation(text));
    return isAboutPart(change)
      ? this.speaksOfPart(change, isDeprecation)
      : this.speaksOfWhole(change, isDeprecation);
  }

  /** For each entry of a break that is about this very plugin, the options that it names. */
  private listNamedInBreaks(change: Change, siblings: readonly Change[]): string[][] {
    const isAboutIt = (target: ScopePart): boolean =>
      target.form === 'name' && covers(target, change);
    const named =
      this.namedInBreaks.get(itemKey(change)) ??
      this.index
        .findHolding(dropQualifiers(change.name))
        .filter((entry) => tellsOfBreak(entry) && this.getReach(entry)?.some(isAboutIt))
        .map(({ text }) => listNamedOptions(dropScope(text), siblings));
    this.namedInBreaks.set(itemKey(change), named);
    return named;
  }

  private announcesRemoval(change: Change, siblings: readonly Change[]): boolean {
    if (!isAboutPart(change)) {
      return this.speaksOfWhole(
        change,
        (entry) => tellsOfPast(entry) && (entry.place !== undefined || GOING.test(entry.text)),
      );
    }
    const isFit = (entry: IndexedEntry, word: string): boolean =>
      tellsOfPast(entry) && (entry.place !== undefined || saysGone(dropScope(entry.text), word));
    // An entry that singles out no option, or only one around this, tells of all that went there.
    const isAround = (path: string): boolean => change.option?.startsWith(`${path}.`) ?? false;
    return (
      this.speaksOfPart(change, isFit) ||
      this.listNamedInBreaks(change, siblings).some((named) => named.every(isAround))
    );
  }

  private announcesGroupLoss(change: Change): boolean {
    return this.listAboutGoing().some((entry) => {
      const { text } = entry;
      if (!tellsOfPast(entry) || !(tellsOfBreak(entry) || GOING.test(text))) return false;
      // A group is often named after its collection.
      const namesGroup = holdsName(text.replaceAll(this.collection ?? '', ''), change.group ?? '');
      if (!ABOUT_GROUPS.test(text) && !(namesGroup && /\bgroups?\b/i.test(text))) return false;
      if (change.kind === 'action-group-removed') return namesGroup;
      const isCovered = this.getReach(entry)?.some(
        (target) => target.form !== 'all' && covers(target, change),
      );
      return isCovered === true || this.namesPlugin(text, change);
    });
  }

  /** By the name of one thing that it needs anew, or no more. */
  private announcesRequirements(change: Change): boolean {
    const { gained, lost } = diffRequirements(change);
    const names = [...gained, ...lost].flatMap(
      (text) => /(?:\b[A-Z]\()?(\w[\w.-]*\w)/.exec(text)?.[1] ?? [],
    );
    return names.some((name) =>
      this.index.findHolding(name).some((entry) => {
        const isCovered = this.getReach(entry)?.some((target) => covers(target, change)) ?? true;
        return isCovered && tellsOfVersions(entry);
      }),
    );
  }

  /** `siblings` are all changes of the same plugin. */
  announces(change: Change, siblings: readonly Change[] = [change]): boolean {
    const { kind } = change;
    if (REMOVALS.includes(kind)) return this.announcesRemoval(change, siblings);
    switch (kind) {
      case 'requires-ansible-raised':
        return this.index.all.some(
          ({ text, place }) =>
            place !== 'deprecated_features' && ANSIBLE_VERSION.test(text) && SUPPORTING.test(text),
        );
      case 'dependency-raised':
        return this.index.findHolding(change.dependency ?? '').some(tellsOfVersions);
      case 'requirements-changed':
        return this.announcesRequirements(change);
      case 'action-group-removed':
      case 'action-group-left':
        return this.announcesGroupLoss(change);
      case 'plugin-added':
        return this.index.findHolding(dropQualifiers(change.name)).length > 0;
      case 'plugin-deprecated':
      case 'option-deprecated':
        return this.deprecates(change);
      default:
        return this.speaksOfPart(change, () => true);
    }
  }
}
