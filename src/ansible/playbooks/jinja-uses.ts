import type { Range } from '../../base/problem.js';
import type { Value } from '../../base/value.js';
import { isString, type YamlNode, type YamlScalar } from '../../yaml/node.js';
import { rangeInSource } from '../../yaml/read/locate.js';
import { dropCorePrefix } from './core-routing.js';
import type { FileScan } from './file-scan.js';
import { isTemplated, type JinjaToken, readTags, readTokens } from './jinja-tokens.js';
import type { Argument } from './use.js';

/** One argument of a call, as indexes of tokens; the end is exclusive. */
type Span = Range;

/** What these name need not exist: the template may be another program's, or `ignore missing`. */
const TEMPLATE_TAGS = ['include', 'import', 'from', 'extends'];
const LOOKUP_CALLS = ['lookup', 'query', 'q'];
/** A longer value is not searched for `omit`, as nested calls would be searched over and over. */
const MAX_VALUE_TOKENS = 200;
const KEYWORD_CONSTANT = /^(?:[Tt]rue|[Ff]alse)$/;
/** The filters that apply another plugin by name: its type, and the position of that name. */
const APPLIERS = new Map<string, [string, number]>([
  ['map', ['filter', 0]],
  ['select', ['test', 0]],
  ['reject', ['test', 0]],
  ['selectattr', ['test', 1]],
  ['rejectattr', ['test', 1]],
]);

function parseConstant(text: string): Value | undefined {
  if (/^["']/.test(text)) return text.slice(1, -1);
  if (KEYWORD_CONSTANT.test(text)) return text.toLowerCase() === 'true';
  return /^\d+(?:\.\d+)?$/.test(text) ? Number(text) : undefined;
}

class Expression {
  constructor(
    private readonly scan: FileScan,
    private readonly tokens: JinjaToken[],
    private readonly locate: (range: Range) => Range,
  ) {}

  noteUses(): void {
    if (TEMPLATE_TAGS.includes(this.spell(0))) this.referToTemplate(1, true);
    for (const [index, { text }] of this.tokens.entries()) {
      if (text === '|' || (text === 'filter' && index === 0)) this.noteApplied('filter', index + 1);
      else if (text === 'is') {
        this.noteApplied('test', index + (this.spell(index + 1) === 'not' ? 2 : 1));
      } else if (
        LOOKUP_CALLS.includes(text) &&
        !/^(?:[.|]|macro|is)$/.test(this.spell(index - 1))
      ) {
        const spans = this.splitCall(index + 1);
        this.noteNamed('lookup', spans, 0);
        const [plugin, term] = spans;
        const isTemplate =
          plugin && dropCorePrefix(this.spell(plugin.start).slice(1, -1)) === 'template';
        if (isTemplate && term && term.end === term.start + 1) {
          this.referToTemplate(term.start, false);
        }
      }
    }
  }

  private referToTemplate(index: number, isOptional: boolean): void {
    const token = this.tokens[index];
    const name = token && parseConstant(token.text);
    if (token && typeof name === 'string') {
      this.scan.refer('template', name, this.locate(token), { isOptional });
    }
  }

  private spell(index: number): string {
    return this.tokens[index]?.text ?? '';
  }

  /** The arguments in the brackets that open at `index`, if any do. */
  private splitCall(index: number): Span[] {
    const closer = this.spell(index) === '(' ? (this.tokens[index]?.closer ?? index) : index;
    const spans: Span[] = [];
    let start = index + 1;
    for (let at = start; at <= closer; at = (this.tokens[at]?.closer ?? at) + 1) {
      if (at < closer && this.spell(at) !== ',') continue;
      if (at > start) spans.push({ start, end: at });
      start = at + 1;
    }
    return spans;
  }

  private readKeywords(spans: Span[]): Argument[] {
    return spans.flatMap(({ start, end }) => {
      const key = this.tokens[start];
      if (!key || this.spell(start + 1) !== '=') return [];
      const value = end === start + 3 ? parseConstant(this.spell(start + 2)) : undefined;
      const mayBeOmitted =
        end - start > MAX_VALUE_TOKENS ||
        this.tokens.slice(start, end).some(({ text }) => text === 'omit');
      return [{ name: key.text, at: this.locate(key), value, mayBeOmitted, children: [] }];
    });
  }

  private note(type: string, name: string, token: JinjaToken, spans: Span[]): void {
    // Most names are core's, and finding a place in a folded scalar is the costly part.
    if (!this.scan.leadsOut(type, name)) return;
    const given = this.readKeywords(spans);
    this.scan.note(type, name, this.locate(token), { arguments: { given, isComplete: false } });
  }

  private noteApplied(type: string, index: number): void {
    const token = this.tokens[index];
    if (!token || !/^[A-Za-z_]/.test(token.text)) return;
    const spans = this.splitCall(index + 1);
    this.note(type, token.text, token, spans);
    const applied = APPLIERS.get(dropCorePrefix(token.text));
    if (applied && type === 'filter') this.noteNamed(applied[0], spans, applied[1]);
  }

  private noteNamed(type: string, spans: Span[], position: number): void {
    const span = spans[position];
    const token = span && this.tokens[span.start];
    if (!span || !token || this.spell(span.start + 1) === '=') return;
    const name = span.end === span.start + 1 ? parseConstant(token.text) : undefined;
    if (typeof name === 'string') return this.note(type, name, token, spans);
    const shown = this.tokens.slice(span.start, Math.min(span.end, span.start + 20));
    this.scan.skipComputed(type, shown.map(({ text }) => text).join(' '), this.locate(token));
  }
}

function locateInScalar(scan: FileScan, scalar: YamlScalar): (range: Range) => Range {
  return (range) => {
    const { start, end } = rangeInSource(scan.file.text, scalar, range);
    return { start, end };
  };
}

export function scanTemplate(
  scan: FileScan,
  text = scan.file.text,
  locate = ({ start, end }: Range): Range => ({ start, end }),
): void {
  for (const tokens of readTags(text)) new Expression(scan, tokens, locate).noteUses();
}

/** Ansible templates neither `!unsafe` nor `!vault`. */
function isInert(node: YamlNode): boolean {
  return node.tag === '!unsafe' || node.tag === '!vault';
}

/** Every string under a node. An alias is read where its anchor stands. */
export function scanStrings(scan: FileScan, node: YamlNode): void {
  if (node.alias || isInert(node)) return;
  if (node.kind === 'list') {
    for (const item of node.items) scanStrings(scan, item);
  } else if (node.kind === 'map') {
    for (const { key, value } of node.pairs) {
      scanStrings(scan, key);
      scanStrings(scan, value);
    }
  } else if (isTemplated(node.text)) {
    scanTemplate(scan, node.text, locateInScalar(scan, node));
  }
}

/** An expression without braces, as in `when`, or a list of them. */
export function scanCondition(scan: FileScan, node: YamlNode | undefined): void {
  if (!node || isInert(node)) return;
  if (node.kind === 'list') {
    for (const item of node.items) scanCondition(scan, item);
  } else if (isString(node) && !/^\s*\{[{%#]/.test(node.text)) {
    new Expression(scan, readTokens(node.text).tokens, locateInScalar(scan, node)).noteUses();
  }
}
