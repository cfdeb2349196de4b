import type { Command } from 'commander';
import { EXIT } from '../../base/failure.js';
import { isError } from '../../base/problem.js';
import { counted, toJson } from '../../base/text.js';
import type { AuditOptions } from '../../api/audit.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { complain, print, say, shown } from '../output.js';
import { reportGate } from '../report.js';

async function runAudit(flags: AuditOptions & ReportFlags): Promise<void> {
  const { auditCollection, listAuditLines, toAuditReport } =
    await import('../../jobs/audit/index.js');
  const outcome = auditCollection(flags);
  const { problems, changes, written } = outcome;
  if (flags.format === 'json') {
    print(toJson(toAuditReport(outcome, shown)));
    if (problems.some(isError)) process.exitCode = EXIT.lint;
    return;
  }
  const tell = flags.format === 'text' ? say : (lines: string[]): void => lines.forEach(complain);
  if (flags.format === 'text') {
    say([...listAuditLines(outcome), ...(problems.length > 0 ? [''] : [])]);
  }
  reportGate(problems, flags, counted(changes.length, 'change'));
  if (written !== undefined) {
    tell([`Drafted ${shown(written)}. Say there what users should do, and add the links.`]);
  } else if (flags.write) tell(['Every change is announced, so no fragment was drafted.']);
}

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description("compare a collection's plugins and options with what its changelog says")
    .option('--from <REF>', 'a tag, branch or commit; by default the newest release tag')
    .option('--to <REF>', 'by default the working tree, with its pending fragments')
    .option('--write', 'draft one fragment for the changes that are not announced');
  addReportFlags(command).action(runAudit);
  withExample(command, 'audit --strict', 'audit --from 1.0.0 --to 2.0.0 --format json');
}
