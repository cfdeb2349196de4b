import type { SourceFile } from '../../../base/source.js';
import type { YamlList, YamlNode } from '../../../yaml/node.js';
import { listKnownSections } from '../../analysis/written-sections.js';
import { endsSentence, quoted } from '../../fixes/quote.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

function isUnquoted(node: YamlNode | undefined): node is YamlNode & { kind: 'scalar' } {
  return node?.kind === 'scalar' && node.style === 'plain' && !node.alias;
}

/** In `[Fix start, stop and restart.]` the comma ends an entry. */
export function findSplit(file: SourceFile, list: YamlList): Finding[] {
  if (!list.flow || list.alias) return [];
  const { items } = list;
  const isCut = (item: YamlNode, index: number): boolean => {
    const next = items[index + 1];
    if (!isUnquoted(item) || !isUnquoted(next)) return false;
    // One item a line is how a list is laid out, unless the sentence plainly goes on.
    if (/[\r\n]/.test(file.text.slice(item.end, next.start)) && !endsSentence(next.text)) {
      return false;
    }
    return !endsSentence(item.text) || (item.text.endsWith(')') && /^[a-z]+ [^-]/.test(next.text));
  };
  const first = items.find(isCut);
  const last = items.at(-1);
  if (!first || !last) return [];
  const goesOn = (item: YamlNode): boolean =>
    isUnquoted(item) && /^[a-z\d`]/.test(item.text) && !item.text.includes(' - ');
  const isOneSentence =
    items.slice(0, -1).every(isCut) &&
    items.slice(1).every(goesOn) &&
    file.text.charAt(last.end - 1) === '.';
  const fix = [
    { start: first.start, end: last.end, text: quoted(file.text.slice(first.start, last.end)) },
  ];
  const comma = file.text.indexOf(',', first.end);
  const message =
    'in brackets, this comma ends the entry and starts another; put each entry in quotes';
  return [found(file, { start: comma, end: comma + 1 }, message, isOneSentence ? fix : undefined)];
}

export const splitEntry = defineRule({
  id: 'split-entry',
  severity: 'warning',
  summary: 'A comma in brackets splits a sentence into entries.',
  check: {
    fragment: (fragment) =>
      listKnownSections(fragment).flatMap(({ pair: { value }, kind }) =>
        kind === 'entries' && value.kind === 'list' ? findSplit(fragment.file, value) : [],
      ),
  },
});
