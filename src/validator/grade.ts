import { FraglogError } from '../base/failure.js';
import { byCodePoint } from '../base/order.js';
import { asWarning, isError, type Problem } from '../base/problem.js';
import type { Rule } from '../base/rule.js';
import { counted } from '../base/text.js';
import type { RuleSetting } from '../project/config/config-schema.js';
import type { Config } from '../project/config/config.js';
import type { Project } from '../project/project.js';
import { IgnoreFile } from './ignore-file.js';

/** The config's word on a rule, or undefined where the problem's own severity stands. */
function findSetting(config: Config | undefined, rule: Rule): RuleSetting | undefined {
  const isOffByDefault = rule.family === 'convention' && config?.ansibleConventions === false;
  return config?.rules.get(rule.id) ?? (isOffByDefault ? 'off' : undefined);
}

export function isOn(config: Config, rule: Rule): boolean {
  return findSetting(config, rule) !== 'off';
}

function byPlace(a: Problem, b: Problem): number {
  return (
    (a.file.path === b.file.path ? 0 : byCodePoint(a.file.path, b.file.path)) ||
    a.range.start - b.range.start
  );
}

/** One long text may have thousands of problems at one place. */
const REPEATS_SOUGHT = 20;

/** For problems in the order of their places. Two readers of one file may find the same fault. */
function isFirstOfKind(problem: Problem, index: number, sorted: readonly Problem[]): boolean {
  for (let before = index - 1; before >= index - REPEATS_SOUGHT; before -= 1) {
    const other = sorted[before];
    if (!other || byPlace(other, problem) !== 0) break;
    if (other.rule === problem.rule && other.message === problem.message) return false;
  }
  return true;
}

export interface GradingOptions {
  strict?: boolean | undefined;
  /**
   * The work deletes or replaces text, so a rule that protects words cannot be lowered or ignored.
   */
  guardsWords?: boolean | undefined;
}

/**
 * The one place that grades problems: the config's settings, the ignore file, `--strict`, and the
 * order.
 */
export class Grader {
  readonly ignore: IgnoreFile;
  private readonly config: Config | undefined;

  constructor(
    project: Project | undefined,
    private readonly options: GradingOptions = {},
  ) {
    this.config = project?.config;
    this.ignore = new IgnoreFile(project);
  }

  private gradeOne(problem: Problem): Problem | undefined {
    const setting = findSetting(this.config, problem.rule) ?? problem.severity;
    const isGuarded = this.options.guardsWords && problem.rule.family === 'loss';
    if (!isGuarded && (setting === 'off' || this.ignore.hides(problem))) return undefined;
    const staysError = isGuarded && isError(problem);
    const severity = this.options.strict || staysError || setting === 'error' ? 'error' : 'warning';
    return severity === problem.severity ? problem : { ...problem, severity };
  }

  /** What is to be reported, in reading order. */
  grade(problems: readonly Problem[]): Problem[] {
    const graded = problems.flatMap((problem) => this.gradeOne(problem) ?? []);
    return graded.sort(byPlace).filter(isFirstOfKind);
  }

  /**
   * The same, with the faults of the ignore file itself. `findStale` runs once its lines have been
   * put to use.
   */
  gradeWithIgnoreFile(
    problems: readonly Problem[],
    findStale: (ignore: IgnoreFile) => Problem[] = () => [],
  ): Problem[] {
    const graded = this.grade(problems);
    return [...graded, ...this.grade([...this.ignore.malformed, ...findStale(this.ignore)])].sort(
      byPlace,
    );
  }

  /**
   * For what only foretells a release: the problems that would stop that are warnings here, unless
   * strict.
   */
  gradeAsWarnings(problems: readonly Problem[]): Problem[] {
    if (this.options.strict) return this.pass(problems);
    return this.grade(problems).map(asWarning);
  }

  /**
   * The warnings of work that may go on. An error stops it. `notices` are warnings that have no
   * place in a file.
   */
  pass(problems: readonly Problem[], notices: readonly { message: string }[] = []): Problem[] {
    const graded = this.grade(problems);
    const errors = graded.filter(isError);
    const refused = this.options.strict ? notices.map(({ message }) => ` ${message}`) : [];
    const count = errors.length + refused.length;
    if (count === 0) return graded;
    const message = `stopped by ${counted(count, 'problem')}; nothing was changed${refused.length > 0 ? '.' : ''}`;
    throw new FraglogError(message + refused.join(''), errors, 'lint');
  }
}
