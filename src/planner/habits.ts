import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { once } from '../base/once.js';
import type { Problem } from '../base/problem.js';
import { makeSource, type SourceFile } from '../base/source.js';
import { Folder, readStats } from '../files/folder.js';
import { readChangelog } from '../generator/existing/changelog-name.js';
import { surveyDocument } from '../generator/existing/survey.js';
import { requireFormat, TEXT_FORMATS } from '../generator/formats/format-table.js';
import { Repository } from '../git/repository.js';
import { readTagDates } from '../git/tag-dates.js';
import { foreseeProject } from '../loader/open-project.js';
import { exceeds, type Level } from '../model/levels.js';
import { isMarkedBreaking } from '../model/section-meanings.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { type LoadedProject, loadProject } from '../project/loaded-project.js';
import type { GitOptions } from '../project/options.js';
import type { DatedVersion } from '../release/next-calendar-version.js';
import { findComingVersion, findNextVersion, type VersionFacts } from '../release/next-version.js';
import { learnCalendarForm } from '../starter/habits/calendar-form.js';
import { learnLook } from '../starter/habits/look.js';
import { listPastReleases, type PastRelease } from '../starter/habits/past-releases.js';
import {
  isCalledBreaking,
  learnLevel,
  listRecordedSteps,
  measureStep,
} from '../starter/habits/section-levels.js';
import { learnVersionFiles } from '../starter/habits/version-files.js';
import { noteImport } from '../starter/not-imported.js';
import {
  guessLevel,
  KEEP_A_CHANGELOG_SECTIONS,
  retitleUsualSections,
  type Starter,
  type StarterSection,
  writePlainConfig,
} from '../starter/plain-config.js';
import { describeVersionFiles } from '../starter/start-files.js';
import { readVersionFacts } from './version-facts.js';

// What `init` and `import` learn of how a project has released so far.

/** What is known of a project beside its files. */
export interface PendingWork {
  entries?: readonly { section: string; text: string; file: SourceFile; start: number }[];
  /** The version that the heading of the pending part names. */
  planned?: { version: string; file: SourceFile; start: number } | undefined;
  /** The old tool took the manifest's version for the last release. */
  stepsFromManifest?: boolean | undefined;
}

export interface LearntStarter {
  starter: Starter;
  /** What cannot be carried over, and guesses that decide a version. */
  problems: Problem[];
  /** Whether the changelog has a release that shows how one looks. */
  hasModel: boolean;
}

export type HabitLearner = (root: string, starter: Starter, work?: PendingWork) => LearntStarter;

/** Newest first. A heading's day outranks that of the tag. */
function listDatedVersions(
  { config, openTags }: LoadedProject,
  facts: VersionFacts,
  past: readonly PastRelease[],
): DatedVersion[] {
  const { latest } = facts;
  if (latest === undefined || !/^(?:\d\d){1,2}\./.test(latest)) return [];
  const tags = openTags();
  const tagDates = once(() => tags && readTagDates(tags.repository));
  return [...new Set(facts.listKnown().map(({ version }) => version))]
    .filter((version) => config.versions.compare(version, latest) <= 0)
    .sort((a, b) => config.versions.compare(b, a))
    .slice(0, 40)
    .map((version) => ({
      version,
      date:
        past.find((release) => release.version === version)?.day?.readings[0]?.day ??
        tagDates()?.get(tags?.findLikely(version) ?? ''),
    }));
}

function learnLevels(
  { config: { versions } }: LoadedProject,
  facts: VersionFacts,
  sections: readonly StarterSection[],
  past: readonly PastRelease[],
  { entries = [], planned }: PendingWork,
): { sections: StarterSection[]; problems: Problem[] } {
  const { latest } = facts;
  const steps = listRecordedSteps(past, sections, versions);
  const coming = findComingVersion(versions, facts) ?? versions.clean(planned?.version ?? '');
  const stated = latest && coming ? measureStep(versions, latest, coming) : undefined;
  const problems: Problem[] = [];
  const learnt = sections.map((section): StarterSection => {
    if (section.level !== undefined) return section;
    const recorded = learnLevel(section, sections, steps);
    const entry = entries.find((other) => other.section === section.name);
    if (!entry || isCalledBreaking(section) || (recorded ?? guessLevel(section)) !== 'major') {
      return { ...section, level: recorded };
    }
    // The project itself has put this entry into a smaller step.
    if (stated !== undefined && stated !== 'major') return { ...section, level: 'minor' };
    if (!recorded && !stated && latest !== undefined && !latest.startsWith('0.')) {
      const message = `"${section.name}" is taken to ask for a major version, by its name alone; if it does not, lower it under "section_levels"`;
      problems.push(noteImport(entry.file, entry.start, message));
    }
    return section;
  });
  return { sections: learnt, problems };
}

