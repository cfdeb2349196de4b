import { errorAt, type Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { describe, isNull, type YamlMap, type YamlNode, type YamlPair } from '../../yaml/node.js';
import { mayHoldSeveralEntries } from '../fixes/entry-starts.js';
import { commentAfter, isSurelyCut, quoted, quoteEdit } from '../fixes/quote.js';

/** A line of prose with a colon in it, as opposed to a key with structure below it. */
function isProse(source: string, { key, value }: YamlPair): boolean {
  const isBlock =
    value.kind === 'scalar' ? value.style === 'literal' || value.style === 'folded' : !value.flow;
  return !isBlock && !/\s#/.test(source.slice(key.end, value.start));
}

function colonProblem(file: SourceFile, node: YamlMap, what: string): Problem {
  const { text } = file;
  const [first] = node.pairs;
  const colon = Math.max(node.start, text.indexOf(':', first!.key.end));
  const isRecord = node.pairs.length > 1 && node.pairs.every(({ key }) => !key.text.includes(' '));
  const hasComment = node.pairs
    .slice(1)
    .some(({ key }, index) => text.slice(node.pairs[index]!.value.end, key.start).includes('#'));
  const isList = node.pairs.length > 1 && mayHoldSeveralEntries(text.slice(node.start, node.end));
  const isFixable =
    !isRecord && !isList && !hasComment && node.pairs.every((pair) => isProse(text, pair));
  const message = isFixable
    ? `this colon makes YAML read ${what} as a mapping; put the whole text in quotes`
    : `this colon makes YAML read ${what} as a mapping; write it as one text in quotes, or below "|" if it has several lines`;
  return errorAt(
    file,
    { start: colon, end: colon + 1 },
    'unquoted-colon',
    message,
    isFixable ? [quoteEdit(text, node)] : undefined,
  );
}

/** For a node that should be text. `what` is "an entry" or the like. */
export function entryTypeProblem(file: SourceFile, node: YamlNode, what: string): Problem {
  const { text } = file;
  if (node.kind === 'map' && !node.flow && !node.alias) return colonProblem(file, node, what);
  const comment = node.start === node.end ? commentAfter(text, node.end) : undefined;
  if (comment && isSurelyCut(comment.text)) {
    const fix = [{ ...comment, text: quoted(comment.text) }];
    return errorAt(
      file,
      comment,
      'entry-type',
      'YAML takes text that starts with "#" for a comment; put it in quotes',
      fix,
    );
  }
  const isWords =
    !node.alias &&
    !isNull(node) &&
    (node.kind === 'scalar' || (node.flow && !/["'\r\n]/.test(text.slice(node.start, node.end))));
  const wayOut = isWords
    ? 'put it in quotes'
    : isNull(node)
      ? 'write it, or remove the line'
      : 'write it as one text';
  const message = `${what} must be text, but YAML reads this as ${describe(node)}; ${wayOut}`;
  return errorAt(file, node, 'entry-type', message, isWords ? [quoteEdit(text, node)] : undefined);
}
