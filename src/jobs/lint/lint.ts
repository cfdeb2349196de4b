import path from 'node:path';
import type { LintOptions } from '../../api/options.js';
import { FraglogError } from '../../base/failure.js';
import { dropRepeats, groupBy } from '../../base/order.js';
import type { Problem } from '../../base/problem.js';
import { mapWithProgress } from '../../base/progress.js';
import { edited } from '../../files/change.js';
import { readSource, readStats } from '../../files/folder.js';
import { isWithin, realPath, relativePath } from '../../files/paths.js';
import { refuseMissingFile } from '../../files/tree.js';
import { applyChanges } from '../../files/write.js';
import { openPackages } from '../../loader/open-packages.js';
import { openProject } from '../../loader/open-project.js';
import {
  type Fragment,
  parseFragment,
  readFragment,
  readFragments,
} from '../../project/fragments/fragments.js';
import { type FragmentState, fragmentStates, isPending } from '../../project/fragments/states.js';
import { LazyHistory } from '../../project/history/lazy-history.js';
import { makeNestedFinder } from '../../project/packages/nested.js';
import { fragmentsFolder, historyPath, type Project } from '../../project/project.js';
import { findStrays, withoutReleased } from '../../validator/analysis/strays.js';
import { fixFragment } from '../../validator/fixes/apply.js';
import { Grader } from '../../validator/grade.js';
import type { IgnoreLine } from '../../validator/ignore-file.js';
import { FragmentLinter, type LintScope } from '../../validator/linter.js';
import { isFragmentRule } from '../../validator/rule-table.js';
import { makeLinkFinder } from './entry-links.js';

export interface LintOutcome {
  problems: Problem[];
  /** How many fragments were linted. */
  checked: number;
  /** The files that `fix` changed. */
  fixed: string[];
}

/** The fragments that the user named. One in the fragments folder goes by its listed path. */
function readNamedFragments(
  project: Project,
  files: readonly string[],
  listed: Fragment[],
): Fragment[] {
  const home = fragmentsFolder(project);
  const known = new Map(listed.map((fragment) => [fragment.file.path, fragment]));
  const fragments = files.flatMap((name) => {
    const given = path.resolve(project.options.cwd ?? '.', name);
    if (!readStats(given)) return [parseFragment(given, refuseMissingFile(given))];
    if (realPath(given) === realPath(home)) return listed;
    if (realPath(path.dirname(given)) !== realPath(home)) {
      return [parseFragment(given, readSource(given, project.config.markup.maxFragmentBytes))];
    }
    const file = path.join(home, path.basename(given));
    return [known.get(file) ?? readFragment(project, file)];
  });
  return dropRepeats(fragments, ({ file }) => file.path);
}

/** Mends each fragment by itself, then what they have against each other, and saves the result. */
function writeFixes(
  project: Project,
  linter: FragmentLinter,
  states: FragmentState[],
  scope: LintScope,
): { fragments: Fragment[]; fixed: string[] } {
  const grader = new Grader(project);
  const checkAlone = (fragment: Fragment): Problem[] =>
    grader.grade(linter.checkFragment(fragment));
  const mended = mapWithProgress('Fixing fragments', states, (state) => {
    const isMendable = isPending(state) && scope.isReported(state.fragment.file.path);
    return {
      ...state,
      changes: state.changes,
      before: state.fragment,
      fragment: isMendable ? fixFragment(state.fragment, checkAlone) : state.fragment,
    };
  });
  const mutual = groupBy(grader.grade(linter.checkTogether(mended, scope)), ({ file }) => file);
  const results = mended.map(({ before, fragment }) => ({
    before,
    after: fixFragment(fragment, ({ file }) => mutual.get(file) ?? []),
  }));
  const changes = results
    .filter(({ before, after }) => before !== after)
    .map(({ before, after }) => edited(before.file, after.file.text));
  applyChanges(changes);
  return {
    fragments: results.map(({ after }) => after),
    fixed: changes.map((change) => change.path),
  };
}

/** Without `files`, the whole of it. */
function lintOne(project: Project, files: readonly string[], options: LintOptions): LintOutcome {
  const isWhole = files.length === 0;
  const listed = readFragments(project);
  const targets = isWhole ? listed : readNamedFragments(project, files, listed);
  const targetPaths = new Set(targets.map(({ file }) => file.path));
  // A file from elsewhere is linted for itself; it need not fit in with the pending ones.
  const isAtHome = targets.some(({ file }) => path.dirname(file.path) === fragmentsFolder(project));
  const fragments = [...new Set([...(isAtHome ? listed : []), ...targets])];
  const strays = isWhole ? findStrays(project) : [];
  const history = new LazyHistory(project);
  const releases = history.readReleasesListing([...fragments, ...strays].map(({ name }) => name));
  const scope: LintScope = {
    isReported: (file) => targetPaths.has(file),
    readReleases: history.readReleases,
  };

  // Only a fix is worth the time that git takes.
  const findLink = options.fix ? makeLinkFinder(project, options) : undefined;
  const linter = new FragmentLinter(project, false, findLink);
  const states = fragmentStates(project, { releases }, fragments);
  const fixes = options.fix ? writeFixes(project, linter, states, scope) : undefined;
  const current = fixes ? fragmentStates(project, { releases }, fixes.fragments) : states;
  const problems = [
    ...linter.lint(current, scope),
    ...linter.checkProject(withoutReleased(project, strays, releases)),
    ...history.warnings,
  ];
  const historyFile = historyPath(project);
  const wasChecked = (line: IgnoreLine): boolean =>
    isFragmentRule(line.rule) &&
    line.path !== historyFile &&
    (isWhole || targetPaths.has(line.path));
  return {
    problems: new Grader(project, options).gradeWithIgnoreFile(problems, (ignore) =>
      ignore.stale(wasChecked),
    ),
    checked: targets.length,
    fixed: fixes?.fixed ?? [],
  };
}

/** Each named file goes by the config of its own project, where that lies further down. */
function assignFiles(project: Project, files: readonly string[]): [Project, string[]][] {
  const findNested = makeNestedFinder(project.tree);
  const findOwner = (name: string): string | undefined => {
    const file = path.resolve(project.options.cwd ?? '.', name);
    return isWithin(project.root, file) ? findNested(relativePath(project.root, file)) : undefined;
  };
  return Array.from(groupBy(files, findOwner), ([folder, own]) => {
    if (folder === undefined) return [project, own];
    const nested = openProject({ ...project.options, cwd: path.join(project.root, folder) });
    return [{ ...nested, options: project.options }, own];
  });
}

export function lintProject(options: LintOptions): LintOutcome {
  if (options.pr !== undefined && !options.fix) {
    throw new FraglogError('the option "pr" works only with "fix"');
  }
  const root = openProject(options);
  const { files = [] } = options;
  const packages = files.length > 0 ? [] : (openPackages(root) ?? []);
  // A root without a changelog still has a config to lint.
  const whole = new Set([root, ...packages.map(({ project }) => project)]);
  const outcomes =
    files.length > 0
      ? assignFiles(root, files).map(([project, own]) => lintOne(project, own, options))
      : mapWithProgress('Linting packages', [...whole], (project) => lintOne(project, [], options));
  return {
    problems: outcomes.flatMap(({ problems }) => problems),
    checked: outcomes.reduce((sum, { checked }) => sum + checked, 0),
    fixed: outcomes.flatMap(({ fixed }) => fixed),
  };
}
