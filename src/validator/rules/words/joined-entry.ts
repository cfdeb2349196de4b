import type { Edit, Range } from '../../../base/problem.js';
import { detectLineEnd, lineStart } from '../../../base/source.js';
import { LIST_MARKS } from '../../fixes/entry-starts.js';
import { endsSentence } from '../../fixes/quote.js';
import { findOwnerColumn, locateInFile, MAX_FAULTS, type Text } from '../../prose.js';
import { defineRule, type Finding, found, type TextSubject } from '../../rule-definition.js';

const MARK = `(?:[${LIST_MARKS}][ \\t]+|-(?=[A-Z][a-z])|\\d{1,2}[.)] (?=[A-Z]))`;
const MARK_AT_LINE_START = new RegExp(`[\\r\\n][ \\t]*${MARK}`);
const MARK_AFTER_SPACE = new RegExp(`(?<=\\s)${MARK}`, 'g');
/** Names, perhaps with their type, as they stand before a scope's dash. */
const NAMES = /^[\w.`-]+(?:(?:,? and |, ?)[\w.`-]+)*(?: [a-z]+ plugins?| modules?| roles?)?$/;
/** A line this long was wrapped for its length. */
const FULL_LINE = 70;

/**
 * A dash that parts a scope from its description, or two halves of a sentence, may land at the
 * start of a line.
 */
function isPunctuation({ file, node }: Text, offset: number, start: number): boolean {
  const before = node.text
    .slice(Math.max(0, offset - 2000), offset)
    .replace(/\s+/g, ' ')
    .trim();
  if (/^\+ [a-z]/.test(node.text.slice(offset, offset + 3)) && !/[.:]$/.test(before)) return true;
  if (NAMES.test(before) && !endsSentence(before)) return true;
  const line = lineStart(file.text, start);
  const above = file.text.slice(lineStart(file.text, Math.max(0, line - 2)), line).trimEnd();
  const startsEntry = /^\S+ +(?:[A-Z][a-z]|[\w.-]+(?: [a-z]+){0,2} - )/.test(
    node.text.slice(offset, offset + 100),
  );
  return (
    above.length >= FULL_LINE && !endsSentence(before) && !before.endsWith(':') && !startsEntry
  );
}

function separate(text: Text, offset: number, { start, end }: Range): Edit[] | undefined {
  const { file, node, role } = text;
  const line = lineStart(file.text, start);
  const isRstBullet = /^[-*+] /.test(node.text.slice(offset, offset + 2));
  if (node.style === 'literal' && isRstBullet) {
    return [{ start: line, end: line, text: detectLineEnd(file.text) }];
  }
  const column = findOwnerColumn(text);
  const isInBlockList = file.text.charAt(lineStart(file.text, node.start) + column) === '-';
  const isWhole = endsSentence(node.text.slice(Math.max(0, offset - 20), offset));
  if (
    node.style !== 'plain' ||
    role !== 'entry' ||
    !isInBlockList ||
    !isWhole ||
    /\d/.test(file.text.charAt(start))
  ) {
    return undefined;
  }
  return [{ start: line, end, text: `${' '.repeat(column)}- ` }];
}

function findJoinedMarks(text: TextSubject): Finding[] {
  const { file, node } = text;
  if (node.alias || !MARK_AT_LINE_START.test(file.text.slice(node.start, node.end))) return [];
  const marks = text
    .inlines()
    .filter(({ kind }) => kind === 'text')
    .flatMap(({ start, end }) =>
      Array.from(
        node.text.slice(start, end + 2).matchAll(MARK_AFTER_SPACE),
        ({ 0: mark, index }) => ({
          offset: start + index,
          place: locateInFile(text, start + index, start + index + mark.length),
        }),
      ).filter(({ offset }) => offset < end),
    );
  const message =
    'this line starts like an entry, but is joined to the text above; line it up with the other dashes, ' +
    'or for a list inside the text, write that below "|" with a blank line before it';
  const opensLine = (start: number): boolean =>
    /(?:^|[\r\n])[ \t]*$/.test(file.text.slice(Math.max(0, start - 200), start));
  return marks
    .filter(
      ({ offset, place }) => opensLine(place.start) && !isPunctuation(text, offset, place.start),
    )
    .slice(0, MAX_FAULTS)
    .map(({ offset, place }, index) => {
      // One blank line makes a list of all the lines below it.
      const fix = index > 0 && node.style === 'literal' ? undefined : separate(text, offset, place);
      return found(file, place, message, fix);
    });
}

export const joinedEntry = defineRule({
  id: 'joined-entry',
  severity: 'warning',
  summary: 'A line that starts like an entry is joined to the text above it.',
  check: { text: (text) => (text.role === 'trivial' ? [] : findJoinedMarks(text)) },
});
