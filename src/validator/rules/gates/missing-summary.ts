import type { Release } from '../../../model/changes.js';
import { findRelease, placeOfRelease } from '../../../project/history/history.js';
import type { Workspace } from '../../../project/workspace.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';
import { findMissingRelease } from './missing-release.js';

function checkForSummary({ history, config }: Workspace, { version, summary }: Release): Finding[] {
  if (summary) return [];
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
    cut: ({ workspace, plan }) => checkForSummary(workspace, plan.release),
    tag(subject) {
      const { workspace, version } = subject;
      const release = findRelease(workspace.history, workspace.config.versions, version);
      if (!release || findMissingRelease(subject).length > 0) return [];
      return checkForSummary(workspace, release).map((finding) => ({
        ...finding,
        severity: 'error',
      }));
    },
  },
});
