import { unlessFailed } from '../base/attempt.js';
import { FraglogError } from '../base/failure.js';
import { mergeOverlapping } from '../base/order.js';
import { FILE_START } from '../base/problem.js';
import { isWithin } from '../files/paths.js';
import { configFailure } from '../project/config/config-file.js';
import { readManifest } from '../project/manifests/read-manifest.js';
import type { ProjectOptions } from '../project/options.js';
import { findListingRoot } from '../project/packages/listed-packages.js';
import type { Project } from '../project/project.js';
import { getItems, getValue } from '../yaml/node.js';
import { type ListedPackage, openPackages, pickPackage } from './open-packages.js';
import { openProject } from './open-project.js';

export interface ScopedProject {
  /** Undefined unless it is one of several packages. */
  name: string | undefined;
  folder: string;
  project: Project;
  /** The command runs in its own folder, and not for all the packages of a root. */
  isAsked: boolean;
}

/** The projects that one release may take. */
export interface ReleaseScope {
  isRoot: boolean;
  projects: ScopedProject[];
  /** The roots of those that share one version, by `shared_versions`. */
  groups: string[][];
}

function resolveGroups(root: Project, packages: readonly ListedPackage[]): string[][] {
  const { source, sharedVersions } = root.config;
  return sharedVersions.map((names, group) =>
    names.map((name, index) => {
      try {
        return pickPackage(packages, name).project.root;
      } catch (error) {
        if (!(error instanceof FraglogError)) throw error;
        const groups = getItems(getValue(source.root, 'fraglog', 'shared_versions'));
        throw configFailure(source, getItems(groups[group])[index] ?? FILE_START, error.message);
      }
    }),
  );
}

function findVersionFile({ tree, ecosystem }: Project): string | undefined {
  return unlessFailed(() => readManifest(tree, ecosystem.manifests))?.file.path;
}

/** A package, and those that move with it: by the setting, or since they inherit one version. */
function openGroupOf(project: Project, options: ProjectOptions): ReleaseScope | undefined {
  const listing = unlessFailed(() => findListingRoot(project.root));
  if (listing === undefined) return undefined;
  const root = openProject({ ...options, cwd: listing });
  const versionFile = findVersionFile(project);
  const inherits = versionFile !== undefined && !isWithin(project.root, versionFile);
  if (root.config.sharedVersions.length === 0 && !inherits) return undefined;
  const packages = openPackages(root, true) ?? [];
  const heirs = inherits
    ? packages.filter((other) => findVersionFile(other.project) === versionFile)
    : [];
  const all = mergeOverlapping([
    ...resolveGroups(root, packages),
    heirs.map((heir) => heir.project.root),
  ]);
  const group = all.find((roots) => roots.includes(project.root)) ?? [];
  if (group.length < 2) return undefined;
  const members = packages.filter((member) => group.includes(member.project.root));
  const projects = members.map((member) => ({
    ...member,
    isAsked: member.project.root === project.root,
  }));
  return { isRoot: false, projects, groups: [group] };
}

/** All the packages of a root, else the project with any that share its version. */
export function openReleaseScope(options: ProjectOptions): ReleaseScope {
  const project = openProject(options);
  const packages = openPackages(project, true);
  if (packages) {
    const projects = packages.map((member) => ({ ...member, isAsked: false }));
    return { isRoot: true, projects, groups: resolveGroups(project, packages) };
  }
  const alone = { name: undefined, folder: '.', project, isAsked: true };
  return openGroupOf(project, options) ?? { isRoot: false, projects: [alone], groups: [] };
}
