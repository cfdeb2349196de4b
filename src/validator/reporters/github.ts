import type { Problem } from '../../base/problem.js';
import { visible } from '../../base/text.js';
import { diagnosticFrom } from './json-report.js';

function escapeData(text: string): string {
  return visible(text).replaceAll('%', '%25');
}

function escapeProperty(text: string): string {
  // `##[` starts a command of the older form, anywhere in a line.
  return text.replace(/[^ -~\xa0-\uffff]|[%:,]|(?<=##)\[/g, encodeURIComponent);
}

/** A workflow command that GitHub shows as an annotation. `base` is the repository's root. */
export function annotation(problem: Problem, base: string): string {
  const { severity, file, line, column, end_line, end_column, rule, message } = diagnosticFrom(
    base,
    problem,
  );
  // GitHub takes columns only within one line, and counts the end column in.
  const columns =
    line === end_line ? `,col=${column},endColumn=${Math.max(column, end_column - 1)}` : '';
  const properties = `file=${escapeProperty(file)},line=${line},endLine=${end_line}${columns},title=${escapeProperty(`fraglog ${rule}`)}`;
  return `::${severity} ${properties}::${escapeData(`${message} [${rule}]`)}`;
}

/** An error that belongs to no file. */
export function plainAnnotation(message: string): string {
  return `::error::${escapeData(message)}`;
}
