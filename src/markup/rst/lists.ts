import { type Block, type Definition, type Inline, makeText, type TextSpan } from '../text-tree.js';
import type { Context } from './context.js';
import { type Enumerator, follows, parseEnumerator } from './enumerators.js';
import { parseInline } from './inline.js';
import { type Reader, reportUnindent } from './paragraphs.js';
import { readBlocks, startsConstruct } from './read-blocks.js';

export const BULLET = /^[-+*•‣⁃](?: +|$)/;
export const LINE_MARK = /^\|(?: +|$)/;
export const FIELD = /^:(?![: ])(?:[^:\\]|\\.|:(?![ `]|$)){0,500}(?<! ):(?: +|$)/;
const ARGUMENT = '(?:[A-Za-z][\\w-]*|<[^<>]+>)';
const SHORT_OPTION = `[-+][A-Za-z0-9](?: ?${ARGUMENT})?`;
const LONG_OPTION = `(?:--|/)[A-Za-z0-9][\\w-]*(?:[ =]${ARGUMENT})?`;
const OPTION = `(?:${SHORT_OPTION}|${LONG_OPTION})`;
export const OPTIONS = new RegExp(`^${OPTION}(?:, ${OPTION}){0,20}(?:  +|$)`);

/** Reads items while `readItem` finds one, and returns the line after the last. */
function readItems(
  context: Context,
  at: number,
  to: number,
  name: string,
  readItem: (at: number) => number,
): number {
  const { lines } = context;
  let end = at;
  for (let next = at; next < to && lines.indent(next) === 0; next = lines.nextFilled(end, to)) {
    const itemEnd = readItem(next);
    if (itemEnd === next) break;
    end = itemEnd;
  }
  if (end > at) reportUnindent(context, end, to, name);
  return end;
}

/** An item's further lines line up with the text behind its marker. */
function enterItem(context: Context, at: number, to: number, markerLength: number): number {
  context.lines.dropMarker(at, markerLength);
  return context.lines.dedent(at + 1, to, context.lines.isBlank(at) ? undefined : markerLength);
}

/**
 * The tree has no place for labels such as `[1]` or `:name:`, so they stay as words before what
 * they label.
 */
export function readLabelled(
  context: Context,
  at: number,
  end: number,
  label: TextSpan,
  blocks: Block[],
): void {
  const body = readBlocks(context, at, end);
  const opening = body[0]?.kind === 'paragraph' ? body[0] : undefined;
  if (opening) opening.inlines.unshift(makeText(label, `${label.text} `));
  else blocks.push({ kind: 'paragraph', inlines: [label] });
  for (const block of body) blocks.push(block);
}

export function makeLabel(context: Context, at: number, marker: string): TextSpan {
  const label = marker.trimEnd();
  return makeText(context.lines.passage(at, at + 1).locate(0, label.length), label);
}

export const readBulletList: Reader = (context, at, to, blocks) => {
  const bullet = context.lines.content(at).charAt(0);
  const items: Block[][] = [];
  const end = readItems(context, at, to, 'list', (item) => {
    const marker = BULLET.exec(context.lines.content(item))?.[0];
    if (!marker?.startsWith(bullet)) return item;
    const itemEnd = enterItem(context, item, to, marker.length);
    items.push(readBlocks(context, item, itemEnd));
    return itemEnd;
  });
  if (end > at) blocks.push({ kind: 'list', items });
  return end;
};

export const readEnumeratedList: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  const first = parseEnumerator(lines.content(at));
  if (!first) return at;
  const isNumbered = first.sequence === 'arabic' || first.sequence === 'automatic';
  const items: Block[][] = [];
  const labels: TextSpan[] = [];
  let previous: Enumerator | undefined;
  const end = readItems(context, at, to, 'list', (item) => {
    const current = parseEnumerator(lines.content(item), previous);
    if (!current || (previous && !follows(previous, current))) return item;
    // A sentence may start like an item; only its second line can tell.
    if (item + 1 < to && !lines.isBlank(item + 1) && lines.indent(item + 1) === 0) {
      const next = parseEnumerator(lines.content(item + 1), current);
      if (!next?.marker.endsWith(' ') || !follows(current, next)) return item;
    }
    previous = current;
    if (!isNumbered) labels.push(makeLabel(context, item, current.marker));
    const itemEnd = enterItem(context, item, to, current.marker.length);
    items.push(readBlocks(context, item, itemEnd));
    return itemEnd;
  });
  if (items.length > 0) {
    blocks.push({
      kind: 'list',
      firstNumber: first.ordinal,
      items,
      ...(!isNumbered && { labels }),
    });
  }
  return end;
};

function labelledListReader(pattern: RegExp, name: string, needsBody: boolean): Reader {
  return (context, at, to, blocks) =>
    readItems(context, at, to, name, (item) => {
      const { lines } = context;
      const marker = pattern.exec(lines.content(item))?.[0];
      if (!marker) return item;
      const end = lines.dedent(item + 1, to);
      if (needsBody && end === item + 1 && marker === lines.content(item)) return item;
      const label = makeLabel(context, item, marker);
      lines.dropMarker(item, marker.length);
      readLabelled(context, item, end, label, blocks);
      return end;
    });
}

export const readFieldList = labelledListReader(FIELD, 'field list', false);
export const readOptionList = labelledListReader(OPTIONS, 'option list', true);

export const readDefinitionList: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  const items: Definition[] = [];
  const end = readItems(context, at, to, 'indented text', (item) => {
    if (item + 1 >= to || lines.indent(item + 1) === 0) return item;
    if (item > at && startsConstruct(lines.content(item))) return item;
    const term = parseInline(context, lines.passage(item, item + 1));
    const itemEnd = lines.dedent(item + 1, to);
    items.push({ term, blocks: readBlocks(context, item + 1, itemEnd) });
    return itemEnd;
  });
  if (end > at) blocks.push({ kind: 'definitions', items });
  return end;
};

export const readLineBlock: Reader = (context, at, to, blocks) => {
  const { lines } = context;
  const read: Inline[][] = [];
  let end = at;
  for (let marker; end < to && (marker = LINE_MARK.exec(lines.content(end))?.[0]);) {
    const line = end;
    for (end += 1; end < to && lines.indent(end) > 0;) end += 1;
    lines.dropMarker(line, marker.length);
    const first = lines.nextFilled(line, end);
    read.push(first < end ? parseInline(context, lines.passage(first, end)) : []);
  }
  if (end === at) return at;
  blocks.push({ kind: 'lines', lines: read });
  reportUnindent(context, end, to, 'line block');
  return end;
};
