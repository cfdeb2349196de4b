import { applyEdits, type Edit, type Range } from '../base/problem.js';
import { prefixLines } from './block-layout.js';
import {
  characterAfter,
  characterBefore,
  mayFollowRstMarkup,
  mayPrecedeRstMarkup,
} from './characters.js';
import { allInlines, type ParsedText } from './text-tree.js';

// Turns what someone typed on a command line into markup that shows the same.

type Parse = (text: string) => ParsedText;

const FENCED_CODE = /^(`{3,})([\w+#.-]*)[ \t]*\n([^]*?)\n\1[ \t]*$/gm;
const SINGLE_BACKTICKS = /(?<![`\\]|:[\w-]{1,30}:)`(?![\s`])[^`]{1,500}(?<!\s)`(?![`_]|:\w+:)/g;
/** What a typist may have escaped on purpose. */
const RST_ESCAPE = /^\\[*`_|]/;
const MARKDOWN_ESCAPE = /^\\[*`_|[\]<>~#]/;

/** Tells whether an offset lies in running text, and not in code. */
function makeProseTest({ blocks }: ParsedText): (offset: number) => boolean {
  const prose: Range[] = allInlines(blocks).filter(
    (inline) => inline.kind !== 'literal' && 'text' in inline,
  );
  return (offset) => prose.some(({ start, end }) => start <= offset && offset < end);
}

/** Code as people type it everywhere else: in single backticks, or between fences. */
export function convertCodeToRst(typed: string, parse: Parse): string {
  const text = typed
    .replace(FENCED_CODE, (_, _fence, language: string, code: string) => {
      return `\n${language ? `.. code:: ${language}` : '::'}\n\n${prefixLines(code, '   ')}\n`;
    })
    .replace(/\n{3}(?=\S)/g, '\n\n')
    .trim();
  const isProse = makeProseTest(parse(text));
  return text.replace(SINGLE_BACKTICKS, (code, offset: number) => {
    const isApostrophe = /\w/.test(text.charAt(offset - 1)) && /\s/.test(code);
    if (!isProse(offset) || isApostrophe) return code;
    // RST sees a literal only between spaces or punctuation, and an escaped space shows nothing.
    const lead = mayPrecedeRstMarkup(characterBefore(text, offset)) ? '' : '\\ ';
    const trail = mayFollowRstMarkup(characterAfter(text, offset + code.length)) ? '' : '\\ ';
    return `${lead}\`${code}\`${trail}`;
  });
}

/** Escapes what Markdown would take for markup in `List<T>`, `__init__.py` and `2*3*4`. */
export function keepMarkdownWords(text: string, parse: Parse): string {
  const inlines = allInlines(parse(text).blocks);
  const isInCodeOrLink = (offset: number): boolean =>
    inlines.some(
      ({ kind, start, end }) =>
        (kind === 'literal' || kind === 'link') && start <= offset && offset < end,
    );
  const isInline = (offset: number): boolean =>
    inlines.some(({ start, end }) => start <= offset && offset < end);
  return text.replace(
    /(?<!\\)(?:<(?=[/A-Za-z])|\b__[a-z\d]+__(?=[.(]\S)|(?<=\w)\*(?=\w))/g,
    (found, offset: number) =>
      isInline(offset) && !isInCodeOrLink(offset) ? found.replace(/[<_*]/g, '\\$&') : found,
  );
}

function isEscapeOnPurpose(word: string, offset: number, text: string, escape: RegExp): boolean {
  const isSeparator =
    text.startsWith('\\ ', offset) &&
    /[*`]/.test(text.charAt(offset - 1) + text.charAt(offset + 2));
  const isPath =
    /^\W?[A-Za-z]:\\/.test(word) ||
    [...word.matchAll(/\\.?/g)].some(([pair]) => !escape.test(pair));
  return isSeparator || !isPath;
}

/**
 * Doubles each backslash that the markup would drop, unless it escapes a mark in a word that is no
 * path.
 */
export function keepBackslashes(text: string, parse: Parse, markup: 'rst' | 'md'): string {
  if (!text.includes('\\')) return text;
  // Without its backslashes the text shows where its code is, even code that ends in one.
  const isProse = makeProseTest(parse(text.replace(/(?<!``)\\(?![*`_|]| ``)/g, 'x')));
  const escape = markup === 'rst' ? RST_ESCAPE : MARKDOWN_ESCAPE;
  const edits: Edit[] = [];
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    for (const backslash of word.matchAll(/\\/g)) {
      const offset = index + backslash.index;
      const isKeptAnyway = markup === 'md' && !/[!-/:-@[-`{-~]/.test(text.charAt(offset + 1));
      if (isKeptAnyway || !isProse(offset) || isEscapeOnPurpose(word, offset, text, escape)) {
        continue;
      }
      edits.push({ start: offset, end: offset, text: '\\' });
    }
  }
  return applyEdits(text, edits);
}
