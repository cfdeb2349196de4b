import { lineStart } from '../../base/source.js';
import { depthChange, nextToken, type Token } from './tokens.js';

/** What lies between two brackets. */
export interface BracketGroup {
  open: string;
  parts: Part[];
}
export type Part = Token | BracketGroup;

/** One logical line. */
export interface Statement {
  /** How many blocks it lies in. */
  level: number;
  parts: Part[];
}

const MAX_NESTING = 200;
const TAB_WIDTH = 8;
const OPENS_BLOCK = /^(?:if|elif|else|for|while|try|except|finally|with|def|class|async)$/;

export function isGroup(part: Part | undefined): part is BracketGroup {
  return part !== undefined && 'open' in part;
}

/** A token's text, or a group's opening bracket. Empty beyond either end. */
export function spell(part: Part | undefined): string {
  return isGroup(part) ? part.open : (part?.text ?? '');
}

function measureIndent(source: string, { start }: Token): number {
  const indent = [...source.slice(lineStart(source, start), start)];
  const advance = (width: number, blank: string): number =>
    blank === '\t' ? width + TAB_WIDTH - (width % TAB_WIDTH) : width + 1;
  return indent.reduce(advance, 0);
}

function readLine(source: string, first: Token): { parts: Part[]; end: number } | undefined {
  const outer: Part[][] = [];
  let parts: Part[] = [];
  let token = first;
  for (; token.kind !== 'newline'; token = nextToken(source, token.end, outer.length > 0)) {
    const change = depthChange(token.text);
    if (token.kind === 'unclosed' || outer.length > MAX_NESTING) return undefined;
    if (change > 0) {
      const group: BracketGroup = { open: token.text, parts: [] };
      parts.push(group);
      outer.push(parts);
      parts = group.parts;
    } else if (change < 0) {
      const around = outer.pop();
      if (!around) return undefined;
      parts = around;
    } else {
      parts.push(token);
    }
  }
  return outer.length === 0 ? { parts, end: token.end } : undefined;
}

/** `if a: b; c` is three statements. */
function splitLine(parts: Part[], level: number): Statement[] {
  const words = parts.map(spell);
  const isCompound = OPENS_BLOCK.test(words[0] ?? '');
  const headLength = isCompound ? words.indexOf(':') + 1 : 0;
  if (words.slice(0, headLength).includes('lambda')) return [{ level, parts }];
  const body: Part[][] = [[]];
  for (const part of parts.slice(headLength)) {
    if (spell(part) === ';') body.push([]);
    else body.at(-1)?.push(part);
  }
  const statements = [
    { level, parts: parts.slice(0, headLength) },
    ...body.map((each) => ({ level: level + Number(headLength > 0), parts: each })),
  ];
  return statements.filter((statement) => statement.parts.length > 0);
}

/** Undefined where brackets, quotes or indentation do not add up. */
export function readStatements(source: string): Statement[] | undefined {
  const statements: Statement[][] = [];
  const indents = [0];
  for (let at = 0; at < source.length;) {
    const first = nextToken(source, at);
    const line = readLine(source, first);
    if (!line) return undefined;
    at = line.end;
    if (line.parts.length === 0) continue;
    const indent = measureIndent(source, first);
    if (indent > (indents.at(-1) ?? 0)) indents.push(indent);
    const level = indents.indexOf(indent);
    if (level < 0) return undefined;
    indents.length = level + 1;
    statements.push(splitLine(line.parts, level));
  }
  return statements.flat();
}
