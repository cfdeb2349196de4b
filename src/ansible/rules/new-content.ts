import { unlessFailed } from '../../base/attempt.js';
import { FILE_START } from '../../base/problem.js';
import { shellWord } from '../../base/text.js';
import { itemKey } from '../../model/changes.js';
import type { NewContent } from '../../model/ecosystem.js';
import { announcedKeys, comparableVersion } from '../../model/offering.js';
import { nameAddSection, OBJECT_TYPES } from '../../model/plugin-types.js';
import { finalVersion, raiseVersion } from '../../model/versions.js';
import { latestVersion } from '../../project/history/history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { findComingVersion, findNextVersion } from '../../release/next-version.js';
import {
  type BranchSubject,
  defineRule,
  type Finding,
  found,
} from '../../validator/rule-definition.js';

// New content must reach the changelog: by a coming `version_added`, or by an `add …` fragment.

const ANNOUNCED_BY_FRAGMENT = ['filter', 'test', ...OBJECT_TYPES];

function isAlreadyReleased(loaded: LoadedProject, { offering }: NewContent): boolean {
  const { config, history, releases, openTags } = loaded;
  const added = comparableVersion(offering?.versionAdded, config.versions);
  if (added === undefined) return false;
  const latest = latestVersion(history);
  if (latest !== undefined && config.versions.compare(added, latest) <= 0) return true;
  // A shallow clone cannot tell whether that release announced it.
  return releases.has(added) && !openTags()?.repository.isShallow();
}

function listUnreachable({ loaded, pending, fresh }: BranchSubject): NewContent[] {
  const announced = announcedKeys(loaded.history.releases);
  const named = announcedKeys(pending.map(({ changes }) => changes));
  return fresh.filter((item) => {
    if (announced.has(itemKey(item))) return false;
    if (item.offering && loaded.releases.isAnnouncedElsewhere(item.offering)) return false;
    const hasVersion =
      comparableVersion(item.offering?.versionAdded, loaded.config.versions) !== undefined;
    return isAlreadyReleased(loaded, item) || !(hasVersion || named.has(itemKey(item)));
  });
}

function needsFragment({ offering, type }: NewContent): boolean {
  return !offering && ANNOUNCED_BY_FRAGMENT.includes(type);
}

function explainVersion(loaded: LoadedProject, item: NewContent): string {
  const written = item.offering?.versionAdded;
  if (isAlreadyReleased(loaded, item)) {
    return `has version_added ${written}, which is already released`;
  }
  if (written) return `has version_added "${written}", which is not a version`;
  return item.offering
    ? 'has no version_added'
    : 'has no readable DOCUMENTATION with a version_added';
}

/**
 * The next minor and major versions are near. Beyond them lies a typo, or ansible-core's version.
 */
function findFarVersions({ loaded, facts, fresh }: BranchSubject): Finding[] {
  const { versions } = loaded.config;
  const newest = findComingVersion(versions, facts) ?? facts.base.find();
  if (newest === undefined) return [];
  const minor = raiseVersion(versions, finalVersion(versions, newest), 'minor');
  const major = `${versions.parts(newest).numbers[0] + 1}.0.0`;
  return fresh.flatMap(({ type, name, offering }): Finding[] => {
    const added = comparableVersion(offering?.versionAdded, versions);
    if (!offering || added === undefined) return [];
    const isPatch =
      facts.base.find() === newest &&
      (versions.parts(added).numbers[2] ?? 0) > 0 &&
      versions.compare(added, newest) > 0 &&
      versions.compare(added, minor) < 0;
    if (isPatch) {
      const message = `the new ${type} ${name} has version_added ${offering.versionAdded}, but new content needs a minor version; write "version_added: ${minor}"`;
      return [{ ...found(offering.file, offering.range, message), severity: 'warning' }];
    }
    if (versions.compare(added, minor) <= 0 || finalVersion(versions, added) === major) return [];
    const cause = `the new ${type} ${name} has version_added ${offering.versionAdded}, far from the project's ${newest}`;
    const message = `${cause}, so no release before that would announce it; write the coming version`;
    return [{ ...found(offering.file, offering.range, message), severity: 'warning' }];
  });
}

function findUnreachableVersions(branch: BranchSubject): Finding[] {
  const { loaded, facts } = branch;
  const { versions } = loaded.config;
  return listUnreachable(branch).flatMap((item) => {
    if (needsFragment(item)) return [];
    const minor = unlessFailed(() => findNextVersion(versions, facts, 'minor').version);
    const coming = minor === undefined ? 'COMING_VERSION' : finalVersion(versions, minor);
    const cause = `the new ${item.type} ${item.name} ${explainVersion(loaded, item)}`;
    const message = `${cause}, so no release would announce it; write "version_added: ${coming}"`;
    const { file, range } = item.offering ?? { file: item.file, range: FILE_START };
    return [found(file, range, message)];
  });
}

export const versionAdded = defineRule({
  id: 'version-added',
  severity: 'error',
  summary: 'A new plugin has no version_added, or one that is already released.',
  check: {
    branch: (branch) => [...findUnreachableVersions(branch), ...findFarVersions(branch)],
  },
});

export const missingAdd = defineRule({
  id: 'missing-add',
  severity: 'error',
  summary: 'New content has neither documentation nor an "add" fragment to announce it.',
  check: {
    branch(branch) {
      const items = branch.skipsFragment ? [] : listUnreachable(branch).filter(needsFragment);
      return items.map(({ type, name, file }) => {
        const flags = `--section '${nameAddSection(type)}' --name ${shellWord(name)} --text 'What it does' --pr NUMBER`;
        const cause = `the new ${type} ${name} has no documentation to announce it from`;
        return found(file, FILE_START, `${cause}; run: fraglog new ${flags}`);
      });
    },
  },
});
