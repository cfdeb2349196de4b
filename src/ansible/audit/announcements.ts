import { once } from '../../base/once.js';
import type { Value } from '../../base/value.js';
import { isSameValue, toList } from '../../collector/specs/values.js';
import type { ChangeKind } from '../../model/change-kinds.js';
import { dropQualifiers } from '../../model/changes.js';
import { dropScope } from '../../model/scope.js';
import { EntryIndex, holdsName, type IndexedEntry } from '../entries/entry-index.js';
import { covers, matchesName, parseReach, type ScopePart, widenUnknown } from '../entries/reach.js';
import type { Change } from './change.js';
import { listNames } from './compare-options.js';

export const REMOVALS: readonly ChangeKind[] = [
  'plugin-removed',
  'redirect-removed',
  'entry-point-removed',
  'option-removed',
  'alias-removed',
  'choice-removed',
];

const GOING = /\b(?:remov|renam|mov(?:e|ing)|migrat|drop|delet|redirect|replac|no longer)/i;
const DEPRECATING = /\bdeprecat|\bwill be removed\b/i;
const ABOUT_OPTIONS = /\b(?:options?|parameters?|arguments?|alias(?:es)?|choices?|values?)\b/i;
const ANSIBLE_VERSION =
  /\brequires_ansible\b|\bansible(?:[- _]?(?:core|base))?\b[^.]{0,40}?\d\.\d/i;
const SUPPORTING = /\b(?:support|requir|minim|drop|bump|rais)/i;

/** The aliases or choices that a change takes away. */
export function listLost({ old, new: now, after }: Change): Value[] {
  const type = after?.type === 'list' ? after.elements : after?.type;
  return toList(old).filter((one) => !toList(now).some((other) => isSameValue(one, other, type)));
}

function listWords(change: Change): string[] {
  const { kind, before, after } = change;
  const options = [before ?? [], after ?? []].flat().flatMap(listNames);
  const lost =
    kind === 'choice-removed' ? listLost(change).filter((one) => typeof one === 'string') : [];
  return [...new Set([...options, ...lost])];
}

/** The entries of a range, asked what they speak of. */
export class Announcements {
  private readonly index: EntryIndex;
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
      ({ text, place }) => place !== undefined || GOING.test(text) || DEPRECATING.test(text),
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

  /** Whether an entry that `isFit` takes speaks of what a change concerns. */
  private isSpokenOf(change: Change, isFit: (entry: IndexedEntry) => boolean): boolean {
    if (change.option === undefined && change.kind !== 'entry-point-removed') {
      return this.listAboutGoing().some(
        (entry) => isFit(entry) && this.speaksOfPlugin(entry, change),
      );
    }
    const words = change.option === undefined ? [change.entryPoint ?? 'main'] : listWords(change);
    return words.some((word) =>
      this.index
        .findHolding(word)
        .some((entry) => isFit(entry) && this.coversOption(entry, change, word)),
    );
  }

  deprecates(change: Change): boolean {
    const isDeprecation = ({ text, place }: IndexedEntry): boolean =>
      place === 'deprecated_features' || (place !== 'removed_features' && DEPRECATING.test(text));
    return this.isSpokenOf(change, isDeprecation);
  }

  /** That something will go does not say that it went. */
  announces(change: Change): boolean {
    const { kind } = change;
    if (kind === 'requires-ansible-raised') {
      return this.index.all.some(
        ({ text, place }) =>
          place !== 'deprecated_features' && ANSIBLE_VERSION.test(text) && SUPPORTING.test(text),
      );
    }
    if (kind === 'plugin-added') {
      return this.index.findHolding(dropQualifiers(change.name)).length > 0;
    }
    if (kind.endsWith('-deprecated')) return this.deprecates(change);
    if (!REMOVALS.includes(kind)) return this.isSpokenOf(change, () => true);
    const isAboutWhole = change.option === undefined;
    return this.isSpokenOf(change, ({ text, place }) => {
      if (place === 'deprecated_features' || place === 'known_issues') return false;
      return !isAboutWhole || place !== undefined || GOING.test(text);
    });
  }
}
