import type { Problem } from '../base/problem.js';
import { pendingSource, releaseNotes } from '../generator/release-notes.js';
import { noChanges } from '../model/changes.js';
import type { ProjectOptions } from '../project/options.js';
import { readWorkspace } from '../project/workspace.js';
import { getSectionLevel, listReasons } from '../release/next-version.js';
import { openRecognizedProject } from './shared/open-project.js';
import { readPending } from './shared/pending.js';
import { forecastRelease } from './shared/planning.js';
import type { Status } from './shared/types.js';

export interface StatusOutcome {
  status: Status;
  /** The manifest's name, if the next version is the one that it states. */
  statedIn: string | undefined;
  warnings: Problem[];
}

export function projectStatus(options: ProjectOptions): StatusOutcome {
  const workspace = readWorkspace(openRecognizedProject(options));
  const { config, history, manifest, naming } = workspace;
  const pending = readPending(workspace);
  const { facts, next, problems } = forecastRelease(workspace, pending);
  const changes = next?.plan.gained ?? noChanges();
  const notes = releaseNotes([pendingSource(changes)], { sections: config.sections, naming });
  const status: Status = {
    current_version: facts.latest ?? null,
    next_version: next?.step.version ?? null,
    bump: next?.step.bump ?? null,
    reasons: listReasons(changes, config),
    summary: notes.summary,
    sections: notes.sections.map((section) => ({
      ...section,
      level: getSectionLevel(config, section.name),
    })),
    additions: notes.additions,
    fragments: next?.plan.taken.map(({ fragment }) => fragment.name) ?? [],
  };
  return {
    status,
    statedIn: next?.step.isStated ? manifest?.kind.file : undefined,
    warnings: pending.grader.foretell([...history.warnings, ...pending.problems, ...problems]),
  };
}
