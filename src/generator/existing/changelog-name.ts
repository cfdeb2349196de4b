import path from 'node:path';
import { LIMITS } from '../../base/limits.js';
import { salvageFile } from '../../base/problem.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import type { Tree } from '../../files/tree.js';

const CHANGELOG_NAME =
  /^(?:change[-_]?log|changes|history|news|release[-_]?notes|releases)\.(?:md|markdown|rst)$/i;

/** The changelog that a project has already. */
export function findChangelogName(tree: Tree): string | undefined {
  const names = tree
    .list(tree.root)
    .filter((entry) => !entry.isDirectory() && CHANGELOG_NAME.test(entry.name))
    .map(({ name }) => name);
  return names.find((name) => /^change.?log/i.test(name)) ?? names[0];
}

/** As much of a changelog as can be read. It may be larger than other files. */
export function readChangelog(tree: Tree, relative: string): SourceFile {
  const file = path.join(tree.root, relative);
  return salvageFile(tree.read(file, LIMITS.renderedBytes)) ?? makeSource(file);
}

export function chooseFormatName(file: string): 'md' | 'rst' {
  return /\.(?:md|markdown)$/i.test(file) ? 'md' : 'rst';
}
