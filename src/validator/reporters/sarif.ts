import path from 'node:path';
import type { Problem } from '../../base/problem.js';
import { toJson } from '../../base/text.js';
import { diagnosticFrom } from './json-report.js';

/** GitHub requires all three texts. */
function describeRule(id: string, summary: string): object {
  const help = `${summary} Each result says how to fix it, and fraglog's docs/rules.md describes "${id}".`;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: help },
  };
}

/** No relative path leads to another drive or a network share, so those get a `file:` address. */
export function toAddress(file: string, paths = path): string {
  const encoded = file
    .split('/')
    .map((part) => encodeURIComponent(Buffer.from(part).toString()))
    .join('/');
  return paths.isAbsolute(file) ? `file:${encoded.replace(/^([a-z])%3A/i, '///$1:')}` : encoded;
}

/** SARIF 2.1.0, for code scanning. */
export function sarifReport(problems: readonly Problem[], base: string, version: string): string {
  const summaries = new Map(problems.map(({ rule }) => [rule.id, rule.summary]));
  const ids = [...summaries.keys()];
  const rules = Array.from(summaries, ([id, summary]) => describeRule(id, summary));
  const results = problems.map((problem) => {
    const { rule, severity, message, file, line, column, end_line, end_column } = diagnosticFrom(
      base,
      problem,
    );
    const physicalLocation = {
      artifactLocation: { uri: toAddress(file) },
      region: { startLine: line, startColumn: column, endLine: end_line, endColumn: end_column },
    };
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      message: { text: message },
      locations: [{ physicalLocation }],
    };
  });
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'fraglog', version, rules } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  });
}
