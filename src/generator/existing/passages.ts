import type { Range } from '../../base/problem.js';
import { splitLines } from './syntax.js';

/** An entry, a paragraph or a heading. */
export interface Passage extends Range {
  /** Its words in lower case, joined by spaces: the same in every markup and after a formatter. */
  words: string;
}

const STARTS_PASSAGE = /^\s*(?:[-*+]|\d+\.) |^#{1,6} |^\|/;
const NO_WORDS = /^[\s!-/:-@[-`{-~]*$/;

/** It follows the remote and the tags, which differ from one clone to the next. */
const COMPARE_LINK = /^\[v?\d[\w.+!-]*\]: https?:\S+$/;

/** Lines that a generator derives from the rest, and that change by themselves. */
const DERIVED_LINE = new RegExp(
  [
    COMPARE_LINK,
    /^<a id="[^"]*"><\/a>$/,
    /^\s*[-*] +(?:<a href="#[^"]*">.*<\/a>|\[.*\]\(#[^)]*\))$/,
    /^(?:\*\*Topics\*\*|\.\. contents::.*| +:(?:local|depth):.*)$/,
    /^This (?:changelog describes changes|guide covers the releases) after version \S+$/,
    /^No release so far asks anything of you when you upgrade\.$/,
    /^- \*\*[A-Z][a-z ]+ \d+ [a-z ]+\*\*(?: \(.*\))?\.$/,
    // The table of retired plugins follows the source.
    /^(?:\|.*\| (?:Status|deprecated|removed|renamed) +\|.*|\.\. list-table::| {3}:header-rows: 1| {3}[* ] - ?.*)$/,
    /^(?:<{7}|>{7}|\|{7})(?: |$)/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

export function isDerivedLine(line: string): boolean {
  return DERIVED_LINE.test(line) || NO_WORDS.test(line);
}

export function extractWords(text: string): string {
  const plain = text
    .replace(/<\/?(?:code|em|strong|sup|sub)(?: class="[\w-]+")?>|\\(?![a-z\d])|^\s*\d+\. /gi, '')
    .replace(/\[([^\]\s]+)\]\((?:mailto:)?\1\)/g, '$1');
  return (
    plain
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ') ?? ''
  );
}

export function splitPassages(text: string): Passage[] {
  const ranges: Range[] = [];
  let open: Range | undefined;
  for (const line of splitLines(text)) {
    if (isDerivedLine(line.text)) open = undefined;
    else if (open && !STARTS_PASSAGE.test(line.text)) open.end = line.end;
    else ranges.push((open = { start: line.start, end: line.end }));
  }
  return ranges.map((range) => ({
    ...range,
    words: extractWords(text.slice(range.start, range.end)),
  }));
}

/** Whether `words` stand in `others` in their order, perhaps with more between them. */
export function isSubsequence(words: string, others: string): boolean {
  const text = ` ${others} `;
  let offset = 0;
  return words.split(' ').every((word) => {
    const found = text.indexOf(` ${word} `, offset);
    offset = found + word.length + 1;
    return found >= 0;
  });
}

/**
 * Whether two texts differ at most as a formatter makes them differ: in space, list marks, emphasis
 * and escapes.
 */
export function isSameButForLayout(a: string, b: string): boolean {
  const flatten = (text: string): string =>
    text
      .replace(new RegExp(COMPARE_LINK, 'gm'), '')
      .replace(/^[ \t]*(?:[-*+]|\d+\.)(?= )|^[-=~^"|: ]{3,}$/gm, '')
      .replace(/<(?=\w+:|[\w.+-]+@)([^\s<>]+)>/g, '$1')
      .replace(/[\s\\]+/g, '')
      .replaceAll('_', '*');
  return a === b || flatten(a) === flatten(b);
}
