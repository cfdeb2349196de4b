import { LIMITS } from '../base/limits.js';
import { convertCodeToRst, keepBackslashes, keepMarkdownWords } from './as-typed.js';
import { parseMarkdown } from './markdown/parse-markdown.js';
import { parseRst, parseSphinx } from './rst/parse-rst.js';
import { writeRst } from './rst/write-rst.js';
import type { ParsedText } from './text-tree.js';

/** A markup that contributors may write their entries in. */
export interface Markup {
  name: string;
  parse: (text: string) => ParsedText;
  /** The history stores RST. */
  toRst: (text: string) => string;
  fromTyped: (typed: string) => string;
  maxFragmentBytes: number;
}

export const RST = {
  name: 'rst',
  parse: parseRst,
  toRst: (text) => text,
  fromTyped: (typed) => keepBackslashes(convertCodeToRst(typed, parseRst), parseRst, 'rst'),
  maxFragmentBytes: LIMITS.fragmentBytes,
} as const satisfies Markup;

const SPHINX = { ...RST, parse: parseSphinx } as const satisfies Markup;

const MARKDOWN = {
  name: 'md',
  parse: parseMarkdown,
  toRst: (text) => writeRst(parseMarkdown(text).blocks),
  fromTyped: (typed) =>
    keepMarkdownWords(keepBackslashes(typed, parseMarkdown, 'md'), parseMarkdown),
  // Markdown takes many times as long to read as RST.
  maxFragmentBytes: LIMITS.markdownFragmentBytes,
} as const satisfies Markup;

/** Markup that shows what someone typed on a command line. */
export function convertTyped(typed: string, markup: Markup): string {
  return markup.fromTyped(typed.replace(/\r\n?/g, '\n').trim());
}

/** The choices of `fragment_markup`. */
export const MARKUPS: Record<'rst' | 'md' | 'sphinx', Markup> = {
  rst: RST,
  md: MARKDOWN,
  sphinx: SPHINX,
};
