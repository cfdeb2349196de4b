import path from 'node:path';
import { FILE_START, salvageFile } from '../../../base/problem.js';
import { makeSource } from '../../../base/source.js';
import { relativePath } from '../../../files/paths.js';
import { type Fragment, hasYamlExtension } from '../../../project/fragments/fragments.js';
import { fragmentsFolder, type Project } from '../../../project/project.js';
import {
  findOldFragments,
  hasTypedName,
  type ForeignFragment,
} from '../../analysis/old-fragments.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

/** `20260131_120000_words.md`, or any text file that is named for a pull request. */
const NUMBERED_NAME = /^\d.*\.(?:md|rst)$/;
const CHANGESET = /^---\s+["']?[\w@/.-]+["']?: *["']?(?:major|minor|patch)\b/;

function looksForeign(project: Project, folder: string, name: string): boolean {
  const { tree, config } = project;
  if (hasTypedName(project, name)) return true;
  if (!/\.(?:md|rst)$/.test(name)) return false;
  // Where entries are Markdown, a whole file of it is an easy slip.
  if (config.markup.name === 'md' && !/^[A-Z_-]+\.md$/.test(name) && !/^readme/i.test(name)) {
    return true;
  }
  const file = salvageFile(tree.read(path.join(folder, name)));
  return NUMBERED_NAME.test(name) || CHANGESET.test(file?.text ?? '');
}

function findInOwnFolder(project: Project, strays: readonly Fragment[]): Finding[] {
  // Otherwise such a file counts as a fragment, and is linted as one.
  if (!project.config.onlyYamlExtensions) return [];
  const folder = fragmentsFolder(project);
  const message =
    'this looks like the fragment of another tool, and no release would pick it up; rewrite it with "fraglog new", and then remove it';
  return project.tree
    .list(folder)
    .filter(
      (entry) => entry.isFile() && !entry.name.startsWith('.') && !hasYamlExtension(entry.name),
    )
    .filter(
      ({ name }) =>
        !strays.some((stray) => stray.name === name) && looksForeign(project, folder, name),
    )
    .map(({ name }) => found(makeSource(path.join(folder, name)), FILE_START, message));
}

export function explainOldFragment({ file, top, name }: ForeignFragment): Finding {
  const [home] = relativePath(top, file.path).split('/');
  const wayOut = `run "fraglog import" in the folder that holds ${home}`;
  const message =
    name === undefined
      ? `no release would pick up this fragment of another tool; ${wayOut}, or, if that tool's settings are gone, rewrite it with "fraglog new" and remove it`
      : `no release of ${name} would pick up this changeset; ${wayOut}`;
  return found(file, FILE_START, message);
}

function findAll(project: Project, strays: readonly Fragment[]): Finding[] {
  return [
    ...findInOwnFolder(project, strays),
    ...findOldFragments(project).map(explainOldFragment),
  ];
}

export const foreignFragment = defineRule({
  id: 'foreign-fragment',
  severity: 'warning',
  summary: "A file looks like another tool's fragment, which no release picks up.",
  check: {
    project: ({ project, strays }) => findAll(project, strays),
    tag: ({ loaded, strays }) => findAll(loaded.project, strays),
  },
});
