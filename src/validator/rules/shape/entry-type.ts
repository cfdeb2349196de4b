import type { SourceFile } from '../../../base/source.js';
import { describe, isNull, type YamlList } from '../../../yaml/node.js';
import {
  isMadeByColon,
  listNonTextNodes,
  type NonTextNode,
} from '../../analysis/written-sections.js';
import { commentAfter, isSurelyCut, quoted, quoteEdit } from '../../fixes/quote.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';
import { findSplit } from './split-entry.js';

function explainEntryType(
  file: SourceFile,
  { node, what }: NonTextNode,
  mayQuote: boolean,
): Finding {
  const { text } = file;
  const comment = node.start === node.end ? commentAfter(text, node.end) : undefined;
  if (comment && isSurelyCut(comment.text)) {
    const message = 'YAML takes text that starts with "#" for a comment; put it in quotes';
    return found(file, comment, message, [{ ...comment, text: quoted(comment.text) }]);
  }
  const isOneLine =
    node.kind === 'scalar' || (node.flow && !/["'\r\n]/.test(text.slice(node.start, node.end)));
  const isWords = isOneLine && !node.alias && !isNull(node);
  const otherWayOut = isNull(node) ? 'write it, or remove the line' : 'write it as one string';
  const cause = `${what} must be text, but YAML reads this as ${describe(node)}`;
  const fix = isWords && mayQuote ? [quoteEdit(text, node)] : undefined;
  return found(file, node, `${cause}; ${isWords ? 'put it in quotes' : otherWayOut}`, fix);
}

export const entryType = defineRule({
  id: 'entry-type',
  severity: 'error',
  family: 'loss',
  summary: 'An entry is not text.',
  check: {
    fragment(fragment) {
      const { file } = fragment;
      const misfits = listNonTextNodes(fragment).filter(({ node }) => !isMadeByColon(node));
      const lists = [...new Set(misfits.flatMap(({ list }) => list ?? []))];
      // Quoting one piece of a split sentence would hide the split.
      const split = new Set<YamlList | undefined>(
        lists.filter((list) => findSplit(file, list).length > 0),
      );
      return misfits.map((misfit) => explainEntryType(file, misfit, !split.has(misfit.list)));
    },
  },
});
