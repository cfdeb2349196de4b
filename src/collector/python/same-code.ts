import { groupBy } from '../../base/order.js';
import { dropNeedlessBrackets } from './brackets.js';
import { stringValue } from './literal.js';
import { isGroup, type Part, readStatements, spell, type Statement } from './statements.js';
import type { Token } from './tokens.js';

const DOCUMENTATION_NAME = /^(?:DOCUMENTATION|EXAMPLES|RETURN)$/;
const SPEAKS_OF_DOCUMENTATION = /(?:^|_)(?:docs?|documentation|examples?|returns?)(?:_|$)/i;

function isStringToken(part: Part | undefined): part is Token {
  return part !== undefined && !isGroup(part) && part.kind === 'string';
}

function findPrefix({ text }: Token): string {
  return text.slice(0, text.search(/['"]/)).toLowerCase();
}

/** A string's value, with the fields of an f-string left in braces. Undefined in doubt. */
function toTemplate(token: Token): string | undefined {
  const prefix = findPrefix(token);
  const text = prefix.replace(/[ft]/, '') + token.text.slice(prefix.length);
  const value = stringValue({ ...token, text });
  if (value === undefined) return undefined;
  // No table of names is at hand, so such an escape stays apart from the same text in a raw string.
  const named = prefix.includes('r') ? value : value.replaceAll('\\N{', '\\N\0{');
  if (!/[ft]/.test(prefix)) return named.replace(/[{}]/g, '$&$&');
  // A field that holds the string's own quote ends the token early.
  const fields = named.replace(/\{\{/g, '');
  if (fields.split('{').length > fields.split('}').length) return undefined;
  return named.replace(/\{\{|\[(['"])\w+\1\](?=[^{}]{0,200}\}(?!\}))/g, (key) =>
    key.replaceAll("'", '"'),
  );
}

/** One word for each token, and for each run of strings. */
function describeParts(parts: Part[]): (string | undefined)[] {
  return parts.flatMap((part, at) => {
    if (isGroup(part)) return [part.open, ...describeParts(part.parts), ')'];
    if (part.kind !== 'string') return /^\d/.test(part.text) ? part.text.toLowerCase() : part.text;
    const template = toTemplate(part);
    if (template === undefined) return [undefined];
    const opening = isStringToken(parts[at - 1])
      ? '\x01'
      : `${findPrefix(part).replace(/[fru]/g, '')}"`;
    return opening + JSON.stringify(template).slice(1, -1);
  });
}

function isConstantText(parts: Part[]): boolean {
  const texts = parts.filter((part) => spell(part) !== '+');
  return (
    texts.length > 0 &&
    texts.every((part) => isStringToken(part) && stringValue(part) !== undefined)
  );
}

function listWords(parts: Part[]): string[] {
  return parts.flatMap((part) => (isGroup(part) ? listWords(part.parts) : part.text));
}

/** Text that the code itself reads is code. */
function isDocumentation(
  { level, parts }: Statement,
  countUses: (name: string) => number,
): boolean {
  if (isConstantText(parts)) return countUses('__doc__') === 0;
  const [target, sign, ...value] = parts;
  const name = spell(target);
  if (level > 0 || spell(sign) !== '=' || !isConstantText(value)) return false;
  const isPassage =
    SPEAKS_OF_DOCUMENTATION.test(name) && value.some((part) => spell(part).includes('\n'));
  return (DOCUMENTATION_NAME.test(name) || isPassage) && countUses(name) === 1;
}

function describeCode(source: string): string | undefined {
  const statements = readStatements(source.replace(/\r\n?/g, '\n'))?.map(({ level, parts }) => ({
    level,
    parts: dropNeedlessBrackets(parts),
  }));
  if (!statements) return undefined;
  const uses = groupBy(
    statements.flatMap(({ parts }) => listWords(parts)),
    String,
  );
  const words = statements
    .filter((statement) => !isDocumentation(statement, (name) => uses.get(name)?.length ?? 0))
    .flatMap(({ level, parts }) => [`\n${level}`, ...describeParts(parts)]);
  return words.includes(undefined) ? undefined : words.join('\0').replaceAll('\0\x01', '');
}

/** Whether two Python sources differ only in comments, documentation and layout. In doubt, no. */
export function isSameCode(before: string, now: string): boolean {
  const described = describeCode(before);
  return described !== undefined && described === describeCode(now);
}
