import path from 'node:path';
import { FraglogError, orFail } from '../base/failure.js';
import { realPath, relativePath } from '../files/paths.js';
import type { Range } from '../base/problem.js';
import { Folder, readStats } from '../files/folder.js';
import { type Config, type ProjectKind, resolveConfig } from './config/config.js';
import {
  CONFIG_PATH,
  configFailure,
  parseConfigFile,
  placeOfSetting,
} from './config/config-file.js';
import { COLLECTION_MANIFESTS } from '../ansible/manifests/galaxy.js';
import type { ProjectOptions } from './options.js';

export interface Project {
  root: string;
  folder: Folder;
  kind: ProjectKind;
  /** False when nothing shows the kind. Such a project is linted as ansible-core is, and cannot be released. */
  recognized: boolean;
  config: Config;
  options: ProjectOptions;
  /** A fragment's text as the history stores it. */
  toRst: (text: string) => string;
}

/** The nearest folder, from `start` upward, that holds one of the paths. */
export function findUpward(start: string, markers: readonly string[]): string | undefined {
  for (let folder = path.resolve(start); ; folder = path.dirname(folder)) {
    if (markers.some((marker) => readStats(path.join(folder, marker)))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** The kind that a folder's files show. */
export function kindOfFolder(
  root: string,
  isCollection?: boolean,
): 'collection' | 'core' | undefined {
  if (isCollection ?? COLLECTION_MANIFESTS.some((name) => readStats(path.join(root, name))))
    return 'collection';
  return readStats(path.join(root, 'lib', 'ansible')) ? 'core' : undefined;
}

async function markdownToRst(): Promise<(text: string) => string> {
  const [{ parseMarkdown }, { writeRst }] = await Promise.all([
    import('../markup/markdown/parse-markdown.js'),
    import('../markup/rst/write-rst.js'),
  ]);
  return (text) => writeRst(parseMarkdown(text).blocks);
}

function noProject(cwd: string): FraglogError {
  const misnamed = findUpward(cwd, ['changelogs/config.yml']);
  const wayOut = misnamed
    ? `rename ${path.join(misnamed, 'changelogs', 'config.yml')} to config.yaml`
    : 'go to the project, or start one with "fraglog init ."';
  return new FraglogError(
    `there is no ${CONFIG_PATH} in ${path.resolve(cwd)} or above it; ${wayOut}`,
  );
}

/** Finds the project and reads its config. */
export async function openProject(options: ProjectOptions = {}): Promise<Project> {
  const cwd = options.cwd ?? '.';
  const root = findUpward(cwd, [CONFIG_PATH]);
  if (root === undefined) throw noProject(cwd);
  const folder = new Folder(root);
  const file = orFail(folder.read(path.join(root, CONFIG_PATH)), 'the config');
  if (!file) throw noProject(cwd);
  const source = parseConfigFile(file);
  if (source.settings.is_other_project && options.isCollection) {
    const message = '"is_other_project" contradicts --is-collection; drop one of them';
    throw configFailure(source, placeOfSetting(source, 'is_other_project'), message);
  }
  const found = source.settings.is_other_project
    ? 'other'
    : kindOfFolder(root, options.isCollection);
  const kind = found ?? 'core';
  const config = resolveConfig(source, kind);
  const toRst = config.fragmentMarkup === 'md' ? await markdownToRst() : (text: string) => text;
  return { root, folder, kind, recognized: found !== undefined, config, options, toRst };
}

/** As `openProject`, for work that depends on the kind of project. */
export async function openRecognizedProject(options: ProjectOptions): Promise<Project> {
  const project = await openProject(options);
  if (project.recognized) return project;
  const message =
    'there is no galaxy.yml or lib/ansible beside changelogs/; pass --is-collection, or add "is_other_project: true" here';
  throw configFailure(project.config.source, { start: 0, end: 0 }, message);
}

/** Resolves a path from the config against the root. It must stay inside the project and out of git's own folder. */
export function confinedPath(project: Project, relative: string, place: Range): string {
  const target = path.resolve(project.root, relative);
  const inGit = (): boolean =>
    /(?:^|\/)\.git(?:\/|$)/i.test(relativePath(realPath(project.root), realPath(target)));
  if (!relative.includes('\0') && project.folder.contains(target) && !inGit()) return target;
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
