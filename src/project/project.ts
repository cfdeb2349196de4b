import path from 'node:path';
import { FraglogError, orFail } from '../base/failure.js';
import { once } from '../base/once.js';
import type { Range } from '../base/problem.js';
import type { Rule } from '../base/rule.js';
import type { SourceFile } from '../base/source.js';
import { findUpward, Folder } from '../files/folder.js';
import { realPath, relativePath } from '../files/paths.js';
import type { Tree } from '../files/tree.js';
import { Repository } from '../git/repository.js';
import { allowPadding } from '../model/calendar.js';
import type { Ecosystem } from '../model/ecosystem.js';
import {
  CONFIG_PATH,
  configFailure,
  type ConfigFile,
  parseConfigFile,
  placeOfSetting,
} from './config/config-file.js';
import { type Config, resolveConfig } from './config/config.js';
import type { ConfigChoices } from './config/setting-types.js';
import type { ProjectOptions } from './options.js';

export interface Project {
  root: string;
  tree: Tree;
  ecosystem: Ecosystem;
  /** False when nothing shows the kind of project. It can be linted, and cannot be released. */
  recognized: boolean;
  config: Config;
  options: ProjectOptions;
  /** Every rule that the config and the ignore file may name, of whichever ecosystem. */
  knownRules: readonly Rule[];
  /** Asks git on the first call, and fails where there is no repository. */
  openRepository: () => Repository;
}

/** What the layers above know, and reading a project needs. */
export interface ProjectSetup extends ConfigChoices {
  chooseEcosystem(
    tree: Tree,
    source: ConfigFile,
    options: ProjectOptions,
  ): Pick<Project, 'ecosystem' | 'recognized'>;
}

function noProject(cwd: string): FraglogError {
  const misnamed = findUpward(cwd, ['changelogs/config.yml']);
  const isInstalled =
    path.resolve(cwd).split(path.sep).includes('ansible_collections') &&
    findUpward(cwd, ['MANIFEST.json']);
  const otherwise = isInstalled
    ? 'to read the changelog of an installed collection, use "fraglog combine", which needs no config'
    : 'go to the project, or start one with "fraglog init" or "fraglog import"';
  const wayOut = misnamed
    ? `rename ${path.join(misnamed, 'changelogs', 'config.yml')} to config.yaml`
    : otherwise;
  return new FraglogError(
    `there is no ${CONFIG_PATH} in ${path.resolve(cwd)} or above it; ${wayOut}`,
  );
}

/** PEP 440 takes padded numbers as it is, and Galaxy never does. */
function allowCalendarVersions(config: Config): Config {
  const { is_other_project, use_semantic_versioning } = config.source.settings;
  if (!is_other_project || !use_semantic_versioning) return config;
  return { ...config, versions: allowPadding(config.versions) };
}

/** Finds the project and reads its config. */
export function readProject(options: ProjectOptions, setup: ProjectSetup): Project {
  const cwd = options.cwd ?? '.';
  const root = findUpward(cwd, [CONFIG_PATH]);
  if (root === undefined) throw noProject(cwd);
  const tree = new Folder(root);
  const file = orFail(tree.read(path.join(root, CONFIG_PATH)), 'the config');
  if (!file) throw noProject(cwd);
  return makeProject(tree, file, options, setup);
}

/** The project that a config describes, whether or not that is saved yet. */
export function makeProject(
  tree: Tree,
  file: SourceFile,
  options: ProjectOptions,
  setup: ProjectSetup,
): Project {
  const { root } = tree;
  const source = parseConfigFile(file, setup);
  const { ecosystem, recognized } = setup.chooseEcosystem(tree, source, options);
  const config = allowCalendarVersions(resolveConfig(source, ecosystem.defaults));
  const openRepository = once(() => Repository.open(root, options.gitEnv));
  const knownRules = setup.rules;
  return { root, tree, ecosystem, recognized, config, options, knownRules, openRepository };
}

/**
 * Resolves a path from the config against the root. It must stay inside the project and out of
 * git's own folder.
 */
export function confinedPath(project: Project, relative: string, place: Range): string {
  const target = path.resolve(project.root, relative);
  const inGit = (): boolean =>
    /(?:^|\/)\.git(?:\/|$)/i.test(relativePath(realPath(project.root), realPath(target)));
  if (!relative.includes('\0') && project.tree.contains(target) && !inGit()) return target;
  const message = `"${relative}" leads out of the project's files; name a path inside it, and check its symbolic links`;
  throw configFailure(project.config.source, place, message);
}

function underChangelogs(
  project: Project,
  key: 'notesdir' | 'changes_file',
  usual: string,
): string {
  const { source } = project.config;
  const name = source.settings[key] ?? usual;
  return confinedPath(
    project,
    path.isAbsolute(name) ? name : `changelogs/${name}`,
    placeOfSetting(source, key),
  );
}

export function fragmentsFolder(project: Project): string {
  return underChangelogs(project, 'notesdir', 'fragments');
}

export function historyPath(project: Project): string {
  return underChangelogs(project, 'changes_file', '.changes.yaml');
}

/** A root that lists packages need not have a changelog of its own. */
export function isBareRoot(project: Project): boolean {
  const { tree, config } = project;
  if (config.packages.length === 0) return false;
  return !tree.inspect(historyPath(project)) && !tree.inspect(fragmentsFolder(project));
}

export const UNPUBLISHED_PATH = 'changelogs/unpublished';

/** Where a release leaves the fragments that hold words which it does not show. */
export function unpublishedFolder(project: Project, version: string): string {
  return confinedPath(project, `${UNPUBLISHED_PATH}/${version}`, { start: 0, end: 0 });
}

/** Where the fragments of a version are moved to, if anywhere. */
export function archiveFolder(project: Project, version: string): string | undefined {
  const { archiveTemplate, keepFragments, source } = project.config;
  if (keepFragments || archiveTemplate === undefined) return undefined;
  const place = placeOfSetting(source, 'archive_path_template');
  return confinedPath(project, archiveTemplate.replaceAll('{version}', version), place);
}
