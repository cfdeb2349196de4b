import type { Status } from '../api/options.js';
import type { Problem } from '../base/problem.js';
import { mapWithProgress } from '../base/progress.js';
import { releaseNotes } from '../generator/release-notes.js';
import { pendingSource } from '../generator/release-source.js';
import { cleanWriter } from '../generator/writers/clean-writer.js';
import { openPackages, withPackageName } from '../loader/open-packages.js';
import { openProject, requireRecognized } from '../loader/open-project.js';
import { noChanges } from '../model/changes.js';
import { highestVersion } from '../model/versions.js';
import { forecastRelease } from '../planner/forecast.js';
import { readPending } from '../planner/pending.js';
import { findPublished } from '../project/fragments/published.js';
import { loadProject } from '../project/loaded-project.js';
import type { ProjectOptions } from '../project/options.js';
import type { Project } from '../project/project.js';
import { explainOpenVersion, getSectionLevel, listReasons } from '../release/next-version.js';
import { isOn } from '../validator/grade.js';
import { missingSummary } from '../validator/rules/gates/missing-summary.js';

export interface StatusOutcome {
  status: Status;
  /** The manifest's name, if the next version is the one that it states. */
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

function readStatus(project: Project): StatusOutcome {
  const loaded = loadProject(requireRecognized(project));
  const { config, history, manifest, naming } = loaded;
  const pending = readPending(loaded);
  const { facts, next, problems } = forecastRelease(loaded, pending);
  const changes = next?.plan.gained ?? noChanges();
  const notes = releaseNotes([pendingSource(changes)], { sections: config.sections, naming });
  const coming = next?.plan.release.version;
  const before =
    coming === undefined ? undefined : loaded.releases.findBefore(coming, facts.latest);
  const published =
    next && findPublished(project, next.plan.taken, loaded.releases.readAhead(coming));
  const status: Status = {
    current_version: highestVersion(config.versions, [facts.latest, before]) ?? null,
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
  return {
    status,
    toOwnMarkup: (rst) => (config.markup.name === 'md' ? cleanWriter.markup(rst) : rst),
    wantsSummary: isOn(config, missingSummary),
    doubt: next?.step.open && explainOpenVersion(next.step.open),
    statedIn: next?.step.isStated ? manifest?.kind.file : undefined,
    warnings: pending.grader.gradeAsWarnings([
      ...history.warnings,
      ...pending.problems,
      ...problems,
    ]),
  };
}

/** `parts` has one outcome, or at a root that lists packages one for each, with its name. */
export function projectStatus(
  options: ProjectOptions,
): Pick<StatusOutcome, 'status' | 'warnings'> & { parts: (StatusOutcome & { name?: string })[] } {
  const project = openProject(options);
  const packages = openPackages(project, true);
  if (!packages) {
    const outcome = readStatus(project);
    return { ...outcome, parts: [outcome] };
  }
  const parts = mapWithProgress('Reading packages', packages, (listedPackage) => ({
    ...listedPackage,
    ...withPackageName(listedPackage, () => readStatus(listedPackage.project)),
  }));
  const own = parts.find(({ folder }) => folder === '.')?.status ?? NOTHING;
  return {
    status: {
      ...own,
      packages: parts.map(({ name, folder, status }) => ({ name, folder, ...status })),
    },
    warnings: parts.flatMap(({ warnings }) => warnings),
    parts,
  };
}
