import path from 'node:path';
import type { CheckOptions } from '../../api/options.js';
import type { Problem } from '../../base/problem.js';
import { mapWithProgress } from '../../base/progress.js';
import { isSameCode } from '../../collector/python/same-code.js';
import { mergeBase } from '../../git/branch.js';
import { listChangedPaths } from '../../git/changed-paths.js';
import { openPackages, withPackageName } from '../../loader/open-packages.js';
import { openProject } from '../../loader/open-project.js';
import { readVersionFacts } from '../../planner/version-facts.js';
import { readFragments } from '../../project/fragments/fragments.js';
import { fragmentStates } from '../../project/fragments/states.js';
import { type LoadedProject, loadProject } from '../../project/loaded-project.js';
import type { Project } from '../../project/project.js';
import type { PendingChanges } from '../../release/pending-changes.js';
import { readBranchDiff } from '../../validator/gates/branch-diff.js';
import { surveyBranch } from '../../validator/gates/survey-branch.js';
import { listWithdrawn } from '../../validator/gates/taken-back.js';
import { Grader } from '../../validator/grade.js';
import { FragmentLinter, type LintScope } from '../../validator/linter.js';
import { runChecks } from '../../validator/rule-definition.js';
import { listRules } from '../../validator/rule-table.js';
import { auditBranch } from './audit-branch.js';
import { checkOldFragments } from './brought-fragments.js';
import { checkNewPackages } from './new-packages.js';

export interface BranchOptions extends CheckOptions {
  /** Waives the need for a fragment, and nothing else. */
  skipFragment?: boolean | undefined;
  /** The commit to compare with, where the caller has found it. It outranks `base`. */
  mergeBase?: string | undefined;
  /** Whether the caller's report goes to a file, which then is no change. */
  receivesOutput?: (file: string) => boolean;
}

/** What a branch brings to one changelog. */
export interface Contribution {
  /** Of a package, at a root that lists them. */
  name?: string;
  loaded: LoadedProject;
  brought: PendingChanges;
}

export interface CheckOutcome {
  problems: Problem[];
  contributions: Contribution[];
  /** How many files differ from the base. */
  changedFiles: number;
  /** The branch deletes a pending fragment, so the verdict depends on the commits that brought it. */
  needsHistory: boolean;
}

function checkProject(project: Project, commit: string, options: BranchOptions): CheckOutcome {
  const loaded = loadProject(project);
  const { history } = loaded;
  const diff = readBranchDiff(
    loaded,
    project.openRepository(),
    commit,
    isSameCode,
    options.receivesOutput,
  );
  const states = fragmentStates(project, history, readFragments(project));
  const facts = readVersionFacts(loaded);
  const branch = surveyBranch(diff, states, facts, options.skipFragment ?? false);
  const touched = new Set(diff.changes.map((change) => path.join(project.root, change.path)));
  const scope: LintScope = {
    isReported: (file) => touched.has(file),
    readReleases: () => history.releases,
  };
  const problems = [
    ...new FragmentLinter(project).lint(states, scope),
    ...runChecks(listRules(project), 'branch', branch),
    ...auditBranch(diff, states, facts),
  ];
  const unannounced = branch.fresh.flatMap(({ offering }) => offering ?? []);
  const brought = { states: branch.own, unannounced };
  return {
    problems: new Grader(project, options).gradeWithIgnoreFile(problems),
    contributions: [{ loaded, brought }],
    changedFiles: diff.changes.length,
    needsHistory: listWithdrawn(diff).length > 0 && branch.listCode().length > 0,
  };
}

/** The gate for a pull request. At a root that lists packages, each that changed is asked. */
export function checkBranch(options: BranchOptions): CheckOutcome {
  const project = openProject(options);
  const repository = project.openRepository();
  const commit = options.mergeBase ?? mergeBase(repository, options.base);
  const packages = openPackages(project, true);
  const old = checkOldFragments(packages?.map((one) => one.project) ?? [project], commit, options);
  if (!packages) {
    const outcome = checkProject(project, commit, options);
    return { ...outcome, problems: [...outcome.problems, ...old] };
  }
  const changed = listChangedPaths(repository, commit, undefined, ['.']);
  const touched = packages.filter(
    ({ folder }) => folder === '.' || changed.some((file) => file.startsWith(`${folder}/`)),
  );
  const outcomes = mapWithProgress('Checking packages', touched, (listedPackage) => {
    const outcome = withPackageName(listedPackage, () =>
      checkProject(listedPackage.project, commit, options),
    );
    return {
      ...outcome,
      contributions: outcome.contributions.map((one) => ({ ...one, name: listedPackage.name })),
    };
  });
  return {
    problems: [
      ...outcomes.flatMap(({ problems }) => problems),
      ...old,
      ...checkNewPackages(project, commit, changed, options),
    ],
    contributions: outcomes.flatMap(({ contributions }) => contributions),
    changedFiles: new Set(changed).size,
    needsHistory: outcomes.some(({ needsHistory }) => needsHistory),
  };
}
