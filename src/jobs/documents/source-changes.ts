import { findRaisedRequirement } from '../../ansible/requires-ansible.js';
import { isProblem, type Problem } from '../../base/problem.js';
import type { Tree } from '../../files/tree.js';
import type { Selection, SourceChanges } from '../../generator/documents.js';
import type { Notice } from '../../generator/model.js';
import {
  dropOldRedirects,
  isDatedRemoval,
  listChangedRetirements,
} from '../../generator/ranges/retirement-changes.js';
import type { Catalog, VersionRange } from '../../model/ecosystem.js';
import type { Retirement } from '../../model/retirement.js';
import { latestVersion } from '../../project/history/history.js';
import { openTreeAtTag, type TaggedTree } from '../../project/history/older-history.js';
import { type LoadedProject, openCatalog } from '../../project/loaded-project.js';

type Retired = ReturnType<Catalog['readRetirements']>;

function readRetired(
  { project, collection }: LoadedProject,
  tree: Tree,
  range: VersionRange,
): Retired {
  return openCatalog({ ...project, tree }, collection).readRetirements(range);
}

/** A place in a file that has changed since is a place at the tag. */
function labelWithTag({ project }: LoadedProject, problem: Problem, tag: string): Problem {
  const { file } = problem;
  const now = project.tree.read(file.path);
  const isSame = (isProblem(now) ? now.file : now)?.text === file.text;
  return isSame ? problem : { ...problem, file: { ...file, path: `${file.path}@${tag}` } };
}

/** Undefined for an end of a selection that is no release. */
function openEnd(loaded: LoadedProject, version: string | null): TaggedTree | string | undefined {
  return version === null ? undefined : openTreeAtTag(loaded, version);
}

/** What is retired at the end of a selection. Without a tag the working tree stands for that. */
function readFinalRetirements(
  loaded: LoadedProject,
  { from, to }: Selection,
  end?: TaggedTree,
): Retired {
  const range = { from: from ?? undefined, to: to ?? undefined };
  if (!end) return loaded.catalog.readRetirements(range);
  const { retirements, warnings } = readRetired(loaded, end.tree, range);
  return { retirements, warnings: warnings.map((one) => labelWithTag(loaded, one, end.tag)) };
}

function ifOpen(end: TaggedTree | string | undefined): TaggedTree | undefined {
  return typeof end === 'string' ? undefined : end;
}

export function listRetiredAtEnd(loaded: LoadedProject, selection: Selection): Retirement[] {
  if (!loaded.catalog.hasItems) return [];
  return readFinalRetirements(loaded, selection, ifOpen(openEnd(loaded, selection.to))).retirements;
}

/** What the working tree alone tells. Git is not asked. */
export function estimateSourceChanges(loaded: LoadedProject, selection: Selection): SourceChanges {
  const { retirements } = readFinalRetirements(loaded, selection);
  return {
    retirements: dropOldRedirects(retirements, selection, loaded.config.sections.porting),
    requiresAnsible: null,
    notices: [],
  };
}

function noteMissingTag(doubt: string, reason: string): Notice {
  return { collection: null, message: `The table of retired plugins ${doubt}, because ${reason}.` };
}

/** What changed in the source between the tags at the two ends of a selection. */
export function readSourceChanges(
  loaded: LoadedProject,
  selection: Selection,
): SourceChanges & { warnings: Problem[] } {
  const { project, config, history, catalog } = loaded;
  if (!catalog.hasItems) {
    return { retirements: [], requiresAnsible: null, notices: [], warnings: [] };
  }
  const start = openEnd(loaded, selection.from);
  const end = openEnd(loaded, selection.to);
  const before = ifOpen(start)?.tree;
  const { retirements: all, warnings } = readFinalRetirements(loaded, selection, ifOpen(end));
  const retirements =
    before && all.length > 0
      ? listChangedRetirements(readRetired(loaded, before, {}).retirements, all)
      : dropOldRedirects(all, selection, config.sections.porting);
  // The newest release gets its tag only after its documents are written.
  const isEndLost = typeof end === 'string' && selection.to !== latestVersion(history);
  const notices: Notice[] = [];
  // Outside a repository there is no tag to fetch.
  if (loaded.openTags() && !retirements.every(isDatedRemoval)) {
    if (typeof start === 'string') notices.push(noteMissingTag('may include older changes', start));
    if (isEndLost) notices.push(noteMissingTag('may include later changes', end));
  }
  const requiresAnsible =
    before && !isEndLost ? findRaisedRequirement(before, ifOpen(end)?.tree ?? project.tree) : null;
  return { retirements, requiresAnsible, notices, warnings };
}
