import path from 'node:path';
import { collectionEcosystem } from '../../ansible/ansible-ecosystem.js';
import { findUpward } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import { type ListedPackage, openPackages } from '../../loader/open-packages.js';
import { loadProject } from '../../project/loaded-project.js';
import type { Project } from '../../project/project.js';
import { starterWorkflows } from '../../starter/workflows.js';

/** The forms that the project's tags have, or would get. */
function listTagTemplates(project: Project): string[] {
  const { tagTemplate } = project.config;
  if (tagTemplate !== undefined) return [tagTemplate];
  const sample = '0.0.0';
  const own = loadProject(project).openTags()?.nameNewTag(sample).replace(sample, '{version}');
  return own === undefined || /^v?\{/.test(own) ? ['{version}', 'v{version}'] : [own];
}

/** A pattern for all packages serves those that come later too. */
function listPackageTemplates(packages: readonly ListedPackage[]): string[] {
  const own = packages.flatMap(({ project }) => listTagTemplates(project));
  return ['**@{version}', ...own.filter((template) => !template.endsWith('@{version}'))];
}

/** The workflows for a project, or for all the packages that it lists, by their absolute paths. */
export function composeWorkflows(project: Project, action: string): Map<string, string> {
  const top = findUpward(project.root, ['.git']) ?? project.root;
  const packages = openPackages(project, true);
  const workflows = starterWorkflows({
    action,
    folder: relativePath(top, project.root) || '.',
    tagTemplates: packages ? listPackageTemplates(packages) : listTagTemplates(project),
    audits: !packages && project.ecosystem === collectionEcosystem,
    packages: packages !== undefined,
  });
  return new Map(
    Array.from(workflows, ([name, text]) => [path.join(top, '.github/workflows', name), text]),
  );
}
