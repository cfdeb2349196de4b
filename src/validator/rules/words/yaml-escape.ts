import type { Sections } from '../../../model/sections.js';
import type { Fragment } from '../../../project/fragments/fragments.js';
import { listProse, MAX_FAULTS, type Text } from '../../prose.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

const MEANINGS: Record<string, string> = {
  n: 'a line break',
  r: 'a line break',
  N: 'a line break',
  L: 'a line break',
  P: 'a line break',
  t: 'a tab',
  _: 'a no-break space',
};
const ESCAPE = /\\(?:r\\n|x[01][\da-fA-F]|[^])/g;
const CONTROL = /^\\(?:[0abefv]|x..)$/;
/** A drive, a share or a relative path, up to the backslash in hand. */
const IN_PATH = /(?:\b[A-Za-z]:|\\\\\w|(?:^|[\s`"(])\.\.?(?=\\|$)|%\w+%)[^\s]*$/;

/** `before` is the source up to the escape, and `after` what follows it. */
function judge(
  escape: string,
  before: string,
  after: string,
  isInLiteral: boolean,
): 'meant' | 'doubtful' | 'backslash' {
  const letter = escape.charAt(1);
  if (!MEANINGS[letter] && !CONTROL.test(escape)) return 'meant';
  if (isInLiteral || IN_PATH.test(before) || CONTROL.test(escape)) return 'backslash';
  if (letter === 't') return /\\[nt]$/.test(before) ? 'meant' : 'doubtful';
  if (letter === '_') return /\w$/.test(before) || /^\w/.test(after) ? 'doubtful' : 'meant';
  if (escape !== '\\n' && escape !== '\\r\\n') return 'doubtful';
  const isMentioned =
    /[\w,] ['(]?$/.test(before) && !/\\n ['(]?$/.test(before) && /^[ .,')]/.test(after);
  return isMentioned || (/[a-z]$/.test(before) && !/\\n$/.test(before) && /^[a-z]/.test(after))
    ? 'doubtful'
    : 'meant';
}

/** In double quotes, YAML reads the `\t` of `C:\temp` as a tab. */
function findEscapes({ file, node, role }: Text): Finding[] {
  if (node.style !== 'double' || node.alias || role === 'trivial') return [];
  const source = file.text.slice(node.start, node.end);
  if (!source.includes('\\')) return [];
  const literals = Array.from(source.matchAll(/(`{1,2})[^`]{1,300}\1/g), ({ 0: code, index }) => ({
    start: index,
    end: index + code.length,
  }));
  const findings: Finding[] = [];
  let literal = 0;
  for (const { 0: escape, index } of source.matchAll(ESCAPE)) {
    const end = index + escape.length;
    while ((literals[literal]?.end ?? Infinity) <= index) literal += 1;
    const isInLiteral = (literals[literal]?.start ?? Infinity) < index;
    const verdict = judge(
      escape,
      source.slice(Math.max(0, index - 100), index),
      source.slice(end, end + 1),
      isInLiteral,
    );
    if (verdict === 'meant') continue;
    const place = { start: node.start + index, end: node.start + end };
    const meaning = MEANINGS[escape.charAt(1)] ?? 'a control character';
    const message = `in double quotes YAML reads ${escape} as ${meaning}; double the backslash, or use single quotes`;
    const fix =
      verdict === 'backslash' ? [{ ...place, text: escape.replaceAll('\\', '\\\\') }] : undefined;
    findings.push(found(file, place, message, fix));
    if (findings.length === MAX_FAULTS) break;
  }
  return findings;
}

/** Whether YAML has turned a letter of the fragment into another character. */
export function losesLetters({ file, root }: Fragment, sections: Sections): boolean {
  return (
    file.text.includes('\\') &&
    listProse(file, root, sections).some((text) => findEscapes(text).length > 0)
  );
}

export const yamlEscape = defineRule({
  id: 'yaml-escape',
  severity: 'warning',
  summary: 'A backslash in double quotes turns into another character.',
  check: { text: findEscapes },
});
