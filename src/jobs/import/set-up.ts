import path from 'node:path';
import { once } from '../../base/once.js';
import { byCodePoint, groupBy } from '../../base/order.js';
import type { Problem } from '../../base/problem.js';
import { makeSource } from '../../base/source.js';
import { edited, type FileChange } from '../../files/change.js';
import { Folder } from '../../files/folder.js';
import type { Tree } from '../../files/tree.js';
import { readChangelog } from '../../generator/existing/changelog-name.js';
import { Repository } from '../../git/repository.js';
import type { OldEntry, OldProject, OldToolData } from '../../importers/importer.js';
import { detectEcosystem, foreseeProject, openProject } from '../../loader/open-project.js';
import { parseRst, parseSphinx } from '../../markup/rst/parse-rst.js';
import type { Manifest } from '../../model/manifest.js';
import { type HabitLearner, type LearntStarter, makeHabitLearner } from '../../planner/habits.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import { readFragments } from '../../project/fragments/fragments.js';
import { readHistory } from '../../project/history/history.js';
import { findDynamicVersion } from '../../project/manifests/python-version.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import type { GitOptions } from '../../project/options.js';
import { listPackageRoots } from '../../project/packages/listed-packages.js';
import { plainEcosystem } from '../../project/plain-ecosystem.js';
import { isBareRoot, type Project } from '../../project/project.js';
import { type Starter, writeEmptyHistory } from '../../starter/plain-config.js';
import {
  addVersionGroups,
  findVersionGroups,
  sharesOneVersion,
} from '../../starter/shared-versions.js';
import {
  buildsWithSphinx,
  describePlainStarter,
  describeVersionFiles,
  hasConfig,
  planNewFile,
  planStartFiles,
  toPackagePatterns,
  writeRootConfig,
} from '../../starter/start-files.js';
import type { YamlOut } from '../../yaml/write/emit.js';

// The configs that the other tool's settings become.

/** Where the entries of one old changelog go. */
export interface ImportTarget {
  project: Project;
  /** The config was written for them, so a type is the section of its name. */
  isNew: boolean;
}

export interface SetUp {
  destinations: Map<string, ImportTarget>;
  changes: FileChange[];
  /** What the new configs do not carry over. */
  problems: Problem[];
}

function needsSphinx({ text }: OldEntry): boolean {
  return parseSphinx(text).faults.length < parseRst(text).faults.length;
}

