import { collectionEcosystem, coreEcosystem, detectLayout } from '../ansible/ansible-ecosystem.js';
import { ANSIBLE_RULES } from '../ansible/rules/ansible-rule-table.js';
import { FILE_START } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import type { Tree } from '../files/tree.js';
import { TEXT_FORMATS } from '../generator/formats/format-table.js';
import type { Ecosystem } from '../model/ecosystem.js';
import { configFailure, type ConfigFile, placeOfSetting } from '../project/config/config-file.js';
import type { ConfigChoices } from '../project/config/setting-types.js';
import type { ProjectOptions } from '../project/options.js';
import { plainEcosystem } from '../project/plain-ecosystem.js';
import { makeProject, type Project, type ProjectSetup, readProject } from '../project/project.js';
import { COMMON_RULES } from '../validator/rule-table.js';

// The one place that chooses between the ecosystems.

const ALL_RULES = [...COMMON_RULES, ...ANSIBLE_RULES] as const;

export const CONFIG_CHOICES = { formats: TEXT_FORMATS, rules: ALL_RULES } satisfies ConfigChoices;

const ANSIBLE_ECOSYSTEMS = { collection: collectionEcosystem, core: coreEcosystem };

/** Undefined when nothing shows the kind of project. */
export function detectEcosystem(
  tree: Tree,
  isOtherProject: boolean,
  isCollection?: boolean,
): Ecosystem | undefined {
  if (isOtherProject) return plainEcosystem;
  const layout = detectLayout(tree, isCollection);
  return layout && ANSIBLE_ECOSYSTEMS[layout];
}

function chooseEcosystem(
  tree: Tree,
  source: ConfigFile,
  { isCollection }: ProjectOptions,
): Pick<Project, 'ecosystem' | 'recognized'> {
  const isOtherProject = source.settings.is_other_project ?? false;
  if (isOtherProject && isCollection) {
    const message = '"is_other_project" contradicts --is-collection; drop one of them';
    throw configFailure(source, placeOfSetting(source, 'is_other_project'), message);
  }
  const detected = detectEcosystem(tree, isOtherProject, isCollection);
  return { ecosystem: detected ?? coreEcosystem, recognized: detected !== undefined };
}

const SETUP: ProjectSetup = { ...CONFIG_CHOICES, chooseEcosystem };

export function openProject(options: ProjectOptions = {}): Project {
  return readProject(options, SETUP);
}

/** The project as it will be once this config is saved. */
export function foreseeProject(tree: Tree, config: SourceFile): Project {
  return makeProject(tree, config, {}, SETUP);
}

/** As `openProject`, for work that depends on the kind of project. */
export function openRecognizedProject(options: ProjectOptions): Project {
  return requireRecognized(openProject(options));
}

export function requireRecognized(project: Project): Project {
  if (project.recognized) return project;
  const message =
    'there is no galaxy.yml or lib/ansible beside changelogs/; ' +
    'pass --is-collection, or add "is_other_project: true" here';
  throw configFailure(project.config.source, FILE_START, message);
}
