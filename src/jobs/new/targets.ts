import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { listed } from '../../base/text.js';
import { isWithin, relativePath } from '../../files/paths.js';
import { type ListedPackage, openPackages, pickPackage } from '../../loader/open-packages.js';
import { openProject } from '../../loader/open-project.js';
import { type LoadedProject, loadProject } from '../../project/loaded-project.js';
import { findListingRoot } from '../../project/packages/listed-packages.js';
import type { Package } from '../../project/packages/package.js';
import { explainUnsetPackage, listUnsetPackages } from '../../project/packages/unset-packages.js';
import { isBareRoot, type Project } from '../../project/project.js';
import { listWorkInHand } from './changed-owners.js';

function openListingRoot(project: Project): Project {
  const root = project.config.packages.length > 0 ? undefined : findListingRoot(project.root);
  return root === undefined ? project : openProject({ ...project.options, cwd: root });
}

/** The packages that a fragment may be for: those of this root, or of the one that lists this package. */
export function listChoices(project: Project): ListedPackage[] | undefined {
  return openPackages(openListingRoot(project));
}

/** The packages in which the work in hand has changed a file. */
export function listChangedPackages(root: Project): ListedPackage[] {
  const changed = listWorkInHand(root).map((change) => change.path);
  return (openPackages(root) ?? []).filter(({ folder }) =>
    changed.some((file) => file.startsWith(`${folder}/`)),
  );
}

function refuseUnset(root: Project, isMeant: (unset: Package) => boolean): void {
  const unset = listUnsetPackages(root).find(isMeant);
  if (unset) throw new FraglogError(explainUnsetPackage(root, unset));
}

function pickTarget(
  project: Project,
  choices: readonly ListedPackage[],
  given: string,
): ListedPackage {
  try {
    return pickPackage(choices, given);
  } catch (error) {
    const root = openListingRoot(project);
    const wanted = `/${given.replace(/^\.\/|\/$/g, '')}`;
    refuseUnset(root, ({ name, folder }) =>
      [name, relativePath(root.root, folder)].some((other) => `/${other}`.endsWith(wanted)),
    );
    throw error;
  }
}

/** Without names it is the project itself, or at a root that has no changelog those that changed. */
export function openTargets(project: Project, names: readonly string[] = []): LoadedProject[] {
  if (names.length === 0 && !isBareRoot(project)) return [loadProject(project)];
  const cwd = path.resolve(project.options.cwd ?? '.');
  if (names.length === 0 && cwd !== project.root) {
    refuseUnset(project, ({ folder }) => isWithin(folder, cwd));
  }
  const choices = listChoices(project);
  if (!choices) throw new FraglogError('no config lists packages here; leave --package out');
  const picked =
    names.length > 0
      ? names.map((name) => pickTarget(project, choices, name))
      : listChangedPackages(project);
  if (picked.length === 0) {
    throw new FraglogError(
      `no package has changed; name one with --package: ${listed(
        choices.map(({ name }) => name),
        12,
      )}`,
    );
  }
  return [...new Set(picked)].map((listedPackage) => loadProject(listedPackage.project));
}
