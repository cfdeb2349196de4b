import { FILE_START } from '../../../base/problem.js';
import { findOwnStableBranch } from '../../../git/branch.js';
import { placeOfRelease } from '../../../project/history/history.js';
import { defineRule, type Finding, found, type PlanSubject } from '../../rule-definition.js';

function findBelowNewest({
  loaded: { config, history },
  facts,
  plan,
}: PlanSubject): Finding | undefined {
  const { version } = plan.release;
  const latest = facts.base.decide((newest) =>
    newest !== undefined && config.versions.compare(version, newest) < 0 ? newest : undefined,
  );
  if (latest === undefined) return undefined;
  const message = `${version} is below the newest release, ${latest}; raise the version`;
  return found(history.file, placeOfRelease(history, latest), message);
}

function findBelowStable({
  loaded: { history, releases },
  plan,
}: PlanSubject): Finding | undefined {
  const { version } = plan.release;
  const stable = releases.findStableAbove(version);
  if (!stable) return undefined;
  const message = `${version} is below ${stable.version}, which was released from ${stable.branch}; raise the manifest's version above that, or name one with --version in the project's folder`;
  return found(history.file, FILE_START, message);
}

/** A backported breaking change would take the version that main is on its way to. */
function findBeyondBranch({ loaded, facts, plan }: PlanSubject): Finding | undefined {
  const { history, config, openTags } = loaded;
  const { version } = plan.release;
  const [major] = config.versions.parts(facts.base.least ?? facts.base.find() ?? version).numbers;
  const repository = config.versions.parts(version).numbers[0] > major && openTags()?.repository;
  const branch = repository ? findOwnStableBranch(repository, major) : undefined;
  if (branch === undefined) return undefined;
  const message = `${version} is a new major version, but this is the branch ${branch}; keep breaking changes off this branch, and release a ${major}.x version`;
  return found(history.file, FILE_START, message);
}

export const versionOrder = defineRule({
  id: 'version-order',
  severity: 'warning',
  summary: 'The version is below the newest release, or does not fit the branch.',
  check: {
    plan(subject) {
      const finding =
        findBelowNewest(subject) ?? findBelowStable(subject) ?? findBeyondBranch(subject);
      return finding ? [finding] : [];
    },
  },
});
