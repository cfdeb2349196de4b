import { escapeRegExp } from '../../base/text.js';
import type { Changes } from '../../model/changes.js';
import type { PortingPlace, Sections } from '../../model/sections.js';

/** An entry of the changelog, or a release's summary. */
export interface IndexedEntry {
  /** RST, without its addresses. */
  text: string;
  /** Where the porting guide shows its section. */
  place: PortingPlace | undefined;
}

const KEY_LENGTH = 3;

export function dropAddresses(text: string): string {
  return text.replace(/https?:\S+/g, '');
}

export function listEntries({ entries, summary }: Changes, sections: Sections): IndexedEntry[] {
  const listed = [...entries].flatMap(([section, texts]) =>
    texts.map((text) => ({ text: dropAddresses(text), place: sections.porting.get(section) })),
  );
  return summary === undefined
    ? listed
    : [...listed, { text: dropAddresses(summary), place: undefined }];
}

/**
 * The source of a pattern for a name, and not for a part of a longer one. `api_token` may also be
 * written `ApiToken`, `--api-token` or "API tokens".
 */
export function spellName(name: string): string {
  const parts = name.split(/(?<=[^\W_])_(?=[^\W_])/).map(escapeRegExp);
  const pattern = parts.length > 1 ? `${parts.join('[ _-]?')}s?` : parts.join('');
  return `(?<!\\w|\\w-)${pattern}(?!\\w|-\\w)`;
}

/** One name is looked for in many entries in a row. */
let lastName: { name: string; pattern: RegExp } | undefined;

export function holdsName(text: string, name: string): boolean {
  if (lastName?.name !== name) lastName = { name, pattern: new RegExp(spellName(name), 'i') };
  return lastName.pattern.test(text);
}

/** A plain word such as "name" or "state" is an option only as code, or where it is called one. */
export function namesOption(text: string, name: string): boolean {
  if (!text.includes(name)) return false;
  const word = escapeRegExp(name);
  const noun = '(?:(?:sub)?option|parameter|argument|variable)s?';
  const pattern = name.includes('_')
    ? `(?<![\\w/-])${word}(?![\\w/-])`
    : `(?:\`|\`[\\w.[\\]]+\\.|["']|\\b[A-Z]\\()${word}(?:[\`=:"')]|[.[][\\w.[\\]]+\`)|\\b${word} ${noun}\\b`;
  return new RegExp(pattern).test(text);
}

/** The first letters of a word, which every spelling of a name shares. */
function toKey(word: string): string {
  return word.toLowerCase().replace(/^_+/, '').split('_', 1).join('').slice(0, KEY_LENGTH);
}

/** Finds entries by the names that they hold. */
export class EntryIndex {
  private readonly byWord = new Map<string, IndexedEntry[]>();
  private readonly found = new Map<string, IndexedEntry[]>();

  constructor(readonly all: readonly IndexedEntry[]) {
    for (const entry of all) {
      for (const word of new Set(entry.text.match(/\w+/g)?.map(toKey))) {
        if (!this.byWord.get(word)?.push(entry)) this.byWord.set(word, [entry]);
      }
    }
  }

  findHolding(name: string): IndexedEntry[] {
    const word = toKey(/\w+/.exec(name)?.[0] ?? '');
    const entries =
      this.found.get(name) ??
      (this.byWord.get(word) ?? []).filter(({ text }) => holdsName(text, name));
    this.found.set(name, entries);
    return entries;
  }
}
