import type { Edit, Range } from '../../base/problem.js';
import { detectLineEnd, lineEnd, lineStart, nextLineStart } from '../../base/source.js';
import { parseAddSection } from '../../project/fragments/fragments.js';
import type { YamlList, YamlNode, YamlPair } from '../../yaml/node.js';
import { findColumn } from '../../yaml/write/patch.js';
import { LIST_MARKS, mayHoldSeveralEntries } from './entry-starts.js';

/** Moves every line of a text but the first to the right, or with a negative step to the left. */
function shifted(text: string, step: number): string {
  return text.replace(/(?<=[\r\n]) *(?=[^\r\n ])/g, (indentation) =>
    ' '.repeat(Math.max(0, indentation.length + step)),
  );
}

function shiftEdit(source: string, { start, end }: Range, step: number, lead: string): Edit {
  return { start, end, text: lead + shifted(source.slice(start, end), step) };
}

function isOnOwnLine(source: string, offset: number): boolean {
  return source.slice(lineStart(source, offset), offset).trim() === '';
}

/** Makes a section's one value the only item of a list. */
export function wrapInList(source: string, { key, value }: YamlPair): Edit[] | undefined {
  const text = source.slice(value.start, value.end);
  if (value.alias || /[&!]/.test(source.slice(key.end, value.start))) return undefined;
  const marks = new RegExp(
    `(^|[\\r\\n] {${findColumn(source, value.start)}})(?:[${LIST_MARKS}] +|-(?=[^\\s-]))`,
    'g',
  );
  const isMarked = isOnOwnLine(source, value.start) && text.search(marks) === 0;
  if (isMarked) return [{ start: value.start, end: value.end, text: text.replace(marks, '$1- ') }];
  const isUnquoted = value.kind === 'scalar' ? value.style === 'plain' : !parseAddSection(key.text);
  if (text.startsWith('-') || (isUnquoted && mayHoldSeveralEntries(text))) return undefined;
  if (!isOnOwnLine(source, value.start)) {
    if (value.kind === 'scalar' && value.text.startsWith('-')) return undefined;
    const lead = `${detectLineEnd(source)}${' '.repeat(findColumn(source, key.start))}  - `;
    return [
      { start: source.indexOf(':', key.end) + 1, end: value.end, text: lead + shifted(text, 2) },
    ];
  }
  return [shiftEdit(source, value, 2, '- ')];
}

/** Takes the dash off a summary that is a list of one text. */
export function unwrapSummary(source: string, { key, value }: YamlPair): Edit[] | undefined {
  if (value.kind !== 'list' || value.alias) return undefined;
  const [item, second] = value.items;
  if (item?.kind !== 'scalar' || second) return undefined;
  // A comment, tag or anchor beside the text must not go with the dash or the brackets.
  const around = source.slice(value.start, item.start) + source.slice(item.end, value.end);
  if (value.flow && /[#&!]/.test(around)) return undefined;
  const text = source.slice(value.flow ? item.start : value.start + 1, item.end).trimStart();
  const start = source.indexOf(':', key.end) + 1;
  if (source.slice(start, value.start).trim() !== '') {
    return [{ start: value.start, end: value.end, text: `  ${text}` }];
  }
  return [{ start, end: value.end, text: ` ${text}` }];
}

/** Takes the dashes off a file that is a list of sections. */
export function unwrapSections(
  source: string,
  root: YamlList,
  isSection: (name: string) => boolean,
): Edit[] | undefined {
  const isSections = (item: YamlNode): boolean =>
    item.kind === 'map' && item.pairs.every(({ key }) => isSection(key.text));
  if (root.flow || !root.items.every(isSections)) return undefined;
  return root.items.map((item) => {
    const dash = source.lastIndexOf('-', item.start);
    const text = source.slice(item.start, item.end);
    // Lines move left only as far as the item's own keys need.
    const step = item.kind === 'map' && item.pairs.length > 1 ? dash - item.start : 0;
    return { start: dash, end: item.end, text: shifted(text, step) };
  });
}

function isBlockList(node: YamlNode): boolean {
  return node.kind === 'list' && !node.flow && !node.alias;
}

function afterKey(source: string, { key }: YamlPair): string {
  return source.slice(source.indexOf(':', key.end) + 1, lineEnd(source, key.end)).trim();
}

function isBare(source: string, pair: YamlPair): boolean {
  return pair.value.end === pair.value.start && afterKey(source, pair) === '';
}

function moveEdits(source: string, first: YamlPair, repeat: YamlPair): Edit[] | undefined {
  const keyLine = lineStart(source, repeat.key.start);
  const start = keyLine - (source.endsWith('\r\n', keyLine) ? 2 : 1);
  if (isBare(source, repeat)) return [{ start, end: lineEnd(source, repeat.key.end), text: '' }];
  if (!isBlockList(first.value) || !isBlockList(repeat.value)) return undefined;
  const remark = afterKey(source, repeat);
  if (/^[&!]/.test(remark)) return undefined;
  const column = findColumn(source, first.value.start);
  const comment = remark && `${detectLineEnd(source)}${' '.repeat(column)}${remark}`;
  const at = lineEnd(source, first.value.end);
  const end = lineEnd(source, repeat.value.end);
  const items = source.slice(lineEnd(source, repeat.key.end), end);
  return [
    {
      start: at,
      end: at,
      text: comment + shifted(items, column - findColumn(source, repeat.value.start)),
    },
    { start, end, text: '' },
  ];
}

/**
 * Moves the entries and comments of a section's repeats to the end of the first, as far as their
 * order can be kept.
 */
export function mergeLists(
  source: string,
  first: YamlPair,
  repeats: readonly YamlPair[],
): Edit[] | undefined {
  if (isBare(source, first)) {
    const start = lineStart(source, first.key.start);
    return [{ start, end: nextLineStart(source, first.key.end), text: '' }];
  }
  const edits: Edit[] = [];
  for (const repeat of repeats) {
    const move = moveEdits(source, first, repeat);
    if (!move) break;
    edits.push(...move);
  }
  return edits.length > 0 ? edits : undefined;
}
