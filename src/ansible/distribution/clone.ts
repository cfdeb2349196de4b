import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { once } from '../../base/once.js';
import { readStats } from '../../files/folder.js';
import type { Tree } from '../../files/tree.js';
import { GitTree } from '../../git/git-tree.js';
import { Repository } from '../../git/repository.js';
import { describeMissingTag, type TaggedTree } from '../../project/history/older-history.js';
import type { GitOptions } from '../../project/options.js';
import { fillTagTemplate } from '../../project/tags/tag-names.js';

/** A collection's files at the tag of a version, or the reason why they cannot be had. */
export type TreeAtTag = (version: string) => TaggedTree | string;

/** Undefined unless the collection is itself a clone: the tags around it are another project's. */
export function openClone(
  { root }: Tree,
  tagTemplate: string | undefined,
  { gitEnv }: GitOptions,
): TreeAtTag | undefined {
  if (!readStats(path.join(root, '.git'))) return undefined;
  const open = once(() => {
    const repository = unlessFailed(() => Repository.open(root, gitEnv));
    return repository?.prefix === '' ? { repository, tags: repository.tags } : undefined;
  });
  const templates = tagTemplate === undefined ? ['{version}', 'v{version}'] : [tagTemplate];
  return (version) => {
    const clone = open();
    if (!clone) return 'git cannot read its clone';
    const names = templates.map((template) => fillTagTemplate(template, version));
    const tag = names.find((name) => clone.tags.includes(name));
    if (tag === undefined) return describeMissingTag(version);
    return { tag, tree: new GitTree(clone.repository, `refs/tags/${tag}`) };
  };
}
