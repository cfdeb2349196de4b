import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  type Pair,
  type ParsedNode,
  type Scalar,
} from 'yaml';
import { LIMITS } from '../../base/limits.js';
import { lineEnd } from '../../base/source.js';
import type { ScalarStyle, YamlNode, YamlPair, YamlScalar } from '../node.js';
import { flowScalarText, scalarNode } from '../scalar.js';
import { YamlFault } from './fault.js';

const STYLES: Record<Scalar.Type, ScalarStyle> = {
  PLAIN: 'plain',
  QUOTE_SINGLE: 'single',
  QUOTE_DOUBLE: 'double',
  BLOCK_LITERAL: 'literal',
  BLOCK_FOLDED: 'folded',
};

/** What one node costs against the bound on alias expansion, beside its characters. */
const NODE_WEIGHT = 16;

interface Anchored {
  node: YamlNode;
  weight: number;
  height: number;
}

/** Turns the `yaml` package's nodes into ours, with aliases resolved and bounded. */
export function convert(contents: ParsedNode | null, source: string): YamlNode {
  return new Converter(source).node(contents, 0, 0);
}

class Converter {
  private readonly anchors = new Map<string, Anchored>();
  private weight = 0;
  private aliasWeight = 0;
  private deepest = 0;

  constructor(private readonly source: string) {}

  node(parsed: ParsedNode | null, depth: number, emptyAt: number): YamlNode {
    if (!parsed) return scalarNode(emptyAt, emptyAt, 'plain', '');
    const [start, end] = parsed.range;
    if (isAlias(parsed)) {
      return { ...this.expand(parsed.source, start, depth), start, end, alias: true };
    }
    const before = { weight: this.weight, deepest: this.deepest };
    this.deepest = depth;
    this.weight += NODE_WEIGHT + (isScalar(parsed) ? end - start : 0);
    const node = this.content(parsed, depth, emptyAt);
    if (parsed.tag && /^!./.test(parsed.tag)) node.tag = parsed.tag;
    if (parsed.anchor) {
      this.anchors.set(parsed.anchor, {
        node,
        weight: this.weight - before.weight,
        height: this.deepest - depth,
      });
    }
    this.deepest = Math.max(this.deepest, before.deepest);
    return node;
  }

  private reach(depth: number, offset: number): void {
    if (depth > LIMITS.nesting) throw new YamlFault('DEPTH', offset);
    this.deepest = Math.max(this.deepest, depth);
  }

  private expand(name: string, offset: number, depth: number): YamlNode {
    const anchored = this.anchors.get(name);
    if (!anchored) throw new YamlFault('NO_ANCHOR', offset);
    this.reach(depth + anchored.height, offset);
    this.weight += anchored.weight;
    this.aliasWeight += anchored.weight;
    if (this.aliasWeight > LIMITS.aliasCharacters) throw new YamlFault('ALIASES', offset);
    return anchored.node;
  }

  private content(parsed: Exclude<ParsedNode, Alias>, depth: number, emptyAt: number): YamlNode {
    if (isScalar(parsed)) return this.scalar(parsed, emptyAt);
    const [start, end] = parsed.range;
    const flow = parsed.flow === true;
    this.reach(depth + 1, start);
    if (isMap(parsed)) {
      const pairs = parsed.items.map((pair) => this.pair(pair, depth + 1, start));
      const last = flow ? undefined : pairs.at(-1);
      return { kind: 'map', start, end: last ? last.value.end : end, pairs, flow };
    }
    const items = parsed.items.map((item) => this.node(item, depth + 1, item.range[0]));
    const last = flow ? undefined : items.at(-1);
    return { kind: 'list', start, end: last ? last.end : end, items, flow };
  }

  private pair(
    pair: Pair<ParsedNode, ParsedNode | null>,
    depth: number,
    mapStart: number,
  ): YamlPair {
    const key = this.node(pair.key, depth, mapStart);
    if (key.kind !== 'scalar') throw new YamlFault('COMPLEX_KEY', key.start);
    const colon = /[ \t]*:/y;
    colon.lastIndex = key.end;
    const emptyAt = colon.test(this.source) ? colon.lastIndex : key.end;
    return { key, value: this.node(pair.value, depth, emptyAt) };
  }

  private scalar(parsed: Scalar.Parsed, emptyAt: number): YamlScalar {
    const [start, end] = parsed.range;
    const style = STYLES[parsed.type ?? 'PLAIN'];
    const written = this.source.slice(start, end);
    if (style === 'literal' || style === 'folded') {
      const contentEnd = Math.min(end, lineEnd(this.source, start + written.trimEnd().length));
      const text = String(parsed.value);
      // At the very end of a file, libyaml adds no line break that is not there.
      const value = contentEnd === this.source.length ? text.replace(/\n$/, '') : text;
      return scalarNode(start, contentEnd, style, value);
    }
    if (written === '' && !parsed.tag) return scalarNode(emptyAt, emptyAt, 'plain', '');
    const text = flowScalarText(written, style) ?? String(parsed.value);
    const node = scalarNode(start, end, style, text);
    return parsed.tag === 'tag:yaml.org,2002:str' ? { ...node, type: 'string' } : node;
  }
}
