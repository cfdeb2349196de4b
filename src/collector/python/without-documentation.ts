import { lineStart, nextLineStart } from '../../base/source.js';
import { findAssignments, targets } from './assignments.js';

const DOCUMENTATION_BLOCKS = targets('DOCUMENTATION|EXAMPLES|RETURN', 'module');

function withoutOuterBlankLines(
  code: string,
  { before, after }: { before: boolean; after: boolean },
): string {
  const content = code.trim();
  if (content === '') return '';
  const leading = code.slice(0, code.length - code.trimStart().length);
  const trailing = code.slice(leading.length + content.length);
  const indentation = leading.slice(lineStart(leading, leading.length));
  const lineEnd = trailing.slice(0, nextLineStart(trailing, 0));
  return (before ? indentation : leading) + content + (after ? lineEnd : trailing);
}

/**
 * The source minus its module-level DOCUMENTATION, EXAMPLES and RETURN strings and the blank lines
 * around them: equal for two versions of a file that differ only in documentation. A computed value
 * is code, and stays.
 */
export function withoutDocumentation(source: string): string {
  const blocks = findAssignments(source, DOCUMENTATION_BLOCKS).filter(({ value }) => value);
  if (blocks.length === 0) return source;
  return [...blocks, undefined]
    .map((block, index) => {
      const code = source.slice(blocks[index - 1]?.end, block?.start);
      return withoutOuterBlankLines(code, { before: index > 0, after: block !== undefined });
    })
    .join('');
}
