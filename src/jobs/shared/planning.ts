import { futurePlugin } from '../../ansible/rules/unannounced-plugin.js';
import { unlessFailed } from '../../base/attempt.js';
import type { Problem } from '../../base/problem.js';
import { type Changes, noChanges } from '../../model/changes.js';
import type { Workspace } from '../../project/workspace.js';
import { findStep, isDue, type Material, planVersion } from '../../release/forecast.js';
import type { Step, VersionFacts } from '../../release/next-version.js';
import type { ReleasePlan } from '../../release/plan.js';
import { runChecks } from '../../validator/rule-definition.js';
import { listRules } from '../../validator/rule-table.js';
import { readVersionFacts } from './version-facts.js';

export interface Forecast {
  facts: VersionFacts;
  /** Undefined when `--version auto` would make no release. */
  next: { step: Step; plan: ReleasePlan } | undefined;
  problems: Problem[];
}

/** What `release --version auto` would do, and what it would warn of. */
export function forecastRelease(
  workspace: Workspace,
  material: Material,
  facts = readVersionFacts(workspace),
): Forecast {
  const step = findStep(workspace, material, facts);
  const plan = planVersion(workspace, material, step.version);
  const problems = runChecks(listRules(workspace.project), 'plan', {
    workspace,
    facts,
    material,
    plan,
  });
  if (isDue(workspace, material, facts, step.version)) {
    const shown = { ...step, version: step.openForm ?? step.version };
    return { facts, next: { step: shown, plan }, problems: [...plan.warnings, ...problems] };
  }
  // A plugin that waits is why its author finds nothing pending.
  return { facts, next: undefined, problems: problems.filter(({ rule }) => rule === futurePlugin) };
}

/** The same for a document, which can show the entries even where the version cannot be read. */
export function forecastChanges(
  workspace: Workspace,
  material: Material,
): { changes: Changes; step: Step | undefined; problems: Problem[] } {
  const facts = readVersionFacts(workspace);
  const sure = unlessFailed(() => forecastRelease(workspace, material, facts));
  const { next } =
    sure ?? forecastRelease(workspace, material, { ...facts, findDoubt: () => undefined });
  return {
    changes: next?.plan.gained ?? noChanges(),
    step: sure?.next?.step.openForm === undefined ? sure?.next?.step : undefined,
    problems: sure?.problems ?? [],
  };
}
