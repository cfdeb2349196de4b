import { futurePlugin } from '../ansible/rules/unannounced-plugin.js';
import { unlessFailed } from '../base/attempt.js';
import type { Problem } from '../base/problem.js';
import { type Changes, noChanges } from '../model/changes.js';
import type { LoadedProject } from '../project/loaded-project.js';
import type { VersionBump, VersionFacts } from '../release/next-version.js';
import {
  awaitsFinal,
  findVersionBump,
  hasNews,
  type PendingChanges,
  planVersion,
} from '../release/pending-changes.js';
import type { ReleasePlan } from '../release/plan.js';
import { runChecks } from '../validator/rule-definition.js';
import { listRules } from '../validator/rule-table.js';
import { readVersionFacts } from './version-facts.js';

export interface Forecast {
  facts: VersionFacts;
  /** Undefined when `--version auto` would make no release. */
  next: { step: VersionBump; plan: ReleasePlan } | undefined;
  problems: Problem[];
}

/** What a release would hold and warn of. Without `step` there is none to make. */
export function forecastVersion(
  {
    loaded,
    pending,
    facts,
  }: { loaded: LoadedProject; pending: PendingChanges; facts: VersionFacts },
  step: VersionBump | undefined,
): Forecast {
  // A plugin that waits is why its author finds nothing pending.
  if (!step && pending.unannounced.length === 0) return { facts, next: undefined, problems: [] };
  const plan = planVersion(
    loaded,
    pending,
    (step ?? findVersionBump(loaded, pending, facts)).version,
  );
  const problems = runChecks(listRules(loaded.project), 'plan', { loaded, facts, pending, plan });
  if (!step) {
    return {
      facts,
      next: undefined,
      problems: problems.filter(({ rule }) => rule === futurePlugin),
    };
  }
  const shown = { ...step, version: step.open?.form ?? step.version };
  return { facts, next: { step: shown, plan }, problems: [...plan.warnings, ...problems] };
}

/** What `release --version auto` would do for a project by itself. */
function forecastRelease(
  loaded: LoadedProject,
  pending: PendingChanges,
  facts: VersionFacts,
): Forecast {
  const step = findVersionBump(loaded, pending, facts);
  const isDue = hasNews(loaded, pending, step.version) || awaitsFinal(loaded, pending, facts);
  return forecastVersion({ loaded, pending, facts }, isDue ? step : undefined);
}

/** The same for a document, which can show the entries even where the version cannot be read. */
export function forecastChanges(
  loaded: LoadedProject,
  pending: PendingChanges,
): { changes: Changes; step: VersionBump | undefined; problems: Problem[] } {
  const facts = readVersionFacts(loaded);
  const sure = unlessFailed(() => forecastRelease(loaded, pending, facts));
  const { next } =
    sure ?? forecastRelease(loaded, pending, { ...facts, findDoubt: () => undefined });
  return {
    changes: next?.plan.gained ?? noChanges(),
    step: sure?.next?.step.open === undefined ? sure?.next?.step : undefined,
    problems: sure?.problems ?? [],
  };
}
