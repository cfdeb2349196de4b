import { withAbsorbed } from '../../../generator/release-notes.js';
import { blankRelease, type Release } from '../../../model/changes.js';
import type { Config } from '../../../project/config/config.js';
import { findRelease, type History, placeOfRelease } from '../../../project/history/history.js';
import { readHistoryAtTag } from '../../../project/history/older-history.js';
import type { LoadedProject } from '../../../project/loaded-project.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';
import { findMissingRelease } from './missing-release.js';

const RECENT_RELEASES = 3;

/** A final release shows the summary of a pre-release that it takes in. */
function isSummedUpBefore({ releases }: History, { versions }: Config, version: string): boolean {
  const earlier = releases.filter((other) => versions.compare(other.version, version) < 0);
  const [own = []] = withAbsorbed([...earlier, blankRelease(version)], versions);
  return own.some(({ summary }) => summary);
}

/** Whether most of the releases just before have one. A history that has restarted has them at a tag. */
function isSummaryUsual(loaded: LoadedProject, version: string): boolean {
  const { history, config } = loaded;
  const { versions } = config;
  const earlier = history.releases.filter((other) => versions.compare(other.version, version) < 0);
  const older =
    earlier.length < RECENT_RELEASES && history.ancestor !== undefined
      ? readHistoryAtTag(loaded, history.ancestor)
      : undefined;
  const all = [...(typeof older === 'object' ? older.releases : []), ...earlier];
  // The first group is the release itself, with its pre-releases.
  const recent = withAbsorbed([...all, blankRelease(version)], versions).slice(
    1,
    RECENT_RELEASES + 1,
  );
  const summed = recent.filter((group) => group.some(({ summary }) => summary));
  return summed.length > recent.length / 2;
}

function checkForSummary(
  { history, config }: LoadedProject,
  { version, summary }: Release,
): Finding[] {
  if (summary || isSummedUpBefore(history, config, version)) return [];
  const wayOut = `give one with "fraglog release --summary TEXT", or in a fragment under "${config.sections.summary}"`;
  return [
    found(
      history.file,
      placeOfRelease(history, version),
      `release ${version} has no summary; ${wayOut}`,
    ),
  ];
}

export const missingSummary = defineRule({
  id: 'missing-summary',
  severity: 'warning',
  summary: 'The release has no summary.',
  check: {
    cut: ({ loaded, plan }) => checkForSummary(loaded, plan.release),
    tag(subject) {
      const { loaded, version } = subject;
      const release = findRelease(loaded.history, loaded.config.versions, version);
      if (!release || findMissingRelease(subject).length > 0) return [];
      return checkForSummary(loaded, release).map((finding) => ({
        ...finding,
        severity: isSummaryUsual(loaded, version) ? 'error' : 'warning',
      }));
    },
  },
});
