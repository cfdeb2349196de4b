import type { FileChange } from '../../files/change.js';
import { Folder } from '../../files/folder.js';
import { isWithin } from '../../files/paths.js';
import { writePlainConfig } from '../../generator/plain-starter.js';
import { starterConfig } from '../../generator/starter.js';
import type { Ecosystem } from '../../model/ecosystem.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import { detectEcosystem } from '../shared/open-project.js';
import {
  describePlainStarter,
  hasConfig,
  isRootPackage,
  listPublishedPackages,
  planRootFiles,
  planStartFiles,
  usesSemanticVersions,
} from '../shared/start-files.js';

/** `--is-other-project` keeps the layout that collections have. */
function planAnsibleLayout(folder: Folder, ecosystem: Ecosystem): FileChange[] {
  const manifest = readManifest(folder, ecosystem.manifests);
  const { title, isOtherProject } = ecosystem.describeStarter(manifest);
  return planStartFiles(
    folder,
    starterConfig(title || 'Project', isOtherProject, usesSemanticVersions(manifest)),
  );
}

function planPlainLayout(folder: Folder): FileChange[] {
  return hasConfig(folder.root)
    ? []
    : planStartFiles(folder, writePlainConfig(describePlainStarter(folder)));
}

/** For the project in a folder, and for each package if that is the root of a workspace. */
export function planStarterFiles(root: string, isOtherProject = false): FileChange[] {
  const folder = new Folder(root);
  const ecosystem = detectEcosystem(folder, isOtherProject);
  if (ecosystem) return planAnsibleLayout(folder, ecosystem);
  const all = listPublishedPackages(root);
  const members = all.filter((other) => other !== root && isWithin(root, other));
  if (members.length === 0) return planPlainLayout(folder);
  return [
    ...members.flatMap((member) => planPlainLayout(new Folder(member))),
    ...planRootFiles(folder, members, describePlainStarter(folder), isRootPackage(folder, all)),
  ];
}
