import type { Edit, Range } from '../../base/problem.js';
import { quoteSource } from '../characters.js';
import { type Inline, type Link, makeText } from '../text-tree.js';
import type { FaultReporter } from './reporter.js';

/** An address, another target's name, or neither for a place in the text itself. */
export interface LinkDestination {
  url?: string;
  alias?: string;
  /** It is defined on a line of its own, which no reader sees. */
  standsApart?: boolean;
}

/** A link that waits for its address. */
export interface TargetReference {
  /** Absent in an anonymous reference, which takes the next anonymous target. */
  name: string | undefined;
  link: Link;
  /** Among these, the link gives way to text if it has no address. */
  siblings: Inline[];
  written: string;
  fix: Edit[] | undefined;
}

/** These marks are only checked here: each needs one definition. */
type MarkKind = 'footnote' | 'substitution';

export function normalizeName(name: string): string {
  return name.trim().replace(/\s+/g, ' ').toLowerCase();
}

/** The targets of one text, and the references to them, which may come first. */
export class LinkTargets {
  private readonly named = new Map<string, LinkDestination & { at: Range }>();
  private readonly titles = new Set<string>();
  private readonly anonymous: (LinkDestination & { at: Range })[] = [];
  private readonly references: TargetReference[] = [];
  private readonly followed = new Map<string, LinkDestination | undefined>();
  private readonly replacements = new Map<Inline, Inline>();
  private readonly definedMarks = new Set<string>();
  private readonly marks: { kind: MarkKind; name: string; at: Range; fix: Edit[] }[] = [];

  constructor(private readonly reporter: FaultReporter) {}

  define(name: string | undefined, destination: LinkDestination, at: Range, fix?: Edit[]): void {
    if (name === undefined) {
      this.anonymous.push({ ...destination, at });
      return;
    }
    this.reporter.names.push({
      ...at,
      key: `target ${normalizeName(name)}`,
      name,
      url: destination.url,
      fix,
    });
    const earlier = this.named.get(normalizeName(name));
    if (!earlier) {
      this.named.set(normalizeName(name), { ...destination, at });
    } else if (earlier.url === undefined || earlier.url !== destination.url) {
      const advice = fix ? 'end the link with two underscores' : 'rename one of them';
      this.reporter.report(
        'duplicate-target',
        at,
        `two link targets are named ${quoteSource(name)}; ${advice}`,
        fix,
      );
    }
  }

  defineTitle(title: string): void {
    this.titles.add(normalizeName(title));
  }

  defineMark(kind: MarkKind, name: string, at: Range): void {
    const key = `${kind} ${normalizeName(name)}`;
    if (this.definedMarks.has(key) && name !== '#' && name !== '*') {
      this.reporter.report(
        'duplicate-target',
        at,
        `the ${kind} ${quoteSource(name)} is defined twice; rename one of them`,
      );
    }
    this.definedMarks.add(key);
    if (name !== '#' && name !== '*') {
      const shared = kind === 'footnote' ? `target ${normalizeName(name.replace('#', ''))}` : key;
      this.reporter.names.push({ ...at, key: shared, name, url: undefined });
    }
    if (kind === 'footnote') this.defineTitle(name.replace('#', ''));
  }

  refer(reference: TargetReference): void {
    this.reporter.countReference(reference.link);
    this.references.push(reference);
  }

  referToMark(kind: MarkKind, name: string, at: Range, fix: Edit[]): void {
    this.reporter.countReference(at);
    this.marks.push({ kind, name, at, fix });
  }

  resolve(): void {
    let anonymousUsed = 0;
    for (const [name, target] of this.named) {
      if (target.alias !== undefined && !this.lookUp(name)) {
        this.reporter.report(
          'unknown-target',
          target.at,
          `the target ${quoteSource(name)} leads nowhere; give it a URL`,
        );
      }
    }
    for (const reference of this.references) {
      const target =
        reference.name === undefined ? this.anonymous[anonymousUsed++] : { alias: reference.name };
      this.settle(reference, target?.alias === undefined ? target : this.lookUp(target.alias));
    }
    for (const siblings of new Set(this.references.map((reference) => reference.siblings))) {
      siblings.forEach(
        (inline, index) => (siblings[index] = this.replacements.get(inline) ?? inline),
      );
    }
    for (const [name, { standsApart, url, at }] of this.named) {
      if (!standsApart || url === undefined || this.followed.has(name)) continue;
      this.reporter.caution(
        'hidden-text',
        at,
        `no link uses the target ${quoteSource(name)}, so no reader sees it; add one`,
      );
    }
    for (const target of this.anonymous.slice(anonymousUsed)) {
      this.reporter.report(
        'unknown-target',
        target.at,
        'no link uses this anonymous target; add one, or remove it',
      );
    }
    for (const { kind, name, at, fix } of this.marks) {
      if (this.definedMarks.has(`${kind} ${normalizeName(name)}`)) continue;
      const message = `${quoteSource(name)} reads as a ${kind}, and none is defined; escape it, or put it in double backticks`;
      this.reporter.report('unknown-target', at, message, fix);
    }
  }

  private settle(
    { link, written, fix }: TargetReference,
    destination: LinkDestination | undefined,
  ): void {
    if (destination?.url !== undefined) {
      link.url = destination.url;
    } else {
      // A link to a place in the text shows its label alone.
      const [label] = link.children;
      const isKnown =
        destination !== undefined || (this.reporter.isSphinx && written.startsWith('`'));
      this.replacements.set(link, isKnown && label ? label : makeText(link, written));
    }
    if (destination) return;
    const advice = fix
      ? 'escape the underscore, or put the name in double backticks'
      : 'write `text <url>`__';
    this.reporter.report(
      'unknown-target',
      link,
      `${quoteSource(written)} reads as a link with no target; ${advice}`,
      fix,
    );
  }

  /** Follows aliases to their end, and remembers the result for every name on the way. */
  private lookUp(start: string): LinkDestination | undefined {
    const chain: string[] = [];
    let name = normalizeName(start);
    while (!this.followed.has(name)) {
      const target: LinkDestination | undefined =
        this.named.get(name) ?? (this.titles.has(name) ? {} : undefined);
      const alias = target?.alias;
      // An alias counts as leading nowhere until its end is found, which also stops a circle.
      this.followed.set(name, alias === undefined ? target : undefined);
      chain.push(name);
      if (alias !== undefined) name = normalizeName(alias);
    }
    const destination = this.followed.get(name);
    for (const passed of chain) this.followed.set(passed, destination);
    return destination;
  }
}
