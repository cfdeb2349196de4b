import type { Edit } from '../../base/problem.js';
import { characterAfter, isAlphanumeric, skipMatch } from '../characters.js';
import type { MarkupFault } from '../text-tree.js';
import type { JoinedLines } from './lines.js';
import { mayEndMarkup, type Opener } from './recognition.js';

type Diagnosis = Pick<MarkupFault, 'message' | 'fix'>;

/** How far to look for what was meant as the closing mark. */
const REACH = 300;
/**
 * What belongs to the literal before it, as the `s` of a plural does. A word or a bracket only
 * lacks its space.
 */
const WORD_ENDING = /^(?:(?:e?s|e?d|ing|er|able)\b|[^A-Za-z0-9(])/;

/** Says why the opener at `start` is never closed, and mends it where there is one reading. */
export function unclosedFault(passage: JoinedLines, opener: Opener, start: number): MarkupFault {
  const end = start + opener.length;
  const edit = (from: number, to: number, text: string): Edit => ({
    ...passage.locate(end + from, end + to),
    text,
  });
  const rest = passage.text.slice(end, end + REACH);
  const diagnose = opener === '`' || opener === '``' ? diagnoseBackticks : diagnoseMark;
  return {
    kind: 'unclosed-markup',
    ...passage.locate(start, end),
    ...diagnose(opener, rest, edit),
  };
}

type EditRest = (from: number, to: number, text: string) => Edit;

function diagnoseMark(opener: Opener, rest: string, edit: EditRest): Diagnosis {
  const meaning =
    { '*': 'emphasis', '**': 'bold text', '|': 'a substitution' }[opener as string] ??
    'a link target';
  const message = `"${opener}" opens ${meaning} that is never closed; close it, escape it with a backslash, or put the word in double backticks`;
  const next = rest.indexOf(opener.charAt(opener.length - 1));
  const mayBeMeantAsPair =
    opener === '_`' || (opener !== '|' && next > 0 && isAlphanumeric(rest.charAt(next - 1)));
  return mayBeMeantAsPair
    ? { message }
    : { message, fix: [edit(-opener.length, 0, opener.replace(/./g, '\\$&'))] };
}

function diagnoseBackticks(opener: Opener, rest: string, edit: EditRest): Diagnosis {
  const because = (cause: string, ...fix: Edit[]): Diagnosis => ({
    message: `"${opener}" is never closed, because ${cause}`,
    ...(fix.length > 0 && { fix }),
  });
  const link = /^([^`<]+\s<https?:[^\s<>`]+>)(`__?)?(?![^\s.,;:)])/.exec(rest);
  if (link?.[2]) {
    return because('a link takes one backtick on each side; remove one', edit(-1, 0, ''));
  }
  if (link && opener === '`') {
    const linkEnd = link[0].length;
    return because('the link lacks its end; add "`__"', edit(linkEnd, linkEnd, '`__'));
  }
  const quoted = /^([^\s`'"´]+)(''|´´|'|´)(?![^\s.,;:)])/.exec(rest);
  if (quoted?.[2]?.length === opener.length) {
    const fix = edit(quoted[0].length - opener.length, quoted[0].length, opener);
    return because('the span ends with a quotation mark; use backticks on both sides', fix);
  }

  const start = Math.max(rest.indexOf('`'), 0);
  const content = rest.slice(0, start).trimEnd();
  const end = skipMatch(/` `(?![^\s.,;:)])|`+/y, rest, start);
  const isApart = mayEndMarkup(rest, end);
  // After a space and before a word, backticks are more likely to open the next span.
  const opensNext = !isApart && /[\s(["']/.test(rest.charAt(start - 1));
  if (content === '' || content.endsWith('\\') || opensNext || end === REACH || rest[end] === '_') {
    return because(`no "${opener}" ends the span; add it, right after the last word`);
  }
  const gap = isApart ? '' : WORD_ENDING.test(rest.slice(end)) ? '\\ ' : ' ';
  const fix = edit(content.length, end, opener + gap);
  if (content.length < start) {
    return because('a space comes before the closing mark; remove it', fix);
  }
  if (end - start !== opener.length) {
    return because('the backticks differ in number; use as many on both sides', fix);
  }
  const next = characterAfter(rest, end);
  return because(`"${next}" touches the closing mark; put a space or "\\ " between them`, fix);
}
