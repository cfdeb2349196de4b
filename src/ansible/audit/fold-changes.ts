import { dropRepeats, groupBy } from '../../base/order.js';
import type { Change, ChangedItem } from './change.js';
import { nameSubject, phraseChange } from './phrase-change.js';
import { inQuotes, type Quote } from './show-value.js';

/** One sentence for changes that differ only in their option or their plugin. */
interface FoldedChanges<Each> {
  sentence: string;
  changes: Each[];
}

/** What happened to one plugin, or alike to several. */
export interface ChangeBlock<Each> {
  subjects: ChangedItem[];
  lines: FoldedChanges<Each>[];
}

interface Folding<Each> {
  /** From this many plugins on, what they share has a block of its own. */
  many: number;
  quote?: Quote;
  /** What else must be equal for changes to share a sentence. */
  describe?: (change: Each) => string;
}

/** A new required option is told once. */
export function dropEchoes<Each extends Change>(changes: readonly Each[]): Each[] {
  const required = new Set(
    changes.filter(({ kind }) => kind === 'required-option-added').map(({ after }) => after),
  );
  return changes.filter(({ kind, after }) => kind !== 'option-added' || !required.has(after));
}

/** The text and the draft tell a decision once, however many options and plugins it touches. */
export function foldChanges<Each extends Change>(
  changes: readonly Each[],
  { many, quote = inQuotes, describe = () => '' }: Folding<Each>,
): ChangeBlock<Each>[] {
  const toKey = (change: Each, options?: string[]): string =>
    `${phraseChange(change, inQuotes, options)}\0${describe(change)}`;
  const owners = new Map<Each, string>();
  for (const alike of groupBy(changes, (change) => toKey(change)).values()) {
    const all = alike.length >= many ? alike.map(nameSubject).join('\0') : undefined;
    for (const change of alike) owners.set(change, all ?? nameSubject(change));
  }
  return Array.from(groupBy(changes, (change) => owners.get(change)).values(), (block) => ({
    subjects: dropRepeats(block, nameSubject),
    lines: [...groupBy(block, (change) => toKey(change, [''])).values()].flatMap((alike) => {
      const options = [...new Set(alike.map(({ option = '' }) => option))];
      return alike[0] ? { sentence: phraseChange(alike[0], quote, options), changes: alike } : [];
    }),
  }));
}
