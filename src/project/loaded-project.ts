import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { FraglogError } from '../base/failure.js';
import { once } from '../base/once.js';
import type { SourceFile } from '../base/source.js';
import { findUpward } from '../files/folder.js';
import { realPath } from '../files/paths.js';
import { listIgnored } from '../git/ignored.js';
import type { Catalog, Naming, Unannounced } from '../model/ecosystem.js';
import type { Manifest } from '../model/manifest.js';
import { announcedKeys, isAddedBetween, isNewInVersion } from '../model/offering.js';
import type { Config } from './config/config.js';
import { isFragmentName } from './fragments/fragments.js';
import { type History, historyStart, readHistory } from './history/history.js';
import { readManifest } from './manifests/read-manifest.js';
import { fragmentsFolder, isBareRoot, type Project } from './project.js';
import { ProjectReleases } from './releases.js';
import { ReleaseTags } from './tags/release-tags.js';

/** A project with its manifest and history read: what most jobs start from. */
export interface LoadedProject {
  config: Config;
  naming: Naming;
  /** The project's full name, where its ecosystem has such names. */
  collection: string | undefined;
  project: Project;
  manifest: Manifest | undefined;
  history: History;
  catalog: Catalog;
  /** Asks git on the first call. Undefined where there is no git or no repository. */
  openTags: () => ReleaseTags | undefined;
  /** Those of the history, and those that tags on any branch show. */
  releases: ProjectReleases;
}

export function openCatalog({ tree, ecosystem, config }: Project, collection?: string): Catalog {
  const { versions, addPluginPeriod } = config;
  return ecosystem.openCatalog(tree, { collection, versions, addsPeriod: addPluginPeriod });
}

export function loadProject(project: Project): LoadedProject {
  const { root, tree, ecosystem, config, options, openRepository } = project;
  if (isBareRoot(project)) {
    throw new FraglogError(
      `${root} lists packages, and has no changelog of its own; run this command in a package's folder`,
    );
  }
  const manifest = readManifest(tree, ecosystem.manifests);
  const collection = ecosystem.findCollectionName(manifest, options);
  const history = readHistory(project);
  const naming = {
    prefix: config.useFqcn ? ecosystem.requirePrefix(manifest, collection) : '',
    flatmap: options.collectionFlatmap ?? manifest?.flatmap ?? config.flatmap,
  };
  const owner = { project, config, manifest, history };
  const openTags = once(() => unlessFailed(() => new ReleaseTags(openRepository(), owner)));
  const releases = new ProjectReleases(owner, openTags);
  const catalog = openCatalog(project, collection);
  return { ...owner, collection, naming, catalog, openTags, releases };
}

function dropIgnored({ config, openRepository }: Project, all: Unannounced): Unannounced {
  const files = [...all.offerings, ...all.problems].map(({ file }) => file.path);
  const repository = config.heedsGitignore && files.length > 0 && unlessFailed(openRepository);
  if (!repository) return all;
  const configFile = config.source.file.path;
  const ignored = listIgnored(repository, [configFile, ...files]);
  // A repository that ignores the whole project, as one of playbooks may, is not the project's.
  if (ignored.has(configFile)) return all;
  const isKept = ({ file }: { file: SourceFile }): boolean => !ignored.has(file.path);
  return { offerings: all.offerings.filter(isKept), problems: all.problems.filter(isKept) };
}

/**
 * What the source offers and no release has announced. What was added before the history starts is
 * of no concern to a release, unless it was added in `version` itself.
 */
export function collectUnannounced(
  { project, config, history, catalog }: LoadedProject,
  version?: string,
): Unannounced {
  const { versions } = config;
  const start = historyStart(history);
  const own = [version, history.releases.at(-1)?.version].filter((other) => other !== undefined);
  const isOfConcern = (versionAdded: string): boolean =>
    isAddedBetween({ versionAdded }, versions, start) ||
    own.some((other) => isNewInVersion({ versionAdded }, other));
  const isEarly =
    version !== undefined && start !== undefined && versions.compare(version, start) < 0;
  const announced = announcedKeys(history.releases);
  return dropIgnored(
    project,
    catalog.collectUnannounced(announced, isEarly ? undefined : isOfConcern),
  );
}

/** A rendered document must never take the place of what it is made from. */
export function refuseInput(
  { project, config, history, manifest }: LoadedProject,
  file: string,
): void {
  const real = realPath(file);
  const isInput = [config.source.file, history.file, manifest?.file].some(
    (input) => input && realPath(input.path) === real,
  );
  const isFragment =
    path.dirname(real) === realPath(fragmentsFolder(project)) &&
    isFragmentName(config, path.basename(real));
  if (isInput || isFragment) {
    throw new FraglogError(
      `${file} is an input of the changelog, and cannot be an output too; name another file`,
    );
  }
}

/** Whether the project lies in a repository whose tags git cannot list. */
export function hasUnreadTags({ project, openTags }: LoadedProject): boolean {
  return !openTags() && findUpward(project.root, ['.git']) !== undefined;
}
