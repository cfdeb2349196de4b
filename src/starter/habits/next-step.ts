import { unlessFailed } from '../../base/attempt.js';
import type { Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { highestLevel } from '../../model/levels.js';
import { isCalledBreaking, isMarkedBreaking } from '../../model/section-meanings.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import {
  findComingVersion,
  findNextVersion,
  type VersionFacts,
} from '../../release/next-version.js';
import { noteImport } from '../not-imported.js';
import { guessLevel, type StarterSection } from '../plain-config.js';
import type { PastRelease } from './past-releases.js';
import { learnLevel, listRecordedSteps, measureStep } from './section-levels.js';

// Holds the levels against what is pending, since that decides the first version after the move.

/** What is known of a project beside its files. */
export interface PendingWork {
  entries?: readonly { section: string; text: string; file: SourceFile; start: number }[];
  /** The version that the heading of the pending part names. */
  planned?: { version: string; file: SourceFile; start: number } | undefined;
  /** The old tool took the manifest's version for the last release. */
  stepsFromManifest?: boolean | undefined;
}

export function learnLevels(
  { config: { versions } }: LoadedProject,
  facts: VersionFacts,
  sections: readonly StarterSection[],
  past: readonly PastRelease[],
  { entries = [], planned }: PendingWork,
): { sections: StarterSection[]; problems: Problem[] } {
  const latest = facts.base.find();
  const mark = { name: 'breaking', title: 'Breaking Changes' };
  const all = sections.some(isCalledBreaking) ? sections : [mark, ...sections];
  const steps = listRecordedSteps(past, all, versions);
  const markLevel = all === sections ? undefined : learnLevel(mark, all, steps);
  const coming = findComingVersion(versions, facts) ?? versions.clean(planned?.version ?? '');
  const stated = latest && coming ? measureStep(versions, latest, coming) : undefined;
  const problems: Problem[] = [];
  const learnt = sections.map((section): StarterSection => {
    if (section.level !== undefined) return section;
    const recorded = learnLevel(section, all, steps);
    const entry = entries.find((other) => other.section === section.name);
    if (!entry || isCalledBreaking(section) || (recorded ?? guessLevel(section)) !== 'major') {
      return { ...section, level: recorded };
    }
    // The project itself has put this entry into a smaller step.
    if (stated !== undefined && stated !== 'major') return { ...section, level: 'minor' };
    if (!recorded && !stated && latest !== undefined && !latest.startsWith('0.')) {
      const message = `"${section.name}" is assumed to need a major bump, only because of its name; if it does not, lower its level under "section_levels"`;
      problems.push(noteImport(entry.file, entry.start, message));
    }
    return section;
  });
  // Entries marked as breaking ask for a major version, unless a section of that name says less.
  const lowered = markLevel && markLevel !== 'major' ? [{ ...mark, level: markLevel }] : [];
  return { sections: [...learnt, ...lowered], problems };
}

/** The pending part's heading goes, so a version that only it names must be passed on. */
export function notePlannedVersion(
  { config: { versions } }: LoadedProject,
  facts: VersionFacts,
  sections: readonly StarterSection[],
  { entries = [], planned }: PendingWork,
): Problem[] {
  const version = versions.clean(planned?.version ?? '');
  if (!planned || version === undefined || entries.length === 0) return [];
  const level = highestLevel(
    entries
      .map(({ section, text }) => (isMarkedBreaking(text) ? 'breaking' : section))
      .map((name) =>
        guessLevel(sections.find((other) => other.name === name) ?? { name, title: '' }),
      ),
  );
  const next = unlessFailed(() => findNextVersion(versions, facts, level));
  if (next && !next.open && versions.compare(next.version, version) === 0) return [];
  const message = `this heading names ${version}, but the entries alone give a different version; pass --version ${version} to "fraglog release"`;
  return [noteImport(planned.file, planned.start, message)];
}
