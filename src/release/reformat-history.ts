import { makeProblem, type Problem, type Range } from '../base/problem.js';
import type { FileChange } from '../files/change.js';
import type { Config } from '../project/config/config.js';
import { type History, replaceHistory } from '../project/history/history.js';
import { asMapping, isEmptyData, toData } from '../yaml/data.js';
import { getPairs, getText, getValue, shadowedPairs, walk, type YamlNode } from '../yaml/node.js';
import type { YamlOut } from '../yaml/write/emit.js';
import { inFileOrder, sorted, sortedRelease } from './history-data.js';
import { wholeHistory } from './history-writer.js';
import { droppedRule } from './release-rules.js';

type Drop = (at: Range, what: string) => void;

function dropComments(text: string, root: YamlNode, drop: Drop): void {
  let scanned = 0;
  const scanUpTo = (end: number): void => {
    for (const { 0: comment, index } of text.slice(scanned, end).matchAll(/#.*/g)) {
      drop(
        { start: scanned + index, end: scanned + index + comment.length },
        `the comment "${comment}"`,
      );
    }
  };
  walk(root, (node) => {
    if (node.kind !== 'scalar' || node.start < scanned) return;
    const isBlock = node.style === 'literal' || node.style === 'folded';
    scanUpTo(
      isBlock ? node.start + text.slice(node.start, node.end).search(/[\r\n]|$/) : node.start,
    );
    scanned = node.end;
  });
  scanUpTo(text.length);
}

/** A release, or one of its mappings, without the keys that hold nothing. */
function withoutEmptyValues(node: YamlNode, drop: Drop, depth = 0): YamlOut {
  if (node.kind !== 'map' || depth > 1) return toData(node);
  const kept = new Map<string, YamlOut>();
  for (const [name, { key, value }] of getPairs(node)) {
    const data =
      name === 'release_date'
        ? (getText(value) ?? toData(value))
        : withoutEmptyValues(value, drop, depth + 1);
    if (isEmptyData(data)) drop(key, `the empty "${name}"`);
    else kept.set(name, data);
  }
  return kept;
}

/**
 * changelog.yaml written afresh in the configured style, and a warning for each thing that this
 * drops.
 */
export function reformatHistory(
  history: History,
  config: Config,
): { change: FileChange; dropped: Problem[] } {
  const { file, root } = history;
  const dropped: Problem[] = [];
  const drop: Drop = (at, what) =>
    dropped.push(makeProblem(droppedRule, file, at, `dropped ${what}`));
  dropComments(file.text, root, drop);
  walk(root, (node) => {
    if (node.kind !== 'map' || node.alias) return;
    for (const { key } of shadowedPairs(node)) {
      drop(key, `this "${key.text}", which a later one hides`);
    }
  });

  const releases = Array.from(
    getPairs(getValue(root, 'releases')),
    ([version, { value }]): [string, YamlOut] => [
      version,
      sortedRelease(withoutEmptyValues(value, drop), config),
    ],
  );
  const ancestor = getValue(root, 'ancestor');
  const top = new Map(asMapping(toData(root))).set('releases', null);
  if (!ancestor || ancestor.kind === 'scalar') top.set('ancestor', getText(ancestor) ?? null);
  const data = asMapping(sorted(top)).set('releases', inFileOrder(new Map(releases), config));
  dropped.sort((a, b) => a.range.start - b.range.start);
  return { change: replaceHistory(history, wholeHistory(data, config)), dropped };
}
