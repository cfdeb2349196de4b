import path from 'node:path';
import { groupBy } from '../../base/order.js';
import { errorAt, type Problem, warningAt } from '../../base/problem.js';
import { toPosition } from '../../base/source.js';
import { listed } from '../../base/text.js';
import type { Text } from '../prose.js';

const NAMES_SHOWN = 3;

function duplicateSummaries(summaries: Text[]): Problem[] {
  if (summaries.length < 2) return [];
  const names = summaries.map(({ file }) => path.basename(file.path));
  return summaries.map(({ file, node }, index) => {
    const others = names.slice(0, NAMES_SHOWN + 1).filter((_, other) => other !== index);
    const more = summaries.length - 1 - others.length;
    const all = listed([names[index]!, ...others, ...(more > 0 ? [`${more} more`] : [])]);
    return errorAt(
      file,
      node,
      'duplicate-summary',
      `a release has one summary, but ${all} each hold one; merge them`,
    );
  });
}

function duplicateEntries(entries: Text[], isReported: (text: Text) => boolean): Problem[] {
  const groups = [...groupBy(entries, ({ node }) => node.text.trim()).values()].filter(
    (group) => group.length > 1,
  );
  return groups.flatMap((group) => {
    // The copy that the user did not ask about counts as the original.
    const original = group.find((text) => !isReported(text)) ?? group[0]!;
    const place = `${path.basename(original.file.path)}, line ${toPosition(original.file, original.node.start).line}`;
    return group
      .filter((text) => text !== original)
      .map(({ file, node }) =>
        warningAt(
          file,
          node,
          'duplicate-entry',
          `the same entry stands in ${place}; remove one of them`,
        ),
      );
  });
}

/** `texts` are those of every pending fragment. */
export function duplicateProblems(texts: Text[], isReported: (text: Text) => boolean): Problem[] {
  return [
    ...duplicateSummaries(texts.filter(({ role }) => role === 'summary')),
    ...duplicateEntries(
      texts.filter(({ role }) => role === 'entry'),
      isReported,
    ),
  ];
}
