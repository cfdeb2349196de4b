import { groupBy } from '../../base/order.js';
import type { Edit } from '../../base/problem.js';
import { detectLineEnd, lineEnd, lineStart, nextLineStart } from '../../base/source.js';
import { isSameData, toData, type YamlMapping } from '../data.js';
import { getPairs, type YamlList, type YamlMap, type YamlNode, type YamlPair } from '../node.js';
import { emitYaml, type YamlOut, type YamlStyle } from './emit.js';
import { patchFlow } from './patch-flow.js';

/** Tells which list items are the same thing before and after, though their content may differ. */
export type Identity = (item: YamlOut) => string;

/**
 * The edits that make a mapping hold `wanted`. What stays keeps its bytes and its order; what is
 * new goes after its predecessor in `wanted`. A value that is the very object that `before` holds
 * is not looked into.
 */
export function patchYaml(
  text: string,
  root: YamlMap,
  { before, wanted }: { before: YamlMapping; wanted: YamlMapping },
  options: { style: YamlStyle; identity: Identity },
): Edit[] {
  if (root.flow) return patchFlow(text, root, before, wanted);
  const patcher = new Patcher(text, options.style, options.identity);
  patcher.map(root, before, wanted);
  return patcher.edits;
}

export function findColumn(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

/** Where a block's first dash or key starts, with any anchor or `?` before that key. */
function findBlockStart(text: string, block: YamlMap | YamlList): number {
  const key = block.kind === 'map' ? block.pairs[0]?.key : undefined;
  if (!key) return block.start;
  const head = text.slice(lineStart(text, key.start), key.start);
  return key.start - head.replace(/^ *(?:[-:] +)*/, '').length;
}

function isBlock<Kind extends 'map' | 'list'>(
  node: YamlNode,
  kind: Kind,
): node is Extract<YamlNode, { kind: Kind }> {
  return node.kind !== 'scalar' && node.kind === kind && !node.flow && !node.alias;
}

class Patcher {
  readonly edits: Edit[] = [];
  private readonly lineEnd: string;

  constructor(
    private readonly text: string,
    private readonly style: YamlStyle,
    private readonly identity: Identity,
  ) {
    this.lineEnd = detectLineEnd(text);
  }

  map(node: YamlMap, before: YamlMapping, wanted: YamlMapping): void {
    const column = findColumn(this.text, findBlockStart(this.text, node));
    const own = new Set(node.pairs);
    const pairs = getPairs(node);
    let previousEnd: number | undefined;
    for (const [key, value] of wanted) {
      const pair = pairs.get(key);
      if (pair && own.has(pair)) {
        if (value !== before.get(key)) this.value(pair, before.get(key) ?? null, value, column);
        previousEnd = pair.value.end;
      } else if (!pair || !isSameData(value, toData(pair.value))) {
        this.insert(node, previousEnd, new Map([[key, value]]));
      }
    }
    for (const [key, pair] of pairs) {
      if (!wanted.has(key) && own.has(pair)) this.remove(pair.key.start, pair.value.end);
    }
  }

  private value(
    { key, value: node }: YamlPair,
    before: YamlOut,
    wanted: YamlOut,
    column: number,
  ): void {
    if (isBlock(node, 'map') && wanted instanceof Map && wanted.size > 0) {
      this.map(node, before as YamlMapping, wanted);
    } else if (isBlock(node, 'list') && Array.isArray(wanted) && wanted.length > 0) {
      this.list(node, before as YamlOut[], wanted);
    } else if (node.kind !== 'scalar' && node.flow && lineEnd(this.text, node.start) < node.end) {
      for (const edit of patchFlow(this.text, node, before, wanted)) this.edits.push(edit);
    } else if (!isSameData(before, wanted)) {
      const colon = this.text.indexOf(':', key.end);
      const pair = this.emit(new Map([[key.text, wanted]]), column);
      const lines = pair.slice(pair.indexOf(':', column + key.text.length), -this.lineEnd.length);
      // A comment after the old value stays on the key's line when the new value is a block below
      // it.
      const rest = this.text.slice(node.end, nextLineStart(this.text, node.end)).trimEnd();
      const isBlockBelow = wanted instanceof Map || Array.isArray(wanted);
      const text = isBlockBelow
        ? lines.replace(/\r|\n|$/, (lineBreak) => rest + lineBreak)
        : lines + rest;
      this.edits.push({ start: colon, end: node.end + rest.length, text });
    }
  }

  private list(node: YamlList, before: YamlOut[], wanted: YamlOut[]): void {
    const stored = before.map((data, index) => ({ data, item: node.items[index] }));
    const unclaimed = groupBy(stored.reverse(), ({ data }) => this.identity(data));
    const kept = new Set<YamlNode>();
    let previousEnd: number | undefined;
    for (const value of wanted) {
      const match = unclaimed.get(this.identity(value))?.pop();
      if (match?.item && this.keepItem(match.item, match.data, value)) {
        kept.add(match.item);
        previousEnd = match.item.end;
      } else {
        this.insert(node, previousEnd, [value]);
      }
    }
    for (const item of node.items) {
      if (!kept.has(item)) this.remove(this.text.lastIndexOf('-', item.start - 1), item.end);
    }
  }

  /**
   * An item's first key shares a line with its dash, so it is edited in place only while its keys
   * stay the same.
   */
  private keepItem(item: YamlNode, before: YamlOut, wanted: YamlOut): boolean {
    if (isSameData(before, wanted)) return true;
    if (!isBlock(item, 'map') || !(before instanceof Map) || !(wanted instanceof Map)) return false;
    if (!isSameData([...before.keys()], [...wanted.keys()])) return false;
    this.map(item, before, wanted);
    return true;
  }

  private emit(value: YamlMapping | YamlOut[], column: number): string {
    return emitYaml(value, this.style, column).replaceAll('\n', this.lineEnd);
  }

  private insert(
    parent: YamlMap | YamlList,
    previousEnd: number | undefined,
    value: YamlMapping | YamlOut[],
  ): void {
    const start = findBlockStart(this.text, parent);
    const column = findColumn(this.text, start);
    const at =
      previousEnd === undefined
        ? this.aboveComments(start, column)
        : this.belowComments(previousEnd, column);
    const lines = this.emit(value, column);
    // A file without a final line break keeps ending without one.
    const unended = at === this.text.length && lineStart(this.text, at) < at;
    this.edits.push({
      start: at,
      end: at,
      text: unended ? this.lineEnd + lines.slice(0, -this.lineEnd.length) : lines,
    });
  }

  /**
   * Comments just above a first sibling, in its column, speak of that sibling. Those atop the file
   * do not.
   */
  private aboveComments(offset: number, column: number): number {
    let at = lineStart(this.text, offset);
    while (at > 0 && column > 0) {
      const above = lineStart(this.text, at - (this.text.endsWith('\r\n', at) ? 2 : 1));
      if (!this.text.startsWith(`${' '.repeat(column)}#`, above)) break;
      at = above;
    }
    return at;
  }

  /** Comments just below a sibling, indented deeper, belong to it. */
  private belowComments(offset: number, column: number): number {
    const deeperComment = new RegExp(` {${column + 1},}#`, 'y');
    let at = nextLineStart(this.text, offset);
    for (;;) {
      deeperComment.lastIndex = at;
      if (!deeperComment.test(this.text)) return at;
      at = nextLineStart(this.text, at);
    }
  }

  private remove(start: number, end: number): void {
    this.edits.push({
      start: lineStart(this.text, start),
      end: nextLineStart(this.text, end),
      text: '',
    });
  }
}
