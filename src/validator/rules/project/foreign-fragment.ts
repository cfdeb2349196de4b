import path from 'node:path';
import { FILE_START, salvageFile } from '../../../base/problem.js';
import { makeSource } from '../../../base/source.js';
import { findMeaning } from '../../../model/section-meanings.js';
import { hasYamlExtension } from '../../../project/fragments/fragments.js';
import { fragmentsFolder, type Project } from '../../../project/project.js';
import { defineRule, found } from '../../rule-definition.js';

/** `12.bugfix.md`, `+words.feature` and `12.doc.1.rst`, where the middle is a kind of change. */
const TYPED_NAME = /^.+?\.([a-z]+)(?:\.\d+)?(?:\.(?:md|rst|txt))?$/;
/** `20260131_120000_words.md`, or any text file that is named for a pull request. */
const NUMBERED_NAME = /^\d.*\.(?:md|rst)$/;
const CHANGESET = /^---\s+["']?[\w@/.-]+["']?: *["']?(?:major|minor|patch)\b/;

function looksForeign({ tree, config }: Project, folder: string, name: string): boolean {
  const type = TYPED_NAME.exec(name)?.[1] ?? '';
  if (type === 'misc' || findMeaning(type) || config.sections.titles.has(type)) return true;
  if (!/\.(?:md|rst)$/.test(name)) return false;
  // Where entries are Markdown, a whole file of it is an easy slip.
  if (config.markup.name === 'md' && !/^[A-Z_-]+\.md$/.test(name) && !/^readme/i.test(name)) {
    return true;
  }
  const file = salvageFile(tree.read(path.join(folder, name)));
  return NUMBERED_NAME.test(name) || CHANGESET.test(file?.text ?? '');
}

export const foreignFragment = defineRule({
  id: 'foreign-fragment',
  severity: 'warning',
  summary: "A file in the fragments folder looks like another tool's fragment.",
  check: {
    project({ project, strays }) {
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
    },
  },
});
