import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { globTest } from '../../base/globs.js';
import { relativePath } from '../../files/paths.js';
import { readLeniently } from '../../files/tree.js';
import type { PathChange } from '../../git/branch.js';
import { itemKey } from '../../model/changes.js';
import type { Catalog, ChangeContext, NewContent } from '../../model/ecosystem.js';
import { announcedKeys, comparableVersion } from '../../model/offering.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../model/plugin-types.js';
import { parseScope } from '../../model/scope.js';
import { documentFiles } from '../../project/config/document-files.js';
import type { FragmentState } from '../../project/fragments/states.js';
import { parseHistory } from '../../project/history/history.js';
import { findComingVersion, type VersionFacts } from '../../release/next-version.js';
import { isPickedUp } from '../analysis/strays.js';
import type { BranchDiff } from './branch-diff.js';
import { fragmentNeedTest } from './code-paths.js';
import { changesOnlyDevelopment } from './development-dependencies.js';
import type { Amendment } from './fragment-work.js';
import { movesOnlyRanges } from './moved-ranges.js';
import { makeTakenBackTest } from './taken-back.js';

/** A release adds a version to the history, or fragments to one of its versions. */
function isRelease({ loaded: { project, config, history }, base, changes }: BranchDiff): boolean {
  const file = relativePath(project.root, history.file.path);
  const change = changes.find((candidate) => candidate.path === file);
  if (!change) return false;
  const { before } = change;
  const old =
    before === undefined
      ? []
      : unlessFailed(() => parseHistory(readLeniently(base, before), config).releases);
  if (!old) return false;
  const sizes = new Map(old.map(({ version, fragments }) => [version, fragments.length]));
  return history.releases.some(
    ({ version, fragments }) => fragments.length > (sizes.get(version) ?? -1),
  );
}

/** What is known of a branch, beside its files. */
export interface BranchContext {
  fresh: readonly NewContent[];
  facts: VersionFacts;
  /** The pending fragments of earlier changes. */
  earlier: readonly FragmentState[];
  amended: readonly Amendment[];
}

function describeContext(
  { loaded, base }: BranchDiff,
  { fresh, facts, earlier }: BranchContext,
): ChangeContext {
  const { versions } = loaded.config;
  const stated = findComingVersion(versions, facts);
  // Versions below the coming one may have been released from another branch.
  const isUnreleased = (versionAdded: string | null): boolean => {
    const added = comparableVersion(versionAdded, versions);
    if (added === undefined || loaded.releases.has(added)) return false;
    const isAfterLatest = facts.base.decide(
      (base) => base === undefined || versions.compare(added, base) > 0,
    );
    return isAfterLatest && (stated === undefined || versions.compare(added, stated) >= 0);
  };
  const announced = announcedKeys(loaded.history.releases);
  const coming = announcedKeys(earlier.map(({ changes }) => changes));
  return { base, fresh, announced, coming, isUnreleased };
}

/** An entry whose scope names only other plugins does not speak of this file. */
function isCovered(catalog: Catalog, file: string, { text, gainsLink }: Amendment): boolean {
  const owner = catalog.findOwner(file);
  if (gainsLink || !owner || ![...PLUGIN_TYPES, ...OBJECT_TYPES].includes(owner.type)) return true;
  if (text.split(/[^\w-]+/).includes(owner.name)) return true;
  const scoped = parseScope(text)?.split(/[^\w*-]+/) ?? [];
  return !scoped.some((word) =>
    PLUGIN_TYPES.some((type) => catalog.listNames().get(word)?.has(type)),
  );
}

/**
 * The changed paths that users must be told about in a fragment. A release has told them already.
 */
export function listChangedCode(diff: BranchDiff, circumstances: BranchContext): string[] {
  const { fresh, amended } = circumstances;
  if (isRelease(diff)) return [];
  const { project, config, catalog } = diff.loaded;
  const needsFragment = fragmentNeedTest(project);
  const documents = documentFiles(config).map((file) =>
    path.posix.normalize(file).replace('%s', '*'),
  );
  const isChangelog = globTest(['changelogs', ...documents]);
  const isCode = (file: string): boolean =>
    needsFragment(file) &&
    !isChangelog(file) &&
    !isPickedUp(project, path.join(project.root, file));
  const freshKeys = new Set(fresh.map(itemKey));
  // New content announces itself, and new files come with it, unless they extend an older role.
  const isPartOfNew = ({ status, path: file }: PathChange): boolean => {
    const owner = catalog.findOwner(file);
    return (
      status === 'added' &&
      fresh.length > 0 &&
      (owner?.type !== 'role' || freshKeys.has(itemKey(owner)))
    );
  };
  const judge = catalog.makeChangeJudge(describeContext(diff, circumstances));
  const isIgnored = globTest(config.check.ignore);
  const paths = diff.changes.flatMap((change) => {
    const file = [change.path, change.before ?? change.path].find(isCode);
    if (config.check.always) return file ?? [];
    if (isPartOfNew(change)) return [];
    // With the usual paths, some changes count even in files that are documentation as a rule.
    const mayCount =
      config.check.paths === undefined && change.status === 'modified' && !isIgnored(change.path);
    if (file === undefined && !mayCount) return [];
    const verdict = judge(change);
    if (verdict === 'noticed') return [change.path];
    return verdict === 'unnoticed' || file === undefined || diff.isCosmetic(change) ? [] : [file];
  });
  const isTold = (file: string): boolean =>
    !config.check.always && amended.some((amendment) => isCovered(catalog, file, amendment));
  const isTakenBack = makeTakenBackTest(diff);
  return [...new Set(paths)].filter(
    (file) =>
      !isTold(file) &&
      !isTakenBack(file) &&
      !changesOnlyDevelopment(diff, file) &&
      !movesOnlyRanges(diff, file),
  );
}
