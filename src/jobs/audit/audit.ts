import { collectionEcosystem } from '../../ansible/ansible-ecosystem.js';
import { makeEntryContext, openSides } from '../../ansible/audit/audit-setup.js';
import { type Change, listUnreadable, type NotCompared } from '../../ansible/audit/change.js';
import type { AuditedRange } from '../../ansible/audit/audited-range.js';
import { GALAXY_FILE } from '../../ansible/audit/compare-dependencies.js';
import { compareTrees } from '../../ansible/audit/compare-trees.js';
import {
  isDatedAsShipped,
  judgeChanges,
  type JudgedChange,
  markAnnounced,
} from '../../ansible/audit/judge-changes.js';
import { findOverdue } from '../../ansible/audit/overdue.js';
import type { AuditOptions } from '../../api/audit.js';
import { FraglogError } from '../../base/failure.js';
import type { Problem } from '../../base/problem.js';
import { listChangedPaths } from '../../git/changed-paths.js';
import { GitTree } from '../../git/git-tree.js';
import { openProject } from '../../loader/open-project.js';
import { isNewInVersion } from '../../model/offering.js';
import { loadProject } from '../../project/loaded-project.js';
import { Grader } from '../../validator/grade.js';
import { findEndVersion, loadProjectAt, readAuditedRange } from './read-range.js';
import { findEnd, findUsualStart, noteOtherBranch } from './refs.js';
import { writeDraft } from './write-draft.js';

const COMPARED_PATHS = ['plugins', 'extensions', 'roles', 'playbooks', 'meta', GALAXY_FILE];

export interface AuditOutcome {
  collection: string | undefined;
  from: { ref: string; version: string | undefined };
  /** The working tree has no ref. */
  to: { ref: string | undefined; version: string | undefined };
  changes: JudgedChange[];
  notCompared: NotCompared[];
  notices: string[];
  problems: Problem[];
  /** The fragment that `write` drafted. */
  written: string | undefined;
}

/** A new plugin asks for the minor version that it names, with no fragment. */
function allowForNewPlugins(audited: AuditedRange, changes: readonly Change[]): AuditedRange {
  const { comingMinor } = audited;
  const isAsked = changes.some(
    ({ kind, versionAdded = null }) =>
      kind === 'plugin-added' && isNewInVersion({ versionAdded }, comingMinor ?? ''),
  );
  return isAsked ? { ...audited, to: comingMinor } : audited;
}

/** Compares what a collection offers at two points, and holds that against its changelog. */
export function auditCollection(options: AuditOptions): AuditOutcome {
  const project = openProject(options);
  if (project.ecosystem !== collectionEcosystem) {
    throw new FraglogError(
      `${project.root} is not an Ansible collection, and audit compares the options of plugins; run it in a folder with a galaxy.yml, or run "fraglog check" here`,
    );
  }
  if (options.write && options.to !== undefined) {
    throw new FraglogError('--write drafts a fragment for the working tree; drop --to');
  }
  const repository = project.openRepository();
  const loaded = loadProject(project);
  const end =
    options.to === undefined ? undefined : findEnd(loaded, repository, options.to, '--to');
  const later = end
    ? loadProjectAt(loaded, new GitTree(repository, end.commit), end.commit)
    : loaded;
  const start =
    options.from === undefined
      ? findUsualStart(later, repository, findEndVersion(later, end), end)
      : findEnd(loaded, repository, options.from, '--from');
  if (
    start.version &&
    end?.version &&
    project.config.versions.compare(start.version, end.version) > 0
  ) {
    throw new FraglogError(`--from ${start.ref} is newer than --to ${end.ref}; swap them`);
  }
  const tree = new GitTree(repository, start.commit);
  const sides = openSides(later, tree, later.project.tree);
  const comparison = compareTrees(
    sides,
    listChangedPaths(repository, start.commit, end?.commit, COMPARED_PATHS),
  );
  const { audited: range, notices } = readAuditedRange(later, { ...start, tree }, end);
  const audited = allowForNewPlugins(range, comparison.changes);
  const entryContext = makeEntryContext(later, sides);
  const changes = markAnnounced(comparison.changes, audited, entryContext);
  const isShipped = (change: Change): boolean =>
    start.version !== undefined || isDatedAsShipped(change, audited);
  const problems = [
    ...judgeChanges(changes, audited, entryContext, isShipped),
    ...findOverdue(sides.after, audited),
    ...listUnreadable(comparison),
  ];
  const unannounced = changes.filter(({ isAnnounced }) => !isAnnounced);
  return {
    collection: later.collection,
    from: { ref: start.ref, version: audited.from },
    to: { ref: end?.ref, version: audited.to },
    changes,
    notCompared: comparison.notCompared,
    notices: [...noteOtherBranch(repository, start, end), ...notices],
    problems: new Grader(project, options).gradeWithIgnoreFile(problems),
    written: options.write && unannounced.length > 0 ? writeDraft(loaded, unannounced) : undefined,
  };
}
