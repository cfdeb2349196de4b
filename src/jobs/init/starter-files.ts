import type { InitOptions } from '../../api/options.js';
import type { FileChange } from '../../files/change.js';
import { Folder } from '../../files/folder.js';
import { isWithin, relativePath } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';
import { detectEcosystem } from '../../loader/open-project.js';
import type { Ecosystem } from '../../model/ecosystem.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import { makeFolderTest } from '../../project/packages/folders.js';
import type { Project } from '../../project/project.js';
import { writeCollectionConfig } from '../../starter/collection-config.js';
import { type Starter, writePlainConfig } from '../../starter/plain-config.js';
import {
  addVersionGroups,
  findVersionGroups,
  sharesOneVersion,
} from '../../starter/shared-versions.js';
import {
  describePlainStarter,
  hasConfig,
  isRootPackage,
  listPublishedPackages,
  planRootFiles,
  planStartFiles,
  usesSemanticVersions,
} from '../../starter/start-files.js';

/** `--is-other-project` keeps the layout that collections have. */
function planAnsibleLayout(folder: Folder, ecosystem: Ecosystem): FileChange[] {
  const manifest = readManifest(folder, ecosystem.manifests);
  const { title, isOtherProject } = ecosystem.describeStarter(manifest);
  return planStartFiles(
    folder,
    writeCollectionConfig(title || 'Project', isOtherProject, usesSemanticVersions(manifest)),
  );
}

function planPlainLayout(
  folder: Folder,
  describe: (tree: Tree) => Starter = describePlainStarter,
): FileChange[] {
  return hasConfig(folder.root) ? [] : planStartFiles(folder, writePlainConfig(describe(folder)));
}

/** For the packages that a root's list would cover, and that have come since it was set up. */
export function planLaterPackages({ root, config }: Project): FileChange[] {
  const isListed = makeFolderTest(config.packages);
  const members = config.packages.length > 0 ? listPublishedPackages(root) : [];
  return members
    .filter((member) => isListed(relativePath(root, member)))
    .flatMap((member) => planPlainLayout(new Folder(member)));
}

/** For the project in a folder, and for each package if that is the root of a workspace. */
export function planStarterFiles(
  root: string,
  { isOtherProject = false, gitEnv }: InitOptions,
): FileChange[] {
  const folder = new Folder(root);
  const ecosystem = detectEcosystem(folder, isOtherProject);
  if (ecosystem) return planAnsibleLayout(folder, ecosystem);
  const all = listPublishedPackages(root);
  const members = all.filter((other) => other !== root && isWithin(root, other));
  if (members.length === 0 || sharesOneVersion(root, members)) return planPlainLayout(folder);
  const groups = findVersionGroups(root, { gitEnv });
  const describe = (tree: Tree): Starter =>
    addVersionGroups(describePlainStarter(tree), tree.root, root, groups);
  return [
    ...members.flatMap((member) => planPlainLayout(new Folder(member), describe)),
    ...planRootFiles(folder, members, describe(folder), isRootPackage(folder, all)),
  ];
}
