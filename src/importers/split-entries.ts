import type { Range } from '../base/problem.js';
import { cleanTitle } from '../generator/existing/labels.js';
import { markdownDocumentSyntax } from '../generator/existing/markdown-syntax.js';
import { rstDocumentSyntax } from '../generator/existing/rst-syntax.js';
import {
  type DocumentSyntax,
  type FoundHeading,
  type Line,
  splitLines,
} from '../generator/existing/syntax.js';
import { DEFINITION, makeLinkInliner } from './entry-text.js';

// Takes text that people wrote for a changelog apart into its entries.

/** An item of a list without its bullet, or a run of paragraphs. The range covers whole lines. */
export interface TextBlock extends Range {
  text: string;
  isItem: boolean;
}

/** The pieces below one heading, or before the first. */
export interface HeadedPart {
  heading: FoundHeading | undefined;
  /** The headings above that one, outermost first, and its own text last. */
  titles: string[];
  pieces: TextBlock[];
}

interface Draft {
  lines: Line[];
  /** The column of an item's text. Zero in prose. */
  column: number;
}

const BULLET = /^( {0,8})(?:[-*+•]|\d{1,3}[.)])(?: {1,4}|\t|$)/;
const FENCE = /^\s*(`{3,}(?!.*`)|~{3,})/;
const RULE = /^ {0,3}(?:[-*_=] ?){3,}$/;
const RST_COMMENT = /^\.\.(?: (?![_[|]|[\w:+-]+::)|$)/;
const RST_TARGET = /^\.\. _/;
const ANCHOR = /^<a (?:id|name)=[^>]*>(?:<\/a>)?$/;

function measureIndent({ text }: Line): number {
  return text.replace(/^\t/, '    ').search(/\S/);
}

function toPiece({ lines, column }: Draft): TextBlock {
  const filled = lines.slice(0, lines.findLastIndex(({ text }) => text !== '') + 1);
  const [first, ...rest] = filled;
  const indents = rest.map(measureIndent).filter((indent) => indent > 0);
  const cut = indents.reduce((least, indent) => Math.min(least, indent), column);
  const dedent = ({ text }: Line): string =>
    text.replace(/^\t/, '    ').replace(new RegExp(`^ {0,${cut}}`), '');
  return {
    text: [first?.text.slice(column), ...rest.map(dedent)].join('\n').trim(),
    start: first?.start ?? 0,
    end: filled.at(-1)?.end ?? 0,
    isItem: column > 0,
  };
}

/** Whether a line that is not blank goes on with the entry in hand. */
function continues({ lines, column }: Draft, line: Line, isMarkdown: boolean): boolean {
  const isBullet = BULLET.test(line.text);
  if (column === 0) {
    const isProse = ({ text }: Line): boolean => /^\S/.test(text) && !BULLET.test(text);
    // The list that a sentence leads into is a part of it.
    const lead = lines.at(-1)?.text ? lines.at(-1) : lines.findLast(({ text }) => text !== '');
    return !isBullet || (lead !== undefined && (!isProse(lead) || lead.text.endsWith(':')));
  }
  const indent = measureIndent(line);
  const bulletIndent = lines[0] ? measureIndent(lines[0]) : 0;
  if (isBullet) return indent >= Math.min(column, bulletIndent + 2);
  const isAttached = isMarkdown ? FENCE.test(line.text) : /^(?:\.\.|__) /.test(line.text);
  return indent > bulletIndent || lines.at(-1)?.text !== '' || isAttached;
}

/** How many lines from `index` on are no part of any entry: comments, rules and link definitions. */
function countAside(
  lines: readonly Line[],
  index: number,
  isMarkdown: boolean,
  keepsTargets: boolean,
): number {
  const text = lines[index]?.text ?? '';
  const countUntil = (isPast: (line: Line, above: Line | undefined) => boolean): number => {
    let end = index + 1;
    for (let line = lines[end]; line && !isPast(line, lines[end - 1]); line = lines[end]) end += 1;
    return end - index;
  };
  if (RULE.test(text)) return 1;
  if (!isMarkdown) {
    const isAside = RST_COMMENT.test(text) || (!keepsTargets && RST_TARGET.test(text));
    return isAside ? countUntil((line) => /^\S/.test(line.text)) : 0;
  }
  if (ANCHOR.test(text) || text.search(DEFINITION) === 0) return 1;
  if (!/^ ?<!--/.test(text)) return 0;
  const count = countUntil((_, above) => above?.text.includes('-->') ?? true);
  // Words behind a comment, or in one that never closes, are not passed over.
  return lines[index + count - 1]?.text.endsWith('-->') ? count : 0;
}

function splitPieces(
  lines: readonly Line[],
  isMarkdown: boolean,
  keepsTargets: boolean,
): TextBlock[] {
  const drafts: Draft[] = [];
  let open: Draft | undefined;
  let fence: string | undefined;
  let asideUntil = 0;
  for (const [index, line] of lines.entries()) {
    if (index < asideUntil) continue;
    if (fence !== undefined || line.text === '') {
      open?.lines.push(line);
      if (fence && line.text.trim().startsWith(fence) && /^\s*[`~]+$/.test(line.text)) {
        fence = undefined;
      }
      continue;
    }
    const isInItem = open !== undefined && open.column > 0 && measureIndent(line) >= open.column;
    asideUntil = index + (isInItem ? 0 : countAside(lines, index, isMarkdown, keepsTargets));
    if (index < asideUntil) {
      open = undefined;
      continue;
    }
    if (!open || !continues(open, line, isMarkdown)) {
      open = { lines: [], column: BULLET.exec(line.text)?.[0].length ?? 0 };
      drafts.push(open);
    }
    open.lines.push(line);
    fence = isMarkdown ? FENCE.exec(line.text.replace(BULLET, ''))?.[1] : undefined;
  }
  return drafts.map(toPiece);
}

/**
 * The entries in a range of a text, by heading. With `keepsTargets` an RST link target goes with the
 * entry above it, since its file is to go.
 */
export function splitEntries(
  text: string,
  range: Range,
  headings: readonly FoundHeading[],
  { isMarkdown, keepsTargets }: { isMarkdown: boolean; keepsTargets: boolean },
): HeadedPart[] {
  const inside = headings.filter(({ start }) => start >= range.start && start < range.end);
  const inlineLinks = isMarkdown ? makeLinkInliner(text) : (words: string): string => words;
  let trail: FoundHeading[] = [];
  return [undefined, ...inside].map((heading, index) => {
    if (heading) trail = [...trail.filter(({ level }) => level < heading.level), heading];
    const from = heading?.end ?? range.start;
    const lines = splitLines(text.slice(from, inside[index]?.start ?? range.end)).map((line) => ({
      ...line,
      start: from + line.start,
      end: from + line.end,
    }));
    const pieces = splitPieces(lines, isMarkdown, keepsTargets).map((piece) => ({
      ...piece,
      text: inlineLinks(piece.text),
    }));
    return { heading, titles: trail.map(cleanTitle), pieces };
  });
}

export function getSyntax(format: string): DocumentSyntax {
  return format === 'md' ? markdownDocumentSyntax : rstDocumentSyntax;
}
