import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { salvageFile } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { decode } from '../../files/encoding.js';
import { relativePath } from '../../files/paths.js';
import { readBlobs } from '../../git/blobs.js';
import type { Repository } from '../../git/repository.js';
import { CONFIG_PATH } from '../config/config-file.js';
import { PLAIN_MANIFESTS } from '../manifests/kinds.js';
import type { TagOwner, VersionTag } from './tag-names.js';

/** What `parse` makes of a file of the repository at each tag. */
export function readAtTags<Value>(
  repository: Repository,
  tags: readonly Pick<VersionTag, 'name'>[],
  file: string,
  parse: (file: SourceFile) => Value,
): (Value | undefined)[] {
  const inRepository = path.posix.join(repository.prefix, relativePath(repository.root, file));
  const objects = tags.map(({ name }) => `refs/tags/${name}:${inRepository}`);
  const blobs = readBlobs(repository, objects);
  return objects.map((object) => {
    const bytes = blobs.get(object);
    // Nobody can mend a file at a tag, and its names and versions survive a legacy code page.
    const source = Buffer.isBuffer(bytes) ? salvageFile(decode(file, bytes)) : undefined;
    return source && unlessFailed(() => parse(source));
  });
}

/** Whether another project with a changelog had a tag's version too, at that tag. */
export function isSharedTag(
  repository: Repository,
  { project, config: { versions }, manifest }: TagOwner,
  tag: VersionTag,
): boolean {
  const ownFile = manifest?.file.path ?? '';
  const kind = PLAIN_MANIFESTS.find(({ file }) => file === path.basename(ownFile));
  if (!kind) return false;
  const isInherited = path.dirname(ownFile) !== project.root;
  return repository
    .listFromTop([CONFIG_PATH, `*/${CONFIG_PATH}`])
    .map((config) => config.slice(0, -CONFIG_PATH.length))
    .filter((prefix) => prefix !== repository.prefix)
    .map((prefix) => path.posix.relative(`/${repository.prefix}`, `/${prefix}`))
    .some((folder) => {
      const file = path.join(project.root, folder, kind.file);
      const [then] = readAtTags(repository, [tag], file, (source) => kind.parse(source));
      const stated = versions.clean(then?.version ?? '');
      if (stated !== undefined) return versions.compare(stated, tag.version) === 0;
      // Members that inherit one version have one tag.
      return isInherited && then?.hidesVersion === true;
    });
}
