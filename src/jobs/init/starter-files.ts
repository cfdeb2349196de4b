import type { InitOptions } from '../../api/options.js';
import { once } from '../../base/once.js';
import type { Problem } from '../../base/problem.js';
import type { FileChange } from '../../files/change.js';
import { Folder } from '../../files/folder.js';
import { isWithin, relativePath } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';
import { detectEcosystem } from '../../loader/open-project.js';
import type { Ecosystem } from '../../model/ecosystem.js';
import { makeHabitLearner } from '../../planner/habits.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import type { GitOptions } from '../../project/options.js';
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
import { findSiblingConfig, followSibling } from './sibling-style.js';

export interface StarterFiles {
  changes: FileChange[];
  /** The project's habits that fraglog will not keep up. */
  problems: Problem[];
}

/** `--is-other-project` keeps the layout that collections have. */
function planAnsibleLayout(folder: Folder, ecosystem: Ecosystem): FileChange[] {
  const manifest = readManifest(folder, ecosystem.manifests);
  const { title, isOtherProject } = ecosystem.describeStarter(manifest);
  return planStartFiles(
    folder,
    writeCollectionConfig(title || 'Project', isOtherProject, usesSemanticVersions(manifest)),
  );
}

type Describe = (tree: Tree) => Starter;

/** Runs `plan` with what describes each of `roots` by its own habits. */
function planWithHabits(
  root: string,
  roots: readonly string[],
  git: GitOptions,
  plan: (describe: Describe) => FileChange[],
): StarterFiles {
  const learn = makeHabitLearner(root, roots, git);
  const findSibling = once(() => findSiblingConfig(root, git));
  const problems: Problem[] = [];
  const changes = plan((tree) => {
    const learnt = learn(tree.root, describePlainStarter(tree));
    problems.push(...learnt.problems);
    return followSibling(learnt.starter, tree.root, findSibling());
  });
  return { changes, problems };
}

function planPlainLayout(folder: Folder, describe: Describe): FileChange[] {
  return hasConfig(folder.root) ? [] : planStartFiles(folder, writePlainConfig(describe(folder)));
}

/** For the packages that a root's list would cover, and that have come since it was set up. */
export function planLaterPackages({ root, config, options }: Project): StarterFiles {
  const isListed = makeFolderTest(config.packages);
  const members = config.packages.length > 0 ? listPublishedPackages(root) : [];
  return planWithHabits(root, members, options, (describe) =>
    members
      .filter((member) => isListed(relativePath(root, member)))
      .flatMap((member) => planPlainLayout(new Folder(member), describe)),
  );
}

/** For the project in a folder, and for each package if that is the root of a workspace. */
export function planStarterFiles(
  root: string,
  { isOtherProject = false, gitEnv }: InitOptions,
): StarterFiles {
  const folder = new Folder(root);
  const ecosystem = detectEcosystem(folder, isOtherProject);
  if (ecosystem) return { changes: planAnsibleLayout(folder, ecosystem), problems: [] };
  const all = listPublishedPackages(root);
  const members = all.filter((other) => other !== root && isWithin(root, other));
  if (members.length === 0 || sharesOneVersion(root, members)) {
    return planWithHabits(root, [], { gitEnv }, (learn) => planPlainLayout(folder, learn));
  }
  const groups = findVersionGroups(root, { gitEnv });
  const isPackage = isRootPackage(folder, all);
  return planWithHabits(root, members, { gitEnv }, (learn) => {
    const describe: Describe = (tree) => {
      const starter = tree === folder && !isPackage ? describePlainStarter(tree) : learn(tree);
      return addVersionGroups(starter, tree.root, root, groups);
    };
    return [
      ...members.flatMap((member) => planPlainLayout(new Folder(member), describe)),
      ...planRootFiles(folder, members, describe(folder), isPackage),
    ];
  });
}
