import type { Range } from '../../base/problem.js';
import { type PythonString, readLiteral } from './literal.js';
import { depthChange, nextToken, stringEnd } from './tokens.js';

/** The range starts at the name, and for a literal runs through the end of the statement. */
export interface Assignment extends Range {
  name: string;
  /** Undefined unless the value is a string literal. */
  value: PythonString | undefined;
}

/** Which assignments to look for. Build it once, with `targets`. */
export interface AssignmentPatterns {
  /** The start of a statement that may be one. */
  candidate: RegExp;
  /** The same, or whatever could hide one: a comment, a string, a bracket. */
  landmark: RegExp;
  /** A stretch of code and comments that holds no candidate, no string and no open bracket. */
  uneventful: RegExp;
}

const CHAINED_TARGET = /[ \t]*\w+(?=[ \t]*=[^=])/y;

/** `names` is a pattern. Indented assignments, as in a class, count only when asked for. */
export function buildAssignmentPatterns(
  names: string,
  where: 'module' | 'indented',
): AssignmentPatterns {
  const name = `${where === 'indented' ? '[ \\t]+' : ''}(${names})\\b`;
  const candidate = `(?<![^\\r\\n])${name}`;
  const code = `[^#'"()[\\]{}\\r\\n]`;
  return {
    candidate: new RegExp(candidate, 'g'),
    landmark: new RegExp(`#[^\\r\\n]*|['"()[\\]{}]|${candidate}`, 'g'),
    uneventful: new RegExp(
      `(?!${candidate})(?:${code}+|#[^\\r\\n]*|\\(${code}*\\)|[\\r\\n](?!${name})){0,500}`,
      'y',
    ),
  };
}

/**
 * The offset past the last `=` of `NAME =`, `NAME: type =` or `NAME = OTHER =`, given the end of
 * the name.
 */
function valueStart(source: string, from: number): number | undefined {
  let token = nextToken(source, from);
  if (token.text === ':') {
    while (token.text !== '=' && token.text !== ';' && token.kind !== 'newline') {
      token = nextToken(source, token.end);
    }
  }
  if (token.text !== '=') return undefined;
  for (;;) {
    CHAINED_TARGET.lastIndex = token.end;
    if (!CHAINED_TARGET.test(source)) return token.end;
    token = nextToken(source, CHAINED_TARGET.lastIndex);
  }
}

function search(pattern: RegExp, source: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(source);
}

function skipPattern(pattern: RegExp, source: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(source) ? pattern.lastIndex : from;
}

/**
 * Finds assignments in source order, and reads no further than the last line that looks like one.
 */
export function findAssignments(
  source: string,
  { candidate, landmark, uneventful }: AssignmentPatterns,
): Assignment[] {
  const assignments: Assignment[] = [];
  let at = 0;
  let depth = 0;
  for (let nextCandidate = -1; ;) {
    if (nextCandidate < at) nextCandidate = search(candidate, source, at)?.index ?? -1;
    const found =
      nextCandidate < 0 ? null : search(landmark, source, skipPattern(uneventful, source, at));
    if (!found) return assignments;
    const { 0: text, 1: name, index } = found;
    at = text === '"' || text === "'" ? stringEnd(source, index).end : index + text.length;
    depth = Math.max(0, depth + depthChange(text));
    if (!name || depth > 0) continue;
    const from = valueStart(source, at);
    if (from === undefined) continue;
    const literal = readLiteral(source, from);
    assignments.push({
      name,
      start: at - name.length,
      end: literal?.end ?? at,
      value: literal?.value,
    });
    at = literal?.end ?? from;
  }
}
