import type { Range } from '../../base/problem.js';
import { PORTING_TITLES } from '../porting.js';
import {
  extractWords,
  isDerivedLine,
  isSubsequence,
  type Passage,
  splitPassages,
} from './passages.js';
import { findTitle, type ReleasePart } from './release-parts.js';
import {
  type DocumentStructure,
  isBeforeHistory,
  isRecorded,
  listSectionTitles,
  type Provenance,
  surveyDocument,
} from './survey.js';

/** Words of a rendered file that nothing would bring back. */
export interface DroppedText extends Range {
  /** The release that they stand under. */
  version: string | undefined;
  /** Whether the history has that release. */
  isRecorded: boolean;
}

const STOCK_HEADINGS = [
  ...Object.values(PORTING_TITLES),
  ...['Plugins', 'Modules', 'Playbooks', 'Roles'].map((kind) => `New ${kind}`),
  'What You Must Do',
  'Deprecated, Removed and Renamed Plugins',
];

function findPart({ parts }: DocumentStructure, { start }: Range): ReleasePart | undefined {
  return parts.findLast((part) => part.start <= start);
}

/** Nearly always every old line stays, and that is quick to see. */
function keepsEveryLine(before: string, after: string): boolean {
  const kept = new Set(after.split('\n'));
  return before.split(/\r?\n/).every((line) => kept.has(line) || isDerivedLine(line));
}

/**
 * By release, the words of the passages that are new. An entry that was made longer, or wrapped
 * anew, is among them.
 */
function collectNewWords(
  after: DocumentStructure,
  passages: Passage[],
  old: Passage[],
): Map<string | undefined, string> {
  const known = new Set(old.map(({ words }) => words));
  const byVersion = new Map<string | undefined, string>();
  for (const passage of passages.filter(({ words }) => !known.has(words))) {
    const version = findPart(after, passage)?.version;
    byVersion.set(version, `${byVersion.get(version) ?? ''} ${passage.words}`);
  }
  return byVersion;
}

/**
 * `listKnown` gives further texts that account for words: the history's own, and what it rendered
 * to before.
 */
export function findDroppedText(
  before: DocumentStructure,
  after: string,
  provenance: Provenance,
  listKnown: () => string[],
): DroppedText[] {
  if (keepsEveryLine(before.text, after)) return [];
  const old = splitPassages(before.text);
  const kept = splitPassages(after);
  const stock = [
    ...STOCK_HEADINGS,
    ...listSectionTitles(provenance.config),
    ...provenance.recorded.map((v) => `v${v}`),
  ];
  const known = new Set([...kept.map(({ words }) => words), ...stock.map(extractWords), '']);
  const title = findTitle(before.headings);
  const isStockTitle = ({ start, words }: Passage): boolean =>
    title !== undefined &&
    start >= title.start &&
    start < title.end &&
    /(?:release notes|porting guide)$/.test(words);
  const missing = old.filter((passage) => {
    const part = findPart(before, passage);
    return (
      !known.has(passage.words) &&
      !isStockTitle(passage) &&
      !(part && isBeforeHistory(provenance, part))
    );
  });
  if (missing.length === 0) return [];
  for (const { words } of listKnown().flatMap(splitPassages)) known.add(words);
  const newWords = collectNewWords(surveyDocument(after, provenance), kept, old);
  return missing.flatMap((passage) => {
    const part = findPart(before, passage);
    if (known.has(passage.words)) return [];
    if (isSubsequence(passage.words, newWords.get(part?.version) ?? '')) return [];
    const { start, end } = passage;
    return [
      {
        start,
        end,
        version: part?.version,
        isRecorded: part !== undefined && isRecorded(provenance, part),
      },
    ];
  });
}
