import { Composer, CST, type Document, Lexer, Parser, type YAMLError } from 'yaml';
import { LIMITS } from '../../base/limits.js';
import { lineEnd } from '../../base/source.js';
import type { YamlNode } from '../node.js';
import { quotedEnd } from '../scalar.js';
import { convert } from './convert.js';
import { tooManyParts, YamlFault } from './fault.js';

/** How much text may be parsed again for the sake of lines that libyaml lets stand unindented. */
const REPARSE_BUDGET = 2 * 1024 * 1024;
const TOO_MANY_UNINDENTED =
  'more strings continue on unindented lines than the limit for a file of this size; indent them';

interface Attempt {
  document: Document.Parsed;
  fault: YamlFault | undefined;
  /** Where each quoted scalar and flow collection starts that the parser found unclosed. */
  unclosed: number[];
}

/**
 * Unclosed quotes are noted as they are lexed: the parser drops one that a line starting with `|`
 * or `>` follows.
 */
function* tokenize(text: string, unclosedQuotes: number[]): Generator<CST.Token> {
  const parser = new Parser();
  let parts = 0;
  let previous = '';
  for (const lexeme of new Lexer().lex(text)) {
    if ((parts += 1) > LIMITS.yamlParts) throw tooManyParts(parser.offset);
    if (previous !== CST.SCALAR && /^["']/.test(lexeme) && quotedEnd(lexeme, 0) < 0) {
      unclosedQuotes.push(parser.offset);
    }
    previous = lexeme;
    yield* parser.next(lexeme);
    // The stack also holds the document and the scalar in hand.
    if (parser.stack.length > LIMITS.nesting + 2) throw new YamlFault('DEPTH', parser.offset);
  }
  yield* parser.end();
}

function unclosedBrackets(token: CST.Token | null | undefined): number[] {
  if (!token) return [];
  if (token.type === 'document') return unclosedBrackets(token.value);
  if (token.type === 'flow-collection' && !/^[\]}]$/.test(token.end[0]?.source ?? '')) {
    return [token.offset];
  }
  return 'items' in token
    ? token.items.flatMap((item) => [item.key, item.value].flatMap(unclosedBrackets))
    : [];
}

function libyamlRefuses(error: YAMLError): boolean {
  return !error.message.startsWith('Comments must be separated');
}

/**
 * What follows a stray token or a second document only adds errors, each of them costly. Empty
 * documents are too.
 */
function tokensThatCount(text: string, unclosedQuotes: number[]): CST.Token[] {
  const tokens: CST.Token[] = [];
  let documents = 0;
  for (const token of tokenize(text, unclosedQuotes)) {
    if (token.type === 'document' && documents > 0 && !token.value) continue;
    tokens.push(token);
    if (token.type === 'error' || (token.type === 'document' && (documents += 1) > 1)) break;
  }
  return tokens;
}

function compose(tokens: CST.Token[], length: number): [Document.Parsed, Document.Parsed?] {
  const composer = new Composer({
    version: '1.1',
    schema: 'failsafe',
    uniqueKeys: false,
    merge: false,
  });
  // The package makes an Error of each mistake, and a stack trace costs twenty times the rest.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return [...composer.compose(tokens, true, length)] as [Document.Parsed];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function attempt(text: string): Attempt {
  const unclosedQuotes: number[] = [];
  const tokens = tokensThatCount(text, unclosedQuotes);
  const [document, second] = compose(tokens, text.length);
  const [error] = document.errors.filter(libyamlRefuses).sort((a, b) => a.pos[0] - b.pos[0]);
  if (error) {
    const starts = [...unclosedQuotes, ...tokens.flatMap(unclosedBrackets)];
    const unclosed = starts.filter((start) => start <= error.pos[0]).sort((a, b) => a - b);
    return { document, fault: new YamlFault(error.code, error.pos[0], error.message), unclosed };
  }
  return {
    document,
    fault: second && new YamlFault('MULTIPLE_DOCS', second.range[0]),
    unclosed: [],
  };
}

/** The offset just past the bracket that closes the one at `start`, or -1. */
function flowEnd(text: string, start: number): number {
  const marks = /[[\]{}]|(?<=[\s,:[{])["'#]/g;
  marks.lastIndex = start;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === '#') marks.lastIndex = lineEnd(text, mark.index);
    else if ('[{'.includes(mark[0])) depth += 1;
    else if (']}'.includes(mark[0])) depth -= 1;
    else if ((marks.lastIndex = quotedEnd(text, mark.index)) <= 0) break;
    if (depth === 0) return marks.lastIndex;
  }
  return -1;
}

/**
 * Puts a quoted scalar or flow collection on one line, keeping every offset. Values are read from
 * the real text.
 */
function joinLines(text: string, start: number): { text: string; end: number } | undefined {
  const quoted = text[start] === '"' || text[start] === "'";
  const end = quoted ? quotedEnd(text, start) : flowEnd(text, start);
  if (end < 0) return undefined;
  const breaks = quoted ? /[\r\n]/g : /(?<=\s)#[^"'\r\n]*(?=[\r\n])|[\r\n]/g;
  const joined = text.slice(start, end).replace(breaks, (found) => ' '.repeat(found.length));
  const result = text.slice(0, start) + joined + text.slice(end);
  return result === text ? undefined : { text: result, end };
}

/** Reads any YAML with the `yaml` package, as loosely as libyaml does. Throws a YamlFault. */
export function generalParse(source: string): YamlNode {
  let text = source
    .replace(/\r(?!\n)/g, '\n')
    .replace(/^[ \t]+$/gm, (blank) => blank.replaceAll('\t', ' '));
  let result = attempt(text);
  for (let spent = 0; result.fault; spent += text.length) {
    const start = result.unclosed[0];
    if (start === undefined) throw result.fault;
    const unclosed = new YamlFault('UNCLOSED', start);
    const joined = joinLines(text, start);
    if (!joined) throw unclosed;
    if (spent >= REPARSE_BUDGET) throw new YamlFault('LIMIT', start, TOO_MANY_UNINDENTED);
    text = joined.text;
    result = attempt(text);
    // Trouble on the line where it closes means that the closing mark belongs to something else.
    if (result.fault && result.fault.offset <= lineEnd(text, joined.end)) throw unclosed;
  }
  return convert(result.document.contents, source);
}
