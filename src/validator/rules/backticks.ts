import { type Problem, warningAt } from '../../base/problem.js';
import { excerpt } from '../../base/text.js';
import type { Inline } from '../../markup/text-tree.js';
import { locateInFile, type Text } from '../prose.js';
import { MAX_FAULTS } from './markup.js';

/** A span with a role of its own is in italics on purpose. */
function isInSingleBackticks(source: string, { kind, start, end }: Inline): boolean {
  return kind === 'default-role' && source[start] === '`' && source[end - 1] === '`';
}

export function backtickProblems(text: Text, inlines: Inline[]): Problem[] {
  const entry = text.node.text;
  return inlines
    .filter((inline) => isInSingleBackticks(entry, inline))
    .slice(0, MAX_FAULTS)
    .map(({ start, end }) => {
      const message = `single backticks give italics in RST; for code, write ${excerpt(`\`${entry.slice(start, end)}\``)}`;
      return warningAt(text.file, locateInFile(text, start, end), 'single-backticks', message);
    });
}
