import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { FraglogError, GitFailure, ProgramFailure } from '../base/failure.js';
import { once } from '../base/once.js';
import { listed } from '../base/text.js';
import { readStats } from '../files/folder.js';
import { relativePath } from '../files/paths.js';
import { findRelease } from '../project/history/history.js';
import { loadProject } from '../project/loaded-project.js';
import { readManifest } from '../project/manifests/read-manifest.js';
import type { ProjectOptions } from '../project/options.js';
import { listPackageRoots } from '../project/packages/listed-packages.js';
import { isBareRoot, type Project } from '../project/project.js';
import { parseTag } from '../project/tags/tag-names.js';
import { openProject } from './open-project.js';

/** A project that a command covers. */
export interface ListedPackage {
  /** Its manifest's name, else its folder. */
  name: string;
  /** From the root that lists it; `.` for that root's own changelog. */
  folder: string;
  project: Project;
}

function nameProject({ root, tree, ecosystem }: Project, folder: string): string {
  const manifest = unlessFailed(() => readManifest(tree, ecosystem.manifests));
  const name = ecosystem.findCollectionName(manifest, {}) ?? manifest?.name;
  return name ?? (folder === '.' ? path.basename(root) : folder);
}

/**
 * The packages that a root lists, after the root's own changelog if it has one. Undefined for any
 * other project. `onlyReads` lets them share git's answers.
 */
export function openPackages(root: Project, onlyReads = false): ListedPackage[] | undefined {
  if (root.config.packages.length === 0) return undefined;
  const share = once(() => root.openRepository().share());
  const packages = listPackageRoots(root)
    .filter((folder) => folder !== root.root)
    .map((folder): Project => {
      const project = openProject({ ...root.options, cwd: folder });
      const isShared = onlyReads && !readStats(path.join(folder, '.git'));
      return {
        ...project,
        options: root.options,
        ...(isShared && { openRepository: () => share()(folder) }),
      };
    });
  return [...(isBareRoot(root) ? [] : [root]), ...packages].map((project) => {
    const folder = relativePath(root.root, project.root) || '.';
    return { name: nameProject(project, folder), folder, project };
  });
}

/** A failure that names no file would not say whose it is. */
export function withPackageName<Result>(
  { name }: { name: string | undefined },
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    throw nameFailure(name, error);
  }
}

export function nameFailure(name: string | undefined, error: unknown): unknown {
  if (name === undefined) return error;
  if (error instanceof ProgramFailure) {
    return new ProgramFailure(`${name}: ${error.summary}`, error.transcript);
  }
  if (error instanceof GitFailure) return new GitFailure(`${name}: ${error.message}`);
  if (!(error instanceof FraglogError)) return error;
  return new FraglogError(`${name}: ${error.message}`, error.causes, error.kind);
}

/** By its name, its name without the scope, or its folder. */
export function pickPackage(all: readonly ListedPackage[], given: string): ListedPackage {
  const folder = path.posix.normalize(given.replaceAll('\\', '/')).replace(/\/$/, '');
  const exact = all.filter((one) => one.name === given || one.folder === folder);
  const short = all.filter((one) =>
    [one.name, one.folder].some((name) => name.endsWith(`/${given}`)),
  );
  const [found, another] = exact.length > 0 ? exact : short;
  if (found && !another) return found;
  const cause = found
    ? `"${given}" may be ${found.name} or ${another?.name}`
    : `there is no package "${given}"`;
  throw new FraglogError(
    `${cause}; name one of ${listed(
      all.map(({ name }) => name),
      12,
    )}`,
  );
}

/** At a root that lists packages, a version that is one's tag stands for that package. */
export function followTag<Options extends ProjectOptions & { version?: string | undefined }>(
  options: Options,
): Options {
  const root = options.version === undefined ? undefined : openProject(options);
  const packages = root && openPackages(root, true);
  if (!packages || options.version === undefined) return options;
  const isOwn = !isBareRoot(root) && root.config.versions.clean(options.version) !== undefined;
  if (isOwn) return options;
  const { listedPackage, version } = findTagged(packages, options.version);
  return { ...options, cwd: listedPackage.project.root, version };
}

/** For a command that works on one changelog, which a root may not have. */
export function requireChangelog(project: Project, command: string): Project {
  if (!isBareRoot(project)) return project;
  const example = `fraglog ${command} ${openPackages(project, true)?.[0]?.name ?? 'NAME'}@1.0.0`;
  throw new FraglogError(
    `this root only lists packages; name a package's tag, as in "${example}", or run this in a package's folder`,
  );
}

function findTagged(
  all: readonly ListedPackage[],
  tag: string,
): { listedPackage: ListedPackage; version: string } {
  const candidates = all.flatMap((listedPackage) => {
    const loaded = loadProject(listedPackage.project);
    const parsed = parseTag(loaded, tag);
    if (!parsed || parsed.form === 'other') return [];
    const isNamed = loaded.openTags()?.nameNewTag(parsed.version) === tag;
    const isReleased =
      findRelease(loaded.history, loaded.config.versions, parsed.version) !== undefined;
    const weight = Number(isNamed) * 2 + Number(isReleased);
    return weight > 0 || parsed.form === 'own'
      ? { listedPackage, version: parsed.version, weight }
      : [];
  });
  const [best] = candidates.sort((a, b) => b.weight - a.weight);
  if (best) return best;
  throw new FraglogError(
    `"${tag}" is not the tag of any package; give one such as "${all[0]?.name}@1.0.0", or run this in a package's folder`,
  );
}
