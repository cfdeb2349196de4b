import type { Status } from '../api/options.js';
import type { Problem } from '../base/problem.js';
import { releaseNotes } from '../generator/release-notes.js';
import { pendingSource } from '../generator/release-source.js';
import { cleanWriter } from '../generator/writers/clean-writer.js';
import { withPackageName } from '../loader/open-packages.js';
import { openReleaseScope } from '../loader/release-scope.js';
import { noChanges } from '../model/changes.js';
import { highestVersion } from '../model/versions.js';
import { forecastVersion } from '../planner/forecast.js';
import { listPrereleasesLeft, type PrereleaseLeft } from '../planner/prereleases-left.js';
import { type PlannedProject, planRepository } from '../planner/repository-plan.js';
import { findPublished } from '../project/fragments/published.js';
import type { ProjectOptions } from '../project/options.js';
import { explainOpenVersion, getSectionLevel, listReasons } from '../release/next-version.js';
import { isOn } from '../validator/grade.js';
import { missingSummary } from '../validator/rules/gates/missing-summary.js';

export interface StatusOutcome {
  status: Status;
  /** What states the next version, if something does. */
  statedIn: string | undefined;
  /** Turns a text of `status`, which is RST, into the markup that the project's fragments have. */
  toOwnMarkup: (rst: string) => string;
  /** Why `auto` would ask for the version. */
  doubt: string | undefined;
  wantsSummary: boolean;
  warnings: Problem[];
}

const NOTHING: Status = {
  current_version: null,
  next_version: null,
  bump: null,
  reasons: [],
  summary: null,
  sections: [],
  additions: [],
  fragments: [],
};

function readStatus(planned: PlannedProject): StatusOutcome {
  const { loaded, pending, facts, chosen } = planned;
  const { project, config, history, manifest, naming } = loaded;
  const { next, problems } = forecastVersion(planned, chosen?.bump);
  const changes = next?.plan.gained ?? noChanges();
  const notes = releaseNotes([pendingSource(changes)], {
    sections: config.sections,
    naming,
    keepsOrder: config.keepsEntryOrder,
  });
  const coming = next?.plan.release.version;
  const published =
    next && findPublished(project, next.plan.taken, loaded.releases.readPublished(coming));
  const current = facts.base.decide((base) =>
    highestVersion(config.versions, [base, coming && loaded.releases.findBefore(coming, base)]),
  );
  const status: Status = {
    current_version: current ?? null,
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
    ...(published && { published }),
  };
  const statingFile = manifest?.version === undefined ? 'a version file' : manifest.kind.file;
  return {
    status,
    toOwnMarkup: (rst) => (config.markup.name === 'md' ? cleanWriter.markup(rst) : rst),
    wantsSummary: isOn(config, missingSummary),
    doubt: next?.step.open && explainOpenVersion(next.step.open),
    statedIn: next?.step.isStated ? statingFile : undefined,
    warnings: pending.grader.gradeAsWarnings([
      ...history.warnings,
      ...pending.problems,
      ...problems,
    ]),
  };
}

/** `parts` has one outcome, or at a root that lists packages one for each, with its name. */
export function projectStatus(options: ProjectOptions): Pick<
  StatusOutcome,
  'status' | 'warnings'
> & {
  parts: (StatusOutcome & { name?: string })[];
  /** The packages of a root that have nothing pending, and no final version yet. */
  prereleases?: PrereleaseLeft[];
} {
  const scope = openReleaseScope(options);
  const { projects } = planRepository(scope, { ...options, version: 'auto' });
  if (!scope.isRoot) {
    const parts = projects.filter(({ isAsked }) => isAsked).map(readStatus);
    return { status: parts[0]?.status ?? NOTHING, warnings: parts[0]?.warnings ?? [], parts };
  }
  const parts = projects.map((planned) => ({
    name: planned.name ?? planned.folder,
    folder: planned.folder,
    ...withPackageName(planned, () => readStatus(planned)),
  }));
  const own = parts.find(({ folder }) => folder === '.')?.status ?? NOTHING;
  return {
    status: {
      ...own,
      packages: parts.map(({ name, folder, status }) => ({ name, folder, ...status })),
    },
    warnings: parts.flatMap(({ warnings }) => warnings),
    parts,
    prereleases: listPrereleasesLeft(projects.filter(({ chosen }) => !chosen)),
  };
}
