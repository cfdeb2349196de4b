import type { Edit, Range } from '../../base/problem.js';
import type { Caution, DefinedName, FaultKind } from '../text-tree.js';

/** Where the parts that resolve names tell what they find. */
export interface FaultReporter {
  readonly isSphinx: boolean;
  readonly names: DefinedName[];
  countReference(at: Range): void;
  report(kind: FaultKind, at: Range, message: string, fix?: Edit[]): void;
  caution(kind: Caution['kind'], at: Range, message: string, fix?: Edit[]): void;
}
