import { LIMITS } from '../../base/limits.js';
import type { Range } from '../../base/problem.js';
import { quoteSource } from '../characters.js';
import type { Inline } from '../text-tree.js';
import type { FaultReporter } from './reporter.js';
import { normalizeName } from './targets.js';

/** Definitions that use each other could double the text at every step. */
const MOST_CHARACTERS = 100_000;

interface Definition {
  name: string;
  at: Range;
  inlines: Inline[];
  isUsed: boolean;
}

function measure(inlines: readonly Inline[]): number {
  let size = 0;
  for (const inline of inlines) {
    size += 1 + ('url' in inline ? inline.url.length : 0);
    size += 'text' in inline ? inline.text.length : measure(inline.children);
  }
  return size;
}

/** Puts each definition in the place of the marks that name it, which may come first. */
export class Substitutions {
  private readonly definitions = new Map<string, Definition>();
  private readonly marks = new Map<Inline, string>();
  private readonly holders = new Set<Inline[]>();
  private readonly open = new Set<Inline[]>();
  private readonly done = new Set<Inline[]>();
  private characters = 0;

  constructor(private readonly reporter: FaultReporter) {}

  define(name: string, inlines: Inline[], at: Range): void {
    this.definitions.set(normalizeName(name), { name, at, inlines, isUsed: false });
  }

  /** `mark` is among `siblings`, or the label of a link there. */
  refer(name: string, mark: Inline, siblings: Inline[]): void {
    this.marks.set(mark, normalizeName(name));
    this.holders.add(siblings);
  }

  resolve(): void {
    for (const siblings of this.holders) this.expand(siblings);
    for (const { name, at, isUsed } of this.definitions.values()) {
      if (isUsed) continue;
      const message = `nothing uses the substitution ${quoteSource(name)}, so no reader sees it; use it, or remove it`;
      this.reporter.caution('hidden-text', at, message);
    }
  }

  private expand(siblings: Inline[]): void {
    if (this.done.has(siblings)) return;
    this.open.add(siblings);
    for (const inline of siblings.splice(0)) {
      if (inline.kind === 'link') {
        inline.children = inline.children.flatMap((each) => this.fill(each));
      }
      for (const part of this.fill(inline)) siblings.push(part);
    }
    this.open.delete(siblings);
    this.done.add(siblings);
  }

  private fill(mark: Inline): Inline[] {
    const name = this.marks.get(mark);
    const definition = name === undefined ? undefined : this.definitions.get(name);
    if (!definition) return [mark];
    definition.isUsed = true;
    if (this.open.has(definition.inlines)) {
      const message = `the substitution ${quoteSource(definition.name)} contains itself; write its text out`;
      this.reporter.report('malformed-block', mark, message);
      return [mark];
    }
    if (this.open.size > LIMITS.nesting) {
      const message = `substitutions are nested more than ${LIMITS.nesting} levels deep; write their text out`;
      this.reporter.report('too-deep', mark, message);
      return [mark];
    }
    this.expand(definition.inlines);
    return this.claim(definition.inlines, mark) ? definition.inlines : [mark];
  }

  private claim(inlines: readonly Inline[], at: Range): boolean {
    if (this.characters > MOST_CHARACTERS) return false;
    this.characters += measure(inlines);
    if (this.characters <= MOST_CHARACTERS) return true;
    const message = `substitutions may add at most ${MOST_CHARACTERS} characters to an entry; use fewer`;
    this.reporter.report('too-complex', at, message);
    return false;
  }
}
