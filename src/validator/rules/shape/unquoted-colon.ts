import type { SourceFile } from '../../../base/source.js';
import type { YamlMap, YamlPair } from '../../../yaml/node.js';
import { isMadeByColon, listNonTextNodes } from '../../analysis/written-sections.js';
import { mayHoldSeveralEntries } from '../../fixes/entry-starts.js';
import { quoteEdit } from '../../fixes/quote.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

/** A line of prose with a colon in it, as opposed to a key with structure below it. */
function isProse(source: string, { key, value }: YamlPair): boolean {
  const isBlock =
    value.kind === 'scalar' ? value.style === 'literal' || value.style === 'folded' : !value.flow;
  return !isBlock && !/\s#/.test(source.slice(key.end, value.start));
}

function isOneText(source: string, { pairs, start, end }: YamlMap): boolean {
  if (!pairs.every((pair) => isProse(source, pair))) return false;
  if (pairs.length === 1) return true;
  const isRecord = pairs.every(({ key }) => !key.text.includes(' '));
  const hasComment = pairs.some(({ value }, index) =>
    source.slice(value.end, pairs[index + 1]?.key.start ?? value.end).includes('#'),
  );
  return !isRecord && !hasComment && !mayHoldSeveralEntries(source.slice(start, end));
}

function explainColon(file: SourceFile, node: YamlMap, what: string): Finding {
  const colon = Math.max(node.start, file.text.indexOf(':', node.pairs[0]?.key.end));
  const isFixable = isOneText(file.text, node);
  const wayOut = isFixable
    ? 'put the whole text in quotes'
    : 'write it as one string in quotes, or below "|" if it has several lines';
  const message = `this colon makes YAML read ${what} as a mapping; ${wayOut}`;
  const fix = isFixable ? [quoteEdit(file.text, node)] : undefined;
  return found(file, { start: colon, end: colon + 1 }, message, fix);
}

export const unquotedColon = defineRule({
  id: 'unquoted-colon',
  severity: 'error',
  family: 'loss',
  summary: 'A colon turned an entry into a mapping.',
  check: {
    fragment: (fragment) =>
      listNonTextNodes(fragment).flatMap(({ node, what }) =>
        isMadeByColon(node) ? [explainColon(fragment.file, node, what)] : [],
      ),
  },
});
