import { FILE_START, type Problem } from '../../../base/problem.js';
import { lineEnd, makeSource, type SourceFile, toPosition } from '../../../base/source.js';
import { excerpt, listed } from '../../../base/text.js';
import type { FileChange } from '../../../files/change.js';
import { isSameButForLayout } from '../../../generator/existing/passages.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

const DROPPED_SHOWN = 5;

function adviseGenerate(file: SourceFile, dropped: readonly Problem[]): string {
  const quote = ({ range: { start, end } }: Problem): string =>
    `${excerpt(file.text.slice(start, end), 200)} (line ${toPosition(file, start).line})`;
  const lost = dropped.filter((problem) => problem.file.path === file.path).map(quote);
  if (lost.length === 0) return 'run "fraglog generate"';
  return `"fraglog generate" would drop ${listed(lost, DROPPED_SHOWN)}, so first put what you want to keep into the history`;
}

/** A file that a formatter has been over is current: it says the same. */
function checkCurrent({ path, before, after }: FileChange, dropped: readonly Problem[]): Finding[] {
  if (!before) {
    return [found(makeSource(path), FILE_START, 'this file is missing; run "fraglog generate"')];
  }
  const wanted = after?.text ?? '';
  if (isSameButForLayout(before.text, wanted)) return [];
  let start = 0;
  while (start < before.text.length && before.text[start] === wanted[start]) start += 1;
  const cause = 'from here on, the file does not match the history';
  const place = { start, end: lineEnd(before.text, start) };
  return [found(before, place, `${cause}; ${adviseGenerate(before, dropped)}`)];
}

export const staleOutput = defineRule({
  id: 'stale-output',
  severity: 'error',
  summary: 'A generated file does not match the history.',
  check: {
    tag: ({ rendered }) =>
      rendered.changes.flatMap((change) => checkCurrent(change, rendered.dropped)),
  },
});
