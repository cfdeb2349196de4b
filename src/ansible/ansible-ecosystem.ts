import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { FILE_START } from '../base/problem.js';
import type { PluginTree } from '../collector/layout.js';
import type { Tree } from '../files/tree.js';
import { titleCase } from '../generator/outline.js';
import type { Ecosystem, NameOverrides } from '../model/ecosystem.js';
import type { Manifest } from '../model/manifest.js';
import { manifestFailure } from '../project/manifests/read-manifest.js';
import { coreRelease } from './manifests/core-release.js';
import { COLLECTION_MANIFESTS } from './manifests/galaxy.js';
import { PluginCatalog } from './plugin-catalog.js';
import { ANSIBLE_RULES } from './rules/ansible-rule-table.js';

const PLUGIN_DOCS = ['doc_fragments/**', '**/*.{md,rst,yml,yaml}'];

function joinCollectionName(
  manifest: Manifest | undefined,
  overrides: NameOverrides = {},
): string | undefined {
  const namespace = overrides.collectionNamespace ?? manifest?.namespace;
  const name = overrides.collectionName ?? manifest?.name;
  return namespace && name ? `${namespace}.${name}` : undefined;
}

function requireCollectionPrefix(
  manifest: Manifest | undefined,
  collection: string | undefined,
): string {
  if (collection) return `${collection}.`;
  const wayOut = 'pass --collection-namespace and --collection-name';
  if (!manifest) {
    throw new FraglogError(
      `"use_fqcn" needs the collection's name, and there is no galaxy.yml; ${wayOut}`,
    );
  }
  const message = `"use_fqcn" needs "namespace" and "name" here; add them, or ${wayOut}`;
  throw manifestFailure(manifest.file, FILE_START, message);
}

export const collectionEcosystem: Ecosystem = {
  defaults: { semanticVersions: true, flatmap: false, conventions: true, hasTrivialSection: true },
  manifests: COLLECTION_MANIFESTS,
  codePaths: {
    paths: [
      'plugins/**',
      'extensions/eda/plugins/**',
      'roles/**',
      'playbooks/**',
      'meta/runtime.yml',
    ],
    except: [
      ...PLUGIN_DOCS.map((glob) => `plugins/${glob}`),
      'roles/*/{docs,tests,molecule,.*}/**',
      '{roles/*,roles,playbooks}/{*.md,*.rst,.*}',
    ],
  },
  rules: ANSIBLE_RULES,
  describeStarter: (manifest) => ({
    title: titleCase(joinCollectionName(manifest) ?? ''),
    isOtherProject: false,
  }),
  findCollectionName: joinCollectionName,
  requirePrefix: requireCollectionPrefix,
  openCatalog: (files, settings) =>
    new PluginCatalog({ files, kind: 'collection', collection: settings.collection }, settings),
};

/** ansible-core lays its plugins out differently, and has older defaults. */
export const coreEcosystem: Ecosystem = {
  defaults: { semanticVersions: false, flatmap: true, conventions: true, hasTrivialSection: false },
  manifests: [coreRelease],
  codePaths: {
    paths: ['lib/ansible/**', 'bin/**'],
    except: [
      ...PLUGIN_DOCS.map((glob) => `lib/ansible/plugins/${glob}`),
      'lib/ansible/modules/**/*.{yml,yaml}',
    ],
  },
  rules: ANSIBLE_RULES,
  describeStarter: () => ({ title: 'ansible-core', isOtherProject: false }),
  findCollectionName: () => undefined,
  requirePrefix: () => 'ansible.builtin.',
  openCatalog: (files, settings) => new PluginCatalog({ files, kind: 'core' }, settings),
};

export const CORE_FOLDER = 'lib/ansible';

/** The layout that a tree's files show. `isCollection` is the user's word on it. */
export function detectLayout(
  tree: Tree,
  isCollection?: boolean,
): Exclude<PluginTree['kind'], 'builtin'> | undefined {
  const has = (name: string): boolean => tree.inspect(path.join(tree.root, name)) !== undefined;
  if (isCollection ?? COLLECTION_MANIFESTS.some(({ file }) => has(file))) return 'collection';
  return has(CORE_FOLDER) ? 'core' : undefined;
}
