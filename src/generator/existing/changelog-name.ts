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

export function chooseFormatName(file: string): 'md' | 'rst' {
  return /\.(?:md|markdown)$/i.test(file) ? 'md' : 'rst';
}
