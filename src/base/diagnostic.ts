import type { Problem } from './problem.js';
import type { Severity } from './rule.js';
import { toPosition } from './source.js';

/** A problem with its place worked out. Lines and columns count from 1; the end is exclusive. */
export interface Diagnostic {
  rule: string;
  severity: Severity;
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  message: string;
  /** Whether `lint --fix` can mend it. */
  fixable: boolean;
}

export function locate({ rule, severity, file, range, message, fix }: Problem): Diagnostic {
  const start = toPosition(file, range.start);
  const end = toPosition(file, range.end);
  return {
    rule: rule.id,
    severity,
    file: file.path,
    ...start,
    end_line: end.line,
    end_column: end.column,
    message,
    fixable: fix !== undefined,
  };
}
