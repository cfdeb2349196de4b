import path from 'node:path';
import type { ImportOptions } from '../../api/options.js';
import { FraglogError } from '../../base/failure.js';
import { isError, type Problem } from '../../base/problem.js';
import { listed } from '../../base/text.js';
import { changesAnything, deleted, type FileChange } from '../../files/change.js';
import { Folder, readStats } from '../../files/folder.js';
import { isWithin } from '../../files/paths.js';
import { applyChanges } from '../../files/write.js';
import { type NamedToolData, readOldTools, TOOL_NAMES } from '../../importers/importer-table.js';
import type { Leftover, OldToolData } from '../../importers/importer.js';
import { documentFiles } from '../../project/config/document-files.js';
import { whileLocked } from '../../project/locked.js';
import type { GitOptions } from '../../project/options.js';
import { fragmentsFolder } from '../../project/project.js';
import { hasConfig, listPublishedPackages } from '../../starter/start-files.js';
import { Grader } from '../../validator/grade.js';
import { convertFragments } from './convert-fragments.js';
import { planSetUp, type SetUp } from './set-up.js';

export interface ImportOutcome {
  /** The other tools that were found. */
  tools: string[];
  /** How many of their fragments were converted. */
  count: number;
  changes: FileChange[];
  /** What stays in place. An error is about pending words. */
  problems: Problem[];
  leftovers: Leftover[];
}

/**
 * A package of the workspace that the root's tool does not serve may have a tool or a changelog of
 * its own. Where the root has no changelog, each of the others gets one.
 */
function readRepository(
  root: string,
  git: GitOptions,
): { all: NamedToolData[]; plainRoots: string[] } {
  const own = readOldTools(new Folder(root), git);
  const served = new Set(own.flatMap(({ projects }) => projects.map((project) => project.root)));
  const others = listPublishedPackages(root)
    .filter((folder) => folder !== root && isWithin(root, folder) && !served.has(folder))
    .map((folder) => ({ folder, found: readOldTools(new Folder(folder), git) }));
  const all = [...own, ...others.flatMap(({ found }) => found)];
  const plain =
    own.length === 0 && !hasConfig(root) ? others.filter(({ found }) => found.length === 0) : [];
  return { all, plainRoots: plain.map(({ folder }) => folder) };
}

/** A folder that fraglog goes on using is not left over. */
function listLeftovers(
  all: readonly OldToolData[],
  { destinations }: SetUp,
  problems: readonly Problem[],
): Leftover[] {
  const inUse = [...destinations.values()].flatMap(({ project }) => [
    fragmentsFolder(project),
    ...documentFiles(project.config).map((file) => path.join(project.root, file)),
  ]);
  // Nor is one whose words still wait.
  const needed = [...inUse, ...problems.filter(isError).map(({ file }) => file.path)];
  const isNeeded = (folder: string): boolean =>
    readStats(folder)?.isDirectory() === true && needed.some((file) => isWithin(folder, file));
  return all
    .flatMap(({ leftovers }) => leftovers)
    .filter(({ file }) => readStats(file) && !isNeeded(file));
}

function planImport(root: string, git: GitOptions): ImportOutcome {
  const { all, plainRoots } = readRepository(root, git);
  if (all.length === 0) {
    const wayOut = hasConfig(root)
      ? 'fraglog is set up here already'
      : `run this in the project's top folder, or start afresh with "fraglog init"`;
    throw new FraglogError(
      `${root} has no changelog, and no files of ${listed(TOOL_NAMES).replace(' and ', ' or ')}; ${wayOut}`,
    );
  }
  const setUp = planSetUp(root, all, plainRoots, git);
  const {
    converted,
    changes,
    problems: own,
  } = convertFragments(
    all.flatMap(({ fragments }) => fragments),
    setUp.destinations,
  );
  const oldFiles = [...converted].flatMap(({ files }) => files);
  const cuts = all.flatMap(({ cutOut }) => cutOut?.(converted) ?? []);
  const problems = new Grader(undefined).grade([
    ...[...all, ...cuts].flatMap((findings) => findings.problems),
    ...setUp.problems,
    ...own,
  ]);
  return {
    tools: [...new Set(all.map(({ tool }) => tool))],
    count: [...converted].reduce((sum, { files }) => sum + Math.max(1, files.length), 0),
    // The old words go last.
    changes: [
      ...setUp.changes,
      ...changes,
      ...cuts.map(({ change }) => change),
      ...oldFiles.map(deleted),
    ].filter(changesAnything),
    problems,
    leftovers: listLeftovers(all, setUp, problems),
  };
}

/** Converts another tool's settings and pending fragments. What cannot be converted stays. */
export async function importFromOtherTools({
  cwd = '.',
  dryRun,
  gitEnv,
}: ImportOptions): Promise<ImportOutcome> {
  const root = path.resolve(cwd);
  if (!readStats(root)?.isDirectory()) {
    throw new FraglogError(`there is no folder ${root}; name the project's top folder`);
  }
  if (dryRun) return planImport(root, { gitEnv });
  return whileLocked({ root, tree: new Folder(root) }, () => {
    const outcome = planImport(root, { gitEnv });
    const { changes } = outcome;
    // Of files that became one fragment, the one that names it goes last, so a second run finds it.
    const removals = changes.filter(({ after }) => !after).reverse();
    applyChanges([...changes.filter(({ after }) => after), ...removals]);
    return outcome;
  });
}
