import { LIMITS } from '../../base/limits.js';
import type { YamlList, YamlMap, YamlNode, YamlPair, YamlScalar } from '../node.js';
import { flowScalarText, quotedEnd, scalarNode } from '../scalar.js';
import { tooManyParts } from './fault.js';
import { readFlowLine } from './quick-flow.js';

const UNUSUAL_CHARACTER = /\r(?!\n)|\\\r|[^\r\n -~\xa1-\u2027\u202a-\ufefe\uff00-\ufffd]/;
const BLANK_LINE = / *(?:#.*)?\n/y;
const DOCUMENT_START = /--- *\n/y;
const KEY = /(?:([\w/][\w./+-]*(?: [\w./+-]+){0,8})|'([^'\n]*)'|"([^"\\\n]*)"):(?=[ \n])/y;
const DOCUMENT_END = /(?<=\n)\.\.\. *\n[ \n]*$/y;
const NOT_PLAIN = /[?:,[\]{}#&*!|>%@`]|-(?!-?\w)/y;
const BLOCK_HEADER = /([|>])(-?) *\n/y;
const MAX_KEY_LENGTH = 1000;
const UNUSUAL = new Error('not everyday YAML');

/**
 * Reads everyday block YAML several times faster than the general parser, and gives the same nodes.
 * At an anchor, a tab, brackets over several lines, a mistake or anything else unusual it gives up. Throws a
 * YamlFault only for too many values.
 */
export function quickParse(text: string): YamlNode | undefined {
  if (UNUSUAL_CHARACTER.test(text)) return undefined;
  try {
    return new QuickReader(text).document();
  } catch (error) {
    if (error === UNUSUAL) return undefined;
    throw error;
  }
}

class QuickReader {
  private at = 0;
  /** The column of `at`, or -1 at the end of the text. */
  private column = 0;
  private entries = 0;

  private readonly text: string;

  constructor(private readonly source: string) {
    // Outside block scalars, a space before a line break means nothing, and it keeps every offset.
    this.text = (source.endsWith('\n') ? source : `${source}\n`).replaceAll('\r', ' ');
  }

  document(): YamlNode {
    this.moveToContent(0);
    if (this.column === 0 && this.match(DOCUMENT_START, this.at)) {
      this.moveToContent(DOCUMENT_START.lastIndex);
    }
    if (this.column < 0 || !(this.atDash() || this.match(KEY, this.at))) throw UNUSUAL;
    const root = this.node(-1, 1);
    if (this.column >= 0) throw UNUSUAL;
    return root;
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  private pastSpaces(from: number): number {
    let at = from;
    while (this.text.charCodeAt(at) === 0x20) at += 1;
    return at;
  }

  /** From the start of a line, past blank lines and comments. */
  private moveToContent(from: number): void {
    for (let line = from; line < this.text.length; line = this.text.indexOf('\n', this.at) + 1) {
      this.at = this.pastSpaces(line);
      this.column = this.at - line;
      if (this.text[line] === '.' && this.match(DOCUMENT_END, line)) break;
      if (this.text[this.at] !== '\n' && this.text[this.at] !== '#') return;
    }
    this.at = this.text.length;
    this.column = -1;
  }

  /** Moves on if only a comment or nothing follows `from` on its line. */
  private leaveLine(from: number): boolean {
    if (!this.match(BLANK_LINE, from)) return false;
    this.moveToContent(BLANK_LINE.lastIndex);
    return true;
  }

  private countEntry(): void {
    if ((this.entries += 1) > LIMITS.yamlParts) throw tooManyParts(this.at);
  }

  private atDash(): boolean {
    return this.text[this.at] === '-' && this.text[this.at + 1] === ' ';
  }

  private node(parentColumn: number, depth: number): YamlNode {
    if (depth >= LIMITS.nesting) throw UNUSUAL;
    if (this.atDash()) return this.list(depth);
    return this.match(KEY, this.at) ? this.map(depth) : this.leaf(parentColumn, depth);
  }

  private list(depth: number): YamlList {
    const { at: start, column } = this;
    const items: YamlNode[] = [];
    while (this.column === column && this.atDash()) {
      const item = this.pastSpaces(this.at + 1);
      if (this.text[item] === '\n') throw UNUSUAL;
      this.countEntry();
      this.column += item - this.at;
      this.at = item;
      items.push(this.node(column, depth + 1));
    }
    if (this.column > column) throw UNUSUAL;
    // A list that has grown keeps room for 17 items, and its copy does not.
    return {
      kind: 'list',
      start,
      end: items.at(-1)?.end ?? start,
      items: items.slice(),
      flow: false,
    };
  }

  private map(depth: number): YamlMap {
    const { at: start, column } = this;
    const pairs: YamlPair[] = [];
    while (this.column === column) {
      const found = this.match(KEY, this.at);
      const name = found && (found[1] ?? found[2] ?? found[3]);
      if (!found || typeof name !== 'string' || found[0].length > MAX_KEY_LENGTH) throw UNUSUAL;
      this.countEntry();
      const colon = this.at + found[0].length - 1;
      const style = found[1] !== undefined ? 'plain' : found[2] !== undefined ? 'single' : 'double';
      const key = scalarNode(this.at, colon, style, name);
      pairs.push({ key, value: this.value(colon + 1, column, depth) });
    }
    if (this.column > column) throw UNUSUAL;
    return {
      kind: 'map',
      start,
      end: pairs.at(-1)?.value.end ?? start,
      pairs: pairs.slice(),
      flow: false,
    };
  }

  private value(afterColon: number, keyColumn: number, depth: number): YamlNode {
    if (!this.leaveLine(afterColon)) {
      this.at = this.pastSpaces(afterColon);
      return this.leaf(keyColumn, depth);
    }
    const nested = this.column > keyColumn || (this.column === keyColumn && this.atDash());
    return nested
      ? this.node(keyColumn, depth + 1)
      : scalarNode(afterColon, afterColon, 'plain', '');
  }

  private leaf(parentColumn: number, depth: number): YamlNode {
    const { text, at: start } = this;
    const first = text.charAt(start);
    if (first === '"' || first === "'") return this.quoted(first === '"' ? 'double' : 'single');
    if (first === '|' || first === '>') return this.block(parentColumn);
    if (!this.match(NOT_PLAIN, start)) return this.plain(parentColumn);
    const flow = readFlowLine(text, start, LIMITS.nesting - depth - 1, () => this.countEntry());
    if (!flow || !this.leaveLine(flow.end)) throw UNUSUAL;
    return flow;
  }

  private quoted(style: 'single' | 'double'): YamlScalar {
    const start = this.at;
    const end = quotedEnd(this.text, start);
    const value = end < 0 ? undefined : flowScalarText(this.text.slice(start, end), style);
    if (value === undefined || !this.leaveLine(end)) throw UNUSUAL;
    return scalarNode(start, end, style, value);
  }

  private plain(parentColumn: number): YamlScalar {
    const { text, at: start } = this;
    let value = '';
    for (let from = start; ;) {
      const lineBreak = text.indexOf('\n', from);
      const whole = text.slice(from, lineBreak);
      const comment = whole.indexOf(' #');
      const line = withoutTrailingSpaces(comment < 0 ? whole : whole.slice(0, comment));
      if (line.includes(': ') || line.endsWith(':')) throw UNUSUAL;
      value += line;
      let next = this.pastSpaces(lineBreak + 1);
      let nextLine = lineBreak + 1;
      let blankLines = 0;
      for (; text[next] === '\n'; blankLines += 1) next = this.pastSpaces((nextLine = next + 1));
      const goesOn = comment < 0 && next < text.length && next - nextLine > parentColumn;
      if (!goesOn || text[next] === '#') {
        this.moveToContent(nextLine);
        return scalarNode(start, from + line.length, 'plain', value);
      }
      value += blankLines > 0 ? '\n'.repeat(blankLines) : ' ';
      from = next;
    }
  }

  private block(parentColumn: number): YamlScalar {
    const { text, at: start } = this;
    const header = this.match(BLOCK_HEADER, start);
    if (!header) throw UNUSUAL;
    const folded = header[1] === '>';
    let line = start + header[0].length;
    const indent = this.pastSpaces(line) - line;
    if (indent <= parentColumn || text[line + indent] === '\n') throw UNUSUAL;
    let value = '';
    let breaks = '';
    let wasIndented = false;
    let end = start;
    while (line < text.length) {
      const content = this.pastSpaces(line);
      const lineBreak = text.indexOf('\n', content);
      const blank = content === lineBreak;
      const isIndented = content - line > indent;
      if (isIndented && blank) throw UNUSUAL;
      if (!blank && content - line < indent) break;
      if (blank) {
        breaks += '\n';
      } else {
        const folds = folded && !isIndented && !wasIndented;
        const joint = folds && breaks ? breaks.slice(1) || ' ' : breaks;
        wasIndented = isIndented;
        value += joint + text.slice(line + indent, lineBreak);
        breaks = '\n';
        end = lineBreak;
      }
      line = lineBreak + 1;
    }
    if (this.source.slice(start, line).includes('\r')) throw UNUSUAL;
    this.moveToContent(line);
    const keepsBreak = header[2] === '' && end < this.source.length;
    return scalarNode(start, end, folded ? 'folded' : 'literal', keepsBreak ? `${value}\n` : value);
  }
}

function withoutTrailingSpaces(line: string): string {
  let end = line.length;
  while (line.charCodeAt(end - 1) === 0x20) end -= 1;
  return line.slice(0, end);
}
