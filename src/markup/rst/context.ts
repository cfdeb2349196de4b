import type { Edit, Range } from '../../base/problem.js';
import type { Caution, DefinedName, FaultKind, MarkupFault } from '../text-tree.js';
import { Lines } from './lines.js';
import type { FaultReporter } from './reporter.js';
import { Substitutions } from './substitutions.js';
import { LinkTargets } from './targets.js';

// A megabyte of stray marks would otherwise fill the heap. Past either bound, inline markup is left
// as text.
const MOST_FAULTS = 1000;
const MOST_REFERENCES = 10_000;
const DEFINED_ELSEWHERE: FaultKind[] = ['unknown-role', 'unknown-directive', 'unknown-target'];

/** What the readers share while one text is parsed. */
export class Context implements FaultReporter {
  readonly lines: Lines;
  readonly faults: MarkupFault[] = [];
  readonly cautions: Caution[] = [];
  readonly names: DefinedName[] = [];
  /** Roles that a `role` directive has defined. */
  roles: Set<string> | undefined;
  /** The adornment of each open section, outermost first, and how many of them are open. */
  readonly outline = { styles: [] as string[], level: 0 };
  depth = 0;
  tableCells = 0;
  private references = 0;
  private knownTargets: LinkTargets | undefined;
  private knownSubstitutions: Substitutions | undefined;

  /** `isSphinx` takes roles, directives and names that only the project's documentation defines. */
  constructor(
    source: string,
    readonly isSphinx: boolean,
  ) {
    this.lines = new Lines(source);
  }

  /** Made on first use, since few entries refer to anything by name. */
  get targets(): LinkTargets {
    return (this.knownTargets ??= new LinkTargets(this));
  }

  get substitutions(): Substitutions {
    return (this.knownSubstitutions ??= new Substitutions(this));
  }

  get isExhausted(): boolean {
    return this.faults.length >= MOST_FAULTS || this.references > MOST_REFERENCES;
  }

  countReference(at: Range): void {
    this.references += 1;
    if (this.references <= MOST_REFERENCES) return;
    this.report(
      'too-complex',
      at,
      `an entry may have at most ${MOST_REFERENCES} references; split it`,
    );
  }

  report(kind: FaultKind, at: Range, message: string, fix?: Edit[]): void {
    if (this.isSphinx && DEFINED_ELSEWHERE.includes(kind)) return;
    if (this.faults.length < MOST_FAULTS) {
      this.faults.push({ kind, start: at.start, end: at.end, message, ...(fix && { fix }) });
    }
  }

  caution(kind: Caution['kind'], at: Range, message: string, fix?: Edit[]): void {
    if (this.cautions.length < MOST_FAULTS) {
      this.cautions.push({ kind, start: at.start, end: at.end, message, ...(fix && { fix }) });
    }
  }

  finish(): void {
    this.knownTargets?.resolve();
    this.knownSubstitutions?.resolve();
    this.faults.sort((a, b) => a.start - b.start);
  }
}
