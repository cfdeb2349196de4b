import { toValue } from '../../yaml/data.js';
import {
  getPairs,
  isNull,
  type YamlNode,
  type YamlPair,
  type YamlScalar,
} from '../../yaml/node.js';
import { rangeInSource } from '../../yaml/read/locate.js';
import { scalarNode } from '../../yaml/scalar.js';
import { isTemplated } from './jinja-tokens.js';
import { splitWords } from './key-values.js';
import type { Argument, Arguments } from './use.js';

/** A module's options, whichever way they were written. */
export class TaskOptions {
  readonly pairs = new Map<string, YamlPair>();
  /** The words of a one-line form that are not `key=value`. */
  readonly freeForm: string[] = [];
  isComplete = true;
  computed: Arguments['computed'];

  constructor(private readonly source: string) {}

  /** What is merged later wins. `skippedWords` leaves out the module's name in an `action`. */
  merge(node: YamlNode | undefined, skippedWords = 0): void {
    if (!node || isNull(node)) return;
    if (node.kind === 'scalar' && node.tag !== '!vault') return this.mergeLine(node, skippedWords);
    if (node.kind !== 'map') this.isComplete = false;
    for (const [name, pair] of getPairs(node)) {
      if (isTemplated(name)) {
        this.isComplete = false;
        this.computed = 'options';
      } else this.pairs.set(name, pair);
    }
  }

  /** The keyword `args`, which is never a free form. */
  mergeArgs(node: YamlNode | undefined): void {
    this.merge(node);
    if (node?.kind === 'scalar' && isTemplated(node.text)) this.computed = 'options';
  }

  private mergeLine(line: YamlScalar, skippedWords: number): void {
    for (const word of splitWords(line.text).slice(skippedWords)) {
      if (word.key === undefined) {
        this.freeForm.push(word.value);
        if (isTemplated(word.value)) this.computed ??= 'line';
        this.isComplete = false;
        continue;
      }
      const { start, end } = rangeInSource(this.source, line, word);
      this.pairs.set(word.key, {
        key: scalarNode(start, end, 'single', word.key),
        // As with an alias, the range tells where the value stands, but does not spell it.
        value: { ...scalarNode(start, end, 'single', word.value), tag: line.tag, alias: true },
      });
    }
  }
}

function isComputed(node: YamlNode): boolean {
  if (node.tag) return node.tag !== '!unsafe';
  if (node.kind === 'scalar') return isTemplated(node.text);
  if (node.kind === 'list') return node.items.some(isComputed);
  return node.pairs.some(({ key, value }) => isComputed(key) || isComputed(value));
}

export function toArguments(pairs: Map<string, YamlPair>): Argument[] {
  return Array.from(pairs, ([name, { key, value }]) => {
    const computed = isComputed(value);
    const mappings = (value.kind === 'list' ? value.items : [value]).filter(
      ({ kind }) => kind === 'map',
    );
    return {
      name,
      at: { start: key.start, end: key.end },
      value: computed ? undefined : toValue(value),
      mayBeOmitted: computed && value.kind === 'scalar' && /\bomit\b/.test(value.text),
      children: mappings.map((mapping) => toArguments(getPairs(mapping))),
    };
  });
}
