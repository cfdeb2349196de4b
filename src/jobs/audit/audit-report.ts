import { phraseChange } from '../../ansible/audit/phrase-change.js';
import type { AuditReport } from '../../api/audit.js';
import { locate } from '../../base/diagnostic.js';
import { isError } from '../../base/problem.js';
import { toPosition } from '../../base/source.js';
import type { SourceLocation } from '../../collector/specs/spec.js';
import type { AuditOutcome } from './audit.js';

/** `show` turns an absolute path into the one that the reader is to get. */
export function toAuditReport(
  outcome: AuditOutcome,
  show: (file: string) => string = String,
): AuditReport {
  const { from, to, problems, written } = outcome;
  const toLine = ({ file, range }: SourceLocation): { file: string; line: number } => ({
    file: show(file.path),
    line: toPosition(file, range.start).line,
  });
  const errors = problems.filter(isError).length;
  return {
    collection: outcome.collection ?? null,
    from: { ref: from.ref, version: from.version ?? null },
    to: { ref: to.ref ?? null, version: to.version ?? null },
    changes: outcome.changes.map((change) => ({
      kind: change.kind,
      type: change.type,
      name: change.name,
      ...(change.entryPoint !== undefined && { entry_point: change.entryPoint }),
      ...(change.option !== undefined && { option: change.option }),
      ...(change.group !== undefined && { group: change.group }),
      ...(change.dependency !== undefined && { dependency: change.dependency }),
      breaking: change.isBreaking,
      announced: change.isAnnounced,
      old: change.old,
      new: change.new,
      message: phraseChange(change),
      ...toLine(change.place),
    })),
    not_compared: outcome.notCompared.map(({ type, name, reason, place }) => ({
      type,
      name,
      message: reason,
      ...toLine(place),
    })),
    notices: outcome.notices,
    errors,
    warnings: problems.length - errors,
    problems: problems.map((problem) => ({ ...locate(problem), file: show(problem.file.path) })),
    written: written === undefined ? null : show(written),
  };
}
