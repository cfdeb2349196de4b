import type { Command } from 'commander';
import type { AuditOptions } from '../../api/audit.js';
import { counted, toJson } from '../../base/text.js';
import { tally } from '../../validator/reporters/plain-lines.js';
import type { CommandContext } from '../context.js';
import { addReportFlags, type ReportFlags, withExample } from '../flags.js';
import { reportGate } from '../report.js';

async function runAudit(context: CommandContext, flags: AuditOptions & ReportFlags): Promise<void> {
  const { output } = context;
  const { auditCollection, listAuditLines, listOtherProblems, toAuditReport } =
    await import('../../jobs/audit/index.js');
  const outcome = auditCollection({ ...flags, ...context.location });
  const { problems, changes, written } = outcome;
  if (flags.format === 'json') {
    output.print(toJson(toAuditReport(outcome, output.formatPath)));
    context.failOnErrors(problems);
    return;
  }
  const tell = (line: string): void =>
    flags.format === 'text' ? output.say([line]) : output.complain(line);
  const subject = counted(changes.length, 'change');
  if (flags.format === 'text') {
    const others = listOtherProblems(outcome);
    output.say([...listAuditLines(outcome, output.formatPath), ...(others.length > 0 ? [''] : [])]);
    output.reportProblems(others);
    output.remark(`${subject}: ${tally(problems)}.`);
    context.failOnErrors(problems);
  } else reportGate(context, problems, flags, subject);
  if (written !== undefined) {
    tell(
      `Drafted ${output.formatPath(written)}. Edit it to say what users should do, and add the links.`,
    );
  } else if (flags.write) tell('Every change is announced, so no fragment was drafted.');
}

export function addAudit(program: Command, context: CommandContext): void {
  const command = program
    .command('audit')
    .description("compare a collection's plugins and options with what its changelog says")
    .option(
      '--from <REF>',
      'a tag, branch or commit; by default the previous release, on any branch',
    )
    .option('--to <REF>', 'by default the working tree, with its pending fragments')
    .option('--write', 'draft one fragment for the changes that are not announced');
  addReportFlags(command).action((flags: AuditOptions & ReportFlags) => runAudit(context, flags));
  withExample(command, 'audit --strict', 'audit --from 1.0.0 --to 2.0.0 --format json');
}
