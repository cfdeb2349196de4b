import path from 'node:path';
import type { PluginTree } from '../collector/collect.js';
import type { Subject } from '../generator/documents.js';
import { Repository } from '../git/repository.js';
import { unlessFailed } from '../base/attempt.js';
import { once } from '../base/once.js';
import { ReleaseTags } from './tags/release-tags.js';
import { FraglogError } from '../base/failure.js';
import { realPath } from '../files/paths.js';
import { FILE_START } from '../base/problem.js';
import { isFragmentName } from './fragments/fragments.js';
import { type History, readHistory } from './history/history.js';
import { MANIFEST_KINDS } from '../ansible/manifests/galaxy.js';
import { type Manifest, manifestFailure, readManifest } from './manifests/manifest.js';
import { fragmentsFolder, type Project } from './project.js';

/** A project with its manifest and history read: what most jobs start from. */
export interface Workspace extends Subject {
  project: Project;
  manifest: Manifest | undefined;
  history: History;
  /** Absent in a project that has no plugins. */
  tree: PluginTree | undefined;
  /** Asks git on the first call. Undefined where there is no git or no repository. */
  openTags: () => ReleaseTags | undefined;
}

export function joinCollectionName(
  manifest: Manifest | undefined,
  options: Project['options'] = {},
): string | undefined {
  const [namespace, name] = [
    options.collectionNamespace ?? manifest?.namespace,
    options.collectionName ?? manifest?.name,
  ];
  return namespace && name ? `${namespace}.${name}` : undefined;
}

function prefixOf(
  { kind, config }: Project,
  manifest: Manifest | undefined,
  collection: string | undefined,
): string {
  if (!config.useFqcn) return '';
  if (kind !== 'collection') return 'ansible.builtin.';
  if (collection) return `${collection}.`;
  const wayOut = 'pass --collection-namespace and --collection-name';
  if (!manifest)
    throw new FraglogError(
      `"use_fqcn" needs the collection's name, and there is no galaxy.yml; ${wayOut}`,
    );
  throw manifestFailure(
    manifest.file,
    FILE_START,
    `"use_fqcn" needs "namespace" and "name" here; add them, or ${wayOut}`,
  );
}

export function readWorkspace(project: Project): Workspace {
  const { root, kind, config, options } = project;
  const manifest = readManifest(project.folder, MANIFEST_KINDS[kind]);
  const collection = kind === 'collection' ? joinCollectionName(manifest, options) : undefined;
  const flatmap = options.collectionFlatmap ?? manifest?.flatmap ?? config.flatmap;
  const history = readHistory(project);
  const openTags = once(() =>
    unlessFailed(
      () => new ReleaseTags(Repository.open(root), { project, config, manifest, history }),
    ),
  );
  return {
    project,
    config,
    manifest,
    collection,
    naming: { prefix: prefixOf(project, manifest, collection), flatmap },
    history,
    openTags,
    tree: kind === 'other' ? undefined : { root, kind, collection },
  };
}

/** A rendered document must never take the place of what it is made from. */
export function refuseInput({ project, config, history, manifest }: Workspace, file: string): void {
  const real = realPath(file);
  const isInput = [config.source.file, history.file, manifest?.file].some(
    (input) => input && realPath(input.path) === real,
  );
  const isFragment =
    path.dirname(real) === realPath(fragmentsFolder(project)) &&
    isFragmentName(config, path.basename(real));
  if (isInput || isFragment)
    throw new FraglogError(
      `${file} is an input of the changelog, and cannot be an output too; name another file`,
    );
}