function chooseMarkup(tree: Tree, old: OldProject, entries: readonly OldEntry[]): string {
  const hasRole = /:\w+:`/.test(old.issueFormat ?? '');
  const isSphinx =
    old.markup === 'rst' &&
    (hasRole || buildsWithSphinx(tree, old.changelog) || entries.some(needsSphinx));
  return isSphinx ? 'sphinx' : old.markup;
}

/** `--bump` writes the manifest in any case. */
function listVersionFiles(
  tree: Tree,
  manifest: Manifest | undefined,
  { versionFiles = [] }: OldProject,
): YamlOut[] {
  const all = [findDynamicVersion(tree, manifest) ?? [], versionFiles].flat();
  const distinct = new Map(all.map((one) => [`${one.file}\n${one.template}`, one]));
  return describeVersionFiles(
    [...distinct.values()].filter(({ file }) => file !== manifest?.kind.file),
  );
}

function describeStarter(old: OldProject, entries: readonly OldEntry[]): Starter {
  const tree = new Folder(old.root);
  const { changelog: file, format } = old;
  const manifest = readManifest(tree, plainEcosystem.manifests);
  const plain = describePlainStarter(tree, file, format, manifest);
  const marker = old.marker?.trim();
  const sections = old.kinds.filter(({ isHidden }) => !isHidden);
  return {
    ...plain,
    isCollection: detectEcosystem(tree, false) !== undefined,
    changelog: { file, format, markup: chooseMarkup(tree, old, entries), sections },
    own: {
      release_heading: old.heading,
      insert_after: marker && readChangelog(tree, file).text.includes(marker) ? marker : undefined,
      entry_order: 'written',
      issue_url: old.issueUrl,
      issue_format: old.issueFormat,
      version_files: listVersionFiles(tree, manifest, old),
    },
  };
}

function learnStarter(
  learn: HabitLearner,
  root: string,
  starter: Starter,
  old: OldProject | undefined,
  entries: readonly OldEntry[],
): LearntStarter {
  const learnt = learn(root, starter, {
    entries: entries.flatMap(({ kind, ...entry }) =>
      kind === 'summary' || kind.isHidden ? [] : { ...entry, section: kind.name },
    ),
    planned: old?.planned,
    stepsFromManifest: old?.stepsFromManifest,
  });
  const lost = learnt.hasModel ? [] : (old?.lookNotes ?? []);
  return { ...learnt, problems: [...learnt.problems, ...lost] };
}

/** What `init` has written, and nothing has used or changed since, gives way to the old settings. */
function isUntouched(project: Project, learn: HabitLearner): boolean {
  const { root, tree, config } = project;
  const isBare = isBareRoot(project);
  const isUsed =
    !isBare && (readFragments(project).length > 0 || readHistory(project).releases.length > 0);
  if (isUsed) return false;
  const plain = describePlainStarter(tree);
  const isWrittenFrom = (starter: Starter): boolean =>
    config.source.file.text === writeRootConfig(starter, config.packages, !isBare);
  return isWrittenFrom(plain) || (!isBare && isWrittenFrom(learn(root, plain).starter));
}

/** The history that `init` wrote gains the ancestor. */
function planAncestor(present: Project, { ancestor }: Starter): FileChange[] {
  if (ancestor === undefined || isBareRoot(present)) return [];
  const { file } = readHistory(present);
  return file.text === writeEmptyHistory() ? [edited(file, writeEmptyHistory(ancestor))] : [];
}

/** `members` are the packages that it lists. Unless `isPackage`, it does no more than that. */
function setUpProject(
  root: string,
  present: Project | undefined,
  starter: Starter,
  isPackage: boolean,
  members: readonly string[],
): { project: Project; changes: FileChange[] } {
  const tree = new Folder(root);
  const listing = [...members, ...(present ? listPackageRoots(present) : [])];
  const packages = toPackagePatterns(root, listing);
  const text = writeRootConfig(starter, packages, isPackage);
  const file = makeSource(path.join(root, CONFIG_PATH), text);
  const created = isPackage
    ? planStartFiles(tree, text, starter.ancestor)
    : [planNewFile(tree, CONFIG_PATH, text)];
  const changes = present
    ? [
        ...created.filter((change) => change.path !== file.path),
        ...planAncestor(present, starter),
        edited(present.config.source.file, text),
      ]
    : created;
  return { project: foreseeProject(tree, file), changes };
}

/** `plainRoots` are packages that have no changelog yet. The root's config comes last. */
export function planSetUp(
  root: string,
  all: readonly OldToolData[],
  plainRoots: readonly string[],
  git: GitOptions,
): SetUp {
  const entries = groupBy(
    all.flatMap(({ fragments }) => fragments.flatMap((fragment) => fragment.entries)),
    ({ project }) => project.root,
  );
  const starters = new Map(
    plainRoots.map((folder) => [folder, describePlainStarter(new Folder(folder))]),
  );
  const olds = all.flatMap(({ projects }) => projects);
  // Of two tools in one folder, the first gives the settings.
  for (const old of olds.toReversed()) {
    starters.set(old.root, describeStarter(old, entries.get(old.root) ?? []));
  }
  const groups = findVersionGroups(
    root,
    git,
    all.flatMap(({ sharedVersions = [] }) => sharedVersions),
  )
    .filter(({ folders }) => folders.some((folder) => starters.has(folder)))
    // Crates that inherit the version of a root with a changelog are served by that.
    .filter(({ folders }) => !(starters.has(root) && sharesOneVersion(root, folders)));
  for (const folder of groups.flatMap(({ folders }) => folders)) {
    if (!starters.has(folder)) starters.set(folder, describePlainStarter(new Folder(folder)));
  }
  const members = [...starters.keys()].filter((folder) => folder !== root).sort(byCodePoint);
  const learn = makeHabitLearner(root, members, git);
  const setUp: SetUp = { destinations: new Map(), changes: [], problems: [] };
  for (const folder of [...members, root]) {
    const present = hasConfig(folder) ? openProject({ ...git, cwd: folder }) : undefined;
    if (present && !(entries.has(folder) && isUntouched(present, learn))) {
      setUp.destinations.set(folder, { project: present, isNew: false });
      continue;
    }
    const own = starters.get(folder);
    const old = olds.find((other) => other.root === folder);
    const { starter, problems } = own
      ? learnStarter(learn, folder, own, old, entries.get(folder) ?? [])
      : { starter: describePlainStarter(new Folder(folder)), problems: [] };
    const { project, changes } = setUpProject(
      folder,
      present,
      addVersionGroups(starter, folder, root, groups),
      own !== undefined,
      folder === root ? members : [],
    );
    const openRepository = once(() => Repository.open(folder, git.gitEnv));
    setUp.destinations.set(folder, { project: { ...project, openRepository }, isNew: true });
    setUp.changes.push(...changes);
    setUp.problems.push(...problems);
  }
  return setUp;
}
