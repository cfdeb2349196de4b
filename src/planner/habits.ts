import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { once } from '../base/once.js';
import type { Problem } from '../base/problem.js';
import { makeSource } from '../base/source.js';
import { Folder, readStats } from '../files/folder.js';
import { readChangelog } from '../generator/existing/changelog-name.js';
import { surveyDocument } from '../generator/existing/survey.js';
import { requireFormat, TEXT_FORMATS } from '../generator/formats/format-table.js';
import { Repository } from '../git/repository.js';
import { foreseeProject } from '../loader/open-project.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { type LoadedProject, loadProject } from '../project/loaded-project.js';
import type { GitOptions } from '../project/options.js';
import { BaseVersion } from '../release/base-version.js';
import { learnCalendarForm, listDatedVersions } from '../starter/habits/calendar-form.js';
import { learnLook } from '../starter/habits/look.js';
import { learnLevels, notePlannedVersion, type PendingWork } from '../starter/habits/next-step.js';
import { listPastReleases } from '../starter/habits/past-releases.js';
import { learnVersionFiles } from '../starter/habits/version-files.js';
import { noteImport } from '../starter/not-imported.js';
import {
  KEEP_A_CHANGELOG_SECTIONS,
  retitleUsualSections,
  type Starter,
  writePlainConfig,
} from '../starter/plain-config.js';
import { describeVersionFiles } from '../starter/start-files.js';
import { readVersionFacts } from './version-facts.js';

// What `init` and `import` learn of how a project has released so far.

export interface LearntStarter {
  starter: Starter;
  /** What cannot be carried over, and guesses that decide a version. */
  problems: Problem[];
  /** Whether the changelog has a release that shows how one looks. */
  hasModel: boolean;
}

export type HabitLearner = (root: string, starter: Starter, work?: PendingWork) => LearntStarter;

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
  const isComing =
    planned !== undefined && planned === known.base.find() && !known.isTagged(planned);
  const latest = isComing ? past[0]?.version : known.base.find();
  const base = new BaseVersion(latest);
  const calendarForm = learnCalendarForm(listDatedVersions(loaded, { ...known, base }, past));
  const isCalendar = known.isCalendar || calendarForm !== undefined;
  const facts = { ...known, base, calendarForm, isCalendar };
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
      'this clone is shallow, so fraglog may have missed files that contain the version; check "version_files"';
    return { ...learnt, problems: [...learnt.problems, noteImport(config, 0, message)] };
  };
}
