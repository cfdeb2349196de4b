import path from 'node:path';
import { edited, type FileChange } from '../files/change.js';
import { FraglogError } from '../base/failure.js';
import { realPath } from '../files/paths.js';
import type { Problem } from '../base/problem.js';
import { readSource, readStats } from '../files/folder.js';
import {
  type Fragment,
  parseFragment,
  maxFragmentBytes,
  readFragment,
  readFragments,
} from '../project/fragments/fragments.js';
import { parseHistory, readHistoryFile } from '../project/history/history.js';
import { fragmentStates, isPending } from '../project/fragments/states.js';
import { fragmentsFolder, historyPath, openProject, type Project } from '../project/project.js';
import { fixFragment } from '../validator/fixes/apply.js';
import { FragmentLinter } from '../validator/linter.js';
import { groupBy } from '../base/order.js';
import { once } from '../base/once.js';
import type { Release } from '../model/changes.js';
import { isFragmentRule } from '../validator/rule-list.js';
import { configKeyProblems } from '../validator/rules/config-keys.js';
import { strayProblems, withoutReleased } from '../validator/rules/stray.js';
import { Grader } from '../validator/grade.js';
import type { LintOptions } from './shared/types.js';

export interface LintOutcome {
  problems: Problem[];
  /** How many fragments were linted. */
  checked: number;
  /** The files that `fix` changed. */
  fixed: string[];
}

/** A name that YAML writes as it is, so that a search of the history's text finds it. */
const SIMPLE_NAME = /^[\w.+-]+\.ya?ml$/;
const SIMPLE_NAMES = /[\s"',[]([\w.+-]+\.ya?ml)/g;

/** Reads the history only as far as a question needs it. A broken one must not keep fragments from being linted. */
class LazyHistory {
  readonly warnings: Problem[] = [];

  constructor(private readonly project: Project) {}

  private attempt<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FraglogError)) throw error;
      this.warnings.push(
        ...error.causes.map((problem): Problem => ({ ...problem, severity: 'warning' })),
      );
      return undefined;
    }
  }

  private readonly readFile = once(() => this.attempt(() => readHistoryFile(this.project)));

  readonly readReleases = once((): Release[] => {
    const file = this.readFile();
    return (file && this.attempt(() => parseHistory(file, this.project.config).releases)) ?? [];
  });

  /** The releases, unless it is plain that none lists any of these names. */
  readReleasesListing(names: string[]): Release[] {
    const mentioned = new Set(
      Array.from(this.readFile()?.text.matchAll(SIMPLE_NAMES) ?? [], (match) => match[1]),
    );
    return names.some((name) => mentioned.has(name) || !SIMPLE_NAME.test(name))
      ? this.readReleases()
      : [];
  }
}

/** The fragments that the user named. One in the fragments folder goes by the path that a listing gives it. */
function namedFragments(
  project: Project,
  files: readonly string[],
  listed: Fragment[],
): Fragment[] {
  const home = fragmentsFolder(project);
  const known = new Map(listed.map((fragment) => [fragment.file.path, fragment]));
  const fragments = files.flatMap((name) => {
    const given = path.resolve(project.options.cwd ?? '.', name);
    if (!readStats(given)) throw new FraglogError(`there is no file ${name}; check the path`);
    if (realPath(given) === realPath(home)) return listed;
    if (realPath(path.dirname(given)) !== realPath(home))
      return [parseFragment(given, readSource(given, maxFragmentBytes(project.config)))];
    const file = path.join(home, path.basename(given));
    return [known.get(file) ?? readFragment(project, file)];
  });
  return [...new Map(fragments.map((fragment) => [fragment.file.path, fragment])).values()];
}

async function writeFixes(
  project: Project,
  linter: FragmentLinter,
  fragments: Fragment[],
  findClashes: (fragments: Fragment[]) => Problem[],
): Promise<Map<Fragment, Fragment>> {
  const grader = new Grader(project);
  const problemsOf = (fragment: Fragment): Problem[] => grader.grade(linter.problemsOf(fragment));
  const alone = fragments.map((before) => ({ before, after: fixFragment(before, problemsOf) }));
  const clashes = groupBy(
    grader.grade(findClashes(alone.map(({ after }) => after))),
    ({ file }) => file,
  );
  const results = new Map(
    alone
      .map(
        ({ before, after }) =>
          [before, fixFragment(after, ({ file }) => clashes.get(file) ?? [])] as const,
      )
      .filter(([before, after]) => before !== after),
  );
  const changes: FileChange[] = Array.from(results, ([before, after]) =>
    edited(before.file, after.file.text),
  );
  (await import('../files/write.js')).applyChanges(changes);
  return results;
}

export async function lintProject(options: LintOptions): Promise<LintOutcome> {
  const project = await openProject(options);
  const linter = await FragmentLinter.of(project);
  const listed = readFragments(project);
  const isWhole = !options.files?.length;
  const targets = isWhole ? listed : namedFragments(project, options.files!, listed);
  const targetPaths = new Set(targets.map(({ file }) => file.path));
  const isTarget = (file: string): boolean => targetPaths.has(file);
  // A file from elsewhere is linted for itself; it need not fit in with the pending ones.
  const context = targets.some(({ file }) => path.dirname(file.path) === fragmentsFolder(project))
    ? listed
    : [];
  const fragments = [...new Set([...context, ...targets])];

  const strays = isWhole ? strayProblems(project) : [];
  const lazyHistory = new LazyHistory(project);
  const names = [...fragments, ...strays].map(({ file }) => path.basename(file.path));
  const history = { releases: lazyHistory.readReleasesListing(names) };
  let states = fragmentStates(project, history, fragments);
  const mendable = options.fix
    ? states
        .filter(isPending)
        .map(({ fragment }) => fragment)
        .filter(({ file }) => isTarget(file.path))
    : [];
  const others = states
    .filter((state) => isPending(state) && !isTarget(state.fragment.file.path))
    .map(({ fragment }) => fragment);
  const findClashes = (own: Fragment[]): Problem[] => {
    const texts = [...others, ...own].flatMap((fragment) => linter.textsOf(fragment));
    return linter.clashProblems(texts, isTarget, lazyHistory.readReleases);
  };
  const mended =
    mendable.length > 0
      ? await writeFixes(project, linter, mendable, findClashes)
      : new Map<Fragment, Fragment>();
  if (mended.size > 0)
    states = fragmentStates(
      project,
      history,
      fragments.map((fragment) => mended.get(fragment) ?? fragment),
    );

  const found = [
    ...linter.lint(states, isTarget, lazyHistory.readReleases),
    ...withoutReleased(project, strays, history.releases),
    ...configKeyProblems(project.config),
    ...lazyHistory.warnings,
  ];
  const historyFile = historyPath(project);
  const problems = new Grader(project, options).gradeWithIgnoreFile(found, (ignore) =>
    ignore.stale(
      (line) =>
        isFragmentRule(line.rule) && line.path !== historyFile && (isWhole || isTarget(line.path)),
    ),
  );
  return {
    problems,
    checked: targets.length,
    fixed: Array.from(mended.keys(), ({ file }) => file.path),
  };
}
