import { type BracketGroup, isGroup, type Part, spell } from './statements.js';

// Takes out the parentheses and trailing commas that a formatter may add. In doubt they stay.

const KEYWORD =
  /^(?:and|as|assert|await|del|elif|else|except|for|from|if|import|in|is|lambda|not|or|raise|return|while|with|yield)$/;
const TAKES_EXPRESSION = /^(?:assert|del|elif|except|if|raise|return|while|with)$/;
const NEEDS_PARENTHESES = /^(?:for|yield|:=)$/;

function isOperand(part: Part | undefined): boolean {
  if (part === undefined || isGroup(part)) return part !== undefined;
  return part.kind === 'string' || (part.kind === 'word' && !KEYWORD.test(part.text));
}

function dropTrailingComma({ open, parts }: BracketGroup, before: Part | undefined): Part[] {
  const words = parts.map(spell);
  if (words.at(-1) !== ',') return parts;
  const isApplied = isOperand(before) || spell(before) === 'import';
  const mayMakeTuple = open === '(' ? !isApplied : open === '[' && isApplied;
  const hasOtherComma = words.indexOf(',') < words.length - 1 && !words.includes('lambda');
  return mayMakeTuple && !hasOtherComma ? parts : parts.slice(0, -1);
}

/** `line` holds the words around the group, and `at` is its place among them. */
function isWholeTuple(inner: string[], line: string[], at: number): boolean {
  const before = line[at - 1] ?? '';
  const after = line[at + 1] ?? '';
  if (before === 'with') return inner.includes('as') && after === ':';
  if (before === 'for') return after === 'in';
  return (
    /^(?:|=|return|import|del)$/.test(before) && /^(?:|=)$/.test(after) && !line.includes('lambda')
  );
}

function isWholeExpression(line: string[], at: number, isStatement: boolean): boolean {
  const before = line[at - 1] ?? '';
  const followsKeyword =
    before === 'import' ||
    (at === 1 && TAKES_EXPRESSION.test(before)) ||
    (before === 'in' && line[0] === 'for' && line.indexOf('in') === at - 1);
  const isOpened = /^(?:|=|,|:)$/.test(before) || (isStatement && followsKeyword);
  return isOpened && /^(?:|=|,|:)$/.test(line[at + 1] ?? '');
}

function isNeedless(parts: Part[], line: string[], at: number, isStatement: boolean): boolean {
  const inner = parts.map(spell);
  if (inner.length === 0 || inner.some((word) => NEEDS_PARENTHESES.test(word))) return false;
  if (inner.includes(',')) return isStatement && isWholeTuple(inner, line, at);
  const isOneOperand = parts.every((part) => isOperand(part) || spell(part) === '.');
  return isOneOperand || isWholeExpression(line, at, isStatement);
}

export function dropNeedlessBrackets(parts: Part[], isStatement = true): Part[] {
  const line = parts.map(spell);
  return parts.flatMap((part, at): Part[] => {
    if (!isGroup(part)) return [part];
    const before = parts[at - 1];
    const group = { ...part, parts: dropNeedlessBrackets(dropTrailingComma(part, before), false) };
    if (part.open !== '(') return [group];
    if (line[0] === 'class' && at === 2 && group.parts.length === 0) return [];
    return !isOperand(before) && isNeedless(group.parts, line, at, isStatement)
      ? group.parts
      : [group];
  });
}