/** The pending part's heading goes, so a version that only it names must be passed on. */
function notePlannedVersion(
  { config: { versions } }: LoadedProject,
  facts: VersionFacts,
  sections: readonly StarterSection[],
  { entries = [], planned }: PendingWork,
): Problem[] {
  const version = versions.clean(planned?.version ?? '');
  if (!planned || version === undefined || entries.length === 0) return [];
  const level = entries
    .map(({ section, text }) => (isMarkedBreaking(text) ? 'breaking' : section))
    .map((name) => guessLevel(sections.find((other) => other.name === name) ?? { name, title: '' }))
    .reduce<Level>((highest, other) => (exceeds(other, highest) ? other : highest), 'patch');
  const next = unlessFailed(() => findNextVersion(versions, facts, level));
  if (next && !next.open && versions.compare(next.version, version) === 0) return [];
  const message = `this heading plans ${version}, which the entries alone do not lead to; pass --version ${version} to "fraglog release"`;
  return [noteImport(planned.file, planned.start, message)];
}

function learnHabits(
  loaded: LoadedProject,
  starter: Starter,
  work: PendingWork,
  others: readonly string[],
): LearntStarter {
  const { changelog, own = {} } = starter;
  if (!changelog) return { starter, problems: [], hasModel: false };
  const { project, config, manifest } = loaded;
  const file = readChangelog(project.tree, changelog.file);
  const format = requireFormat(TEXT_FORMATS, changelog.format);
  const survey = surveyDocument(file.text, { syntax: format.syntax, config });
  const past = listPastReleases(survey);
  const sections =
    changelog.sections === KEEP_A_CHANGELOG_SECTIONS
      ? retitleUsualSections(past.flatMap(({ labels }) => labels.map(({ title }) => title)))
      : changelog.sections;
  const known = readVersionFacts(loaded);
  // A heading that is marked as unreleased is about to go.
  const planned = work.planned?.version;
  const isComing = planned !== undefined && planned === known.latest && !known.isTagged(planned);
  const latest = isComing ? past[0]?.version : known.latest;
  const calendarForm = learnCalendarForm(listDatedVersions(loaded, { ...known, latest }, past));
  const isCalendar = known.isCalendar || calendarForm !== undefined;
  const facts = { ...known, latest, calendarForm, isCalendar };
  const levels =
    isCalendar && !calendarForm?.includes('MINOR')
      ? { sections, problems: [] }
      : learnLevels(loaded, facts, sections, past, work);
  const titles = sections.map(({ title }) => title);
  const look = learnLook(file, survey, past, format, titles);
  const places = learnVersionFiles(loaded, latest, others);
  const stated = config.versions.clean(manifest?.version ?? '');
  const isUntold =
    stated !== undefined && (latest === undefined || config.versions.compare(stated, latest) > 0);
  const learnt = Object.entries(look.settings).filter(([, value]) => value !== undefined);
  return {
    starter: {
      ...starter,
      changelog: { ...changelog, sections: levels.sections },
      ancestor: work.stepsFromManifest && isUntold ? stated : undefined,
      own: {
        ...own,
        ...Object.fromEntries(learnt),
        ...(own.issue_format !== undefined && { issue_format: own.issue_format }),
        version_files: describeVersionFiles(places.files),
        calendar_version: calendarForm,
      },
    },
    hasModel: past.length > 0,
    problems: [
      ...look.problems,
      ...(isCalendar ? [] : levels.problems),
      ...notePlannedVersion(loaded, facts, levels.sections, work),
      ...places.problems,
    ],
  };
}

/** For the projects in `roots`, which lie in the folder `top`. They share what git has said. */
export function makeHabitLearner(
  top: string,
  roots: readonly string[],
  { gitEnv }: GitOptions,
): HabitLearner {
  const openTop = once(() => unlessFailed(() => Repository.open(top, gitEnv)));
  const share = once(() => openTop()?.share());
  return (root, starter, work = {}) => {
    const config = makeSource(path.join(root, CONFIG_PATH), writePlainConfig(starter));
    // Git cannot run in a folder that is still to be made.
    const openBelow = (): Repository | undefined => readStats(root) && share()?.(root);
    const openRepository = once(
      () => (root === top ? openTop() : openBelow()) ?? Repository.open(root, gitEnv),
    );
    const loaded = loadProject({ ...foreseeProject(new Folder(root), config), openRepository });
    const learnt = learnHabits(loaded, starter, work, roots);
    if (root !== top || !openTop()?.isShallow()) return learnt;
    const message =
      'this clone is shallow, so the files that a release changes may not all be known; look over "version_files"';
    return { ...learnt, problems: [...learnt.problems, noteImport(config, 0, message)] };
  };
}
