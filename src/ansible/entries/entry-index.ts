import { escapeRegExp } from '../../base/text.js';
import type { Changes } from '../../model/changes.js';
import type { PortingPlace, Sections } from '../../model/sections.js';

/** An entry of the changelog, or a release's summary. */
export interface Entry {
  /** RST, without its addresses. */
  text: string;
  /** Where the porting guide shows its section. */
  place: PortingPlace | undefined;
}

export function dropAddresses(text: string): string {
  return text.replace(/https?:\S+/g, '');
}

export function listEntries({ entries, summary }: Changes, sections: Sections): Entry[] {
  const listed = [...entries].flatMap(([section, texts]) =>
    texts.map((text) => ({ text: dropAddresses(text), place: sections.porting.get(section) })),
  );
  return summary === undefined
    ? listed
    : [...listed, { text: dropAddresses(summary), place: undefined }];
}

/** Whether a name stands in a text, and not as a part of a longer one. */
export function holdsName(text: string, name: string): boolean {
  return new RegExp(`(?<!\\w|\\w-)${escapeRegExp(name)}(?!\\w|-\\w)`, 'i').test(text);
}

/** Finds entries by the names that they hold. */
export class EntryIndex {
  private readonly byWord = new Map<string, Entry[]>();
  private readonly found = new Map<string, Entry[]>();

  constructor(readonly all: readonly Entry[]) {
    for (const entry of all) {
      for (const word of new Set(entry.text.toLowerCase().match(/\w+/g))) {
        if (!this.byWord.get(word)?.push(entry)) this.byWord.set(word, [entry]);
      }
    }
  }

  findHolding(name: string): Entry[] {
    const word = /\w+/.exec(name.toLowerCase())?.[0] ?? '';
    const entries =
      this.found.get(name) ??
      (this.byWord.get(word) ?? []).filter(({ text }) => holdsName(text, name));
    this.found.set(name, entries);
    return entries;
  }
}
