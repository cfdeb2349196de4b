import path from 'node:path';
import type { Problem } from '../base/problem.js';
import { changesSince, mergeBase } from '../git/branch.js';
import { readFragments } from '../project/fragments/fragments.js';
import { Repository } from '../git/repository.js';
import type { ProjectOptions } from '../project/options.js';
import { fragmentStates, isPending } from '../project/fragments/states.js';
import { openProject } from '../project/project.js';
import { FragmentLinter } from '../validator/linter.js';
import { newContentProblems } from '../ansible/rules/new-content.js';
import { globTest } from '../validator/gates/code-paths.js';
import { missingFragment, sharedFragment } from '../validator/gates/pull-request.js';
import { breakingProblems } from '../validator/gates/release-gate.js';
import { unlessFailed } from '../base/attempt.js';
import { finalVersion } from '../model/versions.js';
import { findComingVersion, findNextVersion } from '../release/next-version.js';
import { formatScope } from '../ansible/rules/scope-findings.js';
import { Grader } from '../validator/grade.js';
import { pathsNeedingFragment } from '../validator/gates/changed-code.js';
import { type Branch, BranchContent } from '../validator/gates/branch-work.js';
import {
  type FragmentWork,
  fragmentWork,
  strayFragments,
} from '../validator/gates/branch-fragments.js';
import type { Material } from './shared/pending.js';
import { readVersionFacts } from './shared/version-facts.js';
import { readWorkspace, type Workspace } from '../project/workspace.js';

export interface CheckOptions extends ProjectOptions {
  /** The branch that the work is to be merged into. */
  base?: string | undefined;
  /** Waives the need for a fragment, and nothing else. */
  skipFragment?: boolean | undefined;
  /** The commit to compare with, where the caller has found it. It outranks `base`. */
  mergeBase?: string | undefined;
}

export interface CheckOutcome {
  problems: Problem[];
  workspace: Workspace;
  /** What the branch brings to the changelog. */
  brought: Material;
  /** How many files differ from the base. */
  changedFiles: number;
}

async function openBranch(options: CheckOptions): Promise<Branch> {
  const project = await openProject(options);
  const repository = Repository.open(project.root);
  const base = options.mergeBase ?? mergeBase(repository, options.base);
  const workspace = readWorkspace(project);
  const content = new BranchContent(workspace, repository, base);
  return { workspace, content, changes: content.withUnstagedMoves(changesSince(repository, base)) };
}

/** Changed code needs a fragment in a file of its own. */
function needProblems(
  { workspace, content }: Branch,
  code: readonly string[],
  { own, added }: FragmentWork,
): Problem[] {
  if (code.length === 0) return [];
  const { sections } = workspace.config;
  const owner = code.map((file) => content.ownerOf(file)).find(Boolean);
  const scope = owner && formatScope(owner.name, owner.type);
  if (added.length > 0) return added.map((text) => sharedFragment(text, sections, scope));
  return own.length > 0 ? [] : [missingFragment(content.now(code[0]!), code, sections, scope)];
}

/** The gate for a pull request. */
export async function checkBranch(options: CheckOptions): Promise<CheckOutcome> {
  const branch = await openBranch(options);
  const { workspace, content, changes } = branch;
  const { project, config, history } = workspace;
  const states = fragmentStates(project, history, readFragments(project));
  const pending = states.filter(isPending);
  const touched = new Set(changes.map((change) => path.join(project.root, change.path)));
  const work = fragmentWork(branch, states);
  const isIgnored = globTest(config.check.ignore);
  const fresh = content.newContent(changes.filter((change) => !isIgnored(change.path)));
  const announced = pending.map((state) => state.changes);
  const { versions } = config;
  const facts = readVersionFacts(workspace);
  const minor = unlessFailed(() =>
    finalVersion(versions, findNextVersion(versions, facts, 'minor').version),
  );
  const announcing = newContentProblems(
    fresh,
    announced,
    history,
    config,
    minor ?? 'COMING_VERSION',
  );
  const coming = findComingVersion(versions, facts);
  const edited = pending.filter(({ fragment }) => touched.has(fragment.file.path));
  const found = [
    ...(await FragmentLinter.of(project)).lint(
      states,
      (file) => touched.has(file),
      () => history.releases,
    ),
    ...strayFragments(branch),
    ...announcing.filter(({ rule }) => !(options.skipFragment && rule === 'missing-add')),
    ...(options.skipFragment
      ? []
      : needProblems(branch, pathsNeedingFragment(branch, fresh), work)),
    ...(coming ? breakingProblems(history, config, coming, edited) : []),
  ];
  return {
    problems: new Grader(project, options).gradeWithIgnoreFile(found),
    workspace,
    brought: { states: work.own, unannounced: fresh.flatMap(({ plugin }) => plugin ?? []) },
    changedFiles: changes.length,
  };
}
