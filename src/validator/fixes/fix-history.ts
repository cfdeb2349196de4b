import { unlessFailed } from '../../base/attempt.js';
import { applyEdits, type Problem } from '../../base/problem.js';
import { type History, type HistoryFormat, parseHistory } from '../../project/history/history.js';
import { compatibleEdits, MAX_ROUNDS } from './apply.js';

/** What the documents are made from. No fix may change it. */
function describeMeaning({ ancestor, releases }: History): string {
  const written = releases.map((release) => ({
    ...release,
    entries: [...release.entries],
    newItems: release.newItems.map((item) => ({ ...item, description: item.description ?? '' })),
  }));
  return JSON.stringify([ancestor, written]);
}

/** Applies fixes until none is left. */
export function fixHistory(
  history: History,
  format: HistoryFormat,
  check: (history: History) => Problem[],
): History {
  const meaning = describeMeaning(history);
  const tryFixes = ({ file }: History, problems: Problem[]): History | undefined => {
    const text = applyEdits(file.text, compatibleEdits(problems));
    const next =
      text === file.text ? undefined : unlessFailed(() => parseHistory({ ...file, text }, format));
    return next && describeMeaning(next) === meaning ? next : undefined;
  };
  let current = history;
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const fixable = check(current).filter(({ fix }) => fix);
    // Two fixes in one flow mapping can each count on a comma that the other takes.
    const next = tryFixes(current, fixable) ?? tryFixes(current, fixable.slice(0, 1));
    if (!next) break;
    current = next;
  }
  return current;
}
