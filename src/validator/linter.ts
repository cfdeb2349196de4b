import { once } from '../base/once.js';
import type { Problem } from '../base/problem.js';
import { mapWithProgress } from '../base/progress.js';
import type { Rule } from '../base/rule.js';
import type { Markup } from '../markup/markups.js';
import { allInlines } from '../markup/text-tree.js';
import type { Sections } from '../model/sections.js';
import type { Fragment } from '../project/fragments/fragments.js';
import { type FragmentState, isPending } from '../project/fragments/states.js';
import { openCatalog } from '../project/loaded-project.js';
import { historyPath, type Project } from '../project/project.js';
import { yamlSyntaxRule } from '../yaml/read/syntax-rule.js';
import { repairSyntax } from './fixes/repair-syntax.js';
import { withholdStyleFixes } from './fixes/withhold.js';
import { isOn } from './grade.js';
import { listProse, type Text } from './prose.js';
import {
  hasCheck,
  type LinkFinder,
  type PendingSubject,
  type RuleContext,
  runChecks,
  type TextSubject,
} from './rule-definition.js';
import { listRules } from './rule-table.js';
import { isBackup } from './rules/project/backup-fragment.js';

/** No real fragment holds more, and a generated one would bury its errors under warnings. */
const MAX_TEXTS_FOR_CONVENTIONS = 10_000;

/**
 * Runs the rules on fragments. Its problems have their default severity, and are still to be
 * graded.
 */
export class FragmentLinter {
  private readonly rules: readonly Rule[];
  private readonly textRules: readonly Rule[];
  private readonly textRulesWithoutConventions: readonly Rule[];
  private readonly fragmentRules: readonly Rule[];
  private readonly surroundings: RuleContext;
  private readonly isAtListingRoot: boolean;

  /** With `errorsOnly`, a convention is checked only if the config makes an error of it. */
  constructor(
    private readonly project: Project,
    errorsOnly = false,
    findLink: LinkFinder = () => undefined,
  ) {
    const { config } = project;
    const isWanted = (rule: Rule): boolean =>
      errorsOnly ? config.rules.get(rule.id) === 'error' : isOn(config, rule);
    this.rules = listRules(project).filter(
      (rule) => rule.family !== 'convention' || isWanted(rule),
    );
    this.textRules = this.rules.filter((rule) => hasCheck(rule, 'text'));
    this.textRulesWithoutConventions = this.textRules.filter(
      ({ family }) => family !== 'convention',
    );
    this.fragmentRules = this.rules.filter((rule) => hasCheck(rule, 'fragment'));
    this.isAtListingRoot =
      config.packages.length > 0 &&
      config.source.settings.sections === undefined &&
      !project.tree.inspect(historyPath(project));
    const { listNames } = openCatalog(project);
    this.surroundings = { listNames, tree: project.tree, findLink };
  }

  private checkText(text: Text, index: number): Problem[] {
    if (text.role === 'unknown') return [];
    const { markup, sections } = this.project.config;
    const subject = readText(text, markup, sections, this.surroundings);
    const hasConventions =
      (text.role === 'entry' || text.role === 'description') &&
      subject.parsed.faults.length === 0 &&
      index < MAX_TEXTS_FOR_CONVENTIONS;
    return runChecks(
      hasConventions ? this.textRules : this.textRulesWithoutConventions,
      'text',
      subject,
    );
  }

  private listTexts({ file, root }: Fragment): Text[] {
    return listProse(file, root, this.project.config.sections);
  }

  /** The problems that a fragment has on its own. */
  checkFragment(fragment: Fragment, texts = this.listTexts(fragment)): Problem[] {
    const { name, file, root, problem } = fragment;
    const { sections } = this.project.config;
    const { isAtListingRoot } = this;
    const problems = [
      ...(problem ? [withRepair(problem)] : []),
      ...(root
        ? runChecks(this.fragmentRules, 'fragment', {
            name,
            file,
            root,
            texts,
            sections,
            isAtListingRoot,
          })
        : []),
      ...texts.flatMap((text, index) => this.checkText(text, index)),
    ];
    // A backup file is to go as a whole, so only what would cost words matters in it.
    if (isBackup(name)) return problems.filter(({ rule }) => rule.family === 'loss');
    return withholdStyleFixes(problems);
  }

  /** The problems that fragments have with each other, and with the history. */
  checkTogether(states: readonly FragmentState[], scope: LintScope, texts?: Text[]): Problem[] {
    const subject = {
      ...scope,
      config: this.project.config,
      states,
      texts: texts ?? states.filter(isPending).flatMap(({ fragment }) => this.listTexts(fragment)),
    };
    return runChecks(this.rules, 'pending', subject).filter(({ file }) =>
      scope.isReported(file.path),
    );
  }

  lint(states: readonly FragmentState[], scope: LintScope): Problem[] {
    // Two flat lists take far less memory than a list for each fragment.
    const problems: Problem[] = [];
    const published: Text[] = [];
    mapWithProgress('Linting fragments', states.filter(isPending), ({ fragment }) => {
      const texts = this.listTexts(fragment);
      const own = scope.isReported(fragment.file.path) ? this.checkFragment(fragment, texts) : [];
      for (const problem of own) problems.push(problem);
      for (const text of isBackup(fragment.name) ? [] : texts) published.push(text);
    });
    return problems.concat(this.checkTogether(states, scope, published));
  }

  checkProject(strays: Fragment[]): Problem[] {
    return runChecks(this.rules, 'project', { project: this.project, strays });
  }
}

export type LintScope = Pick<PendingSubject, 'isReported' | 'readReleases'>;

function withRepair(problem: Problem): Problem {
  const fix =
    problem.fix ?? (problem.rule === yamlSyntaxRule ? repairSyntax(problem.file) : undefined);
  return fix ? { ...problem, fix } : problem;
}

const NO_SURROUNDINGS: RuleContext = {
  listNames: () => new Map(),
  tree: undefined,
  findLink: () => undefined,
};

export function readText(
  text: Text,
  markup: Markup,
  sections: Sections,
  { listNames, tree, findLink }: RuleContext = NO_SURROUNDINGS,
): TextSubject {
  const parsed = markup.parse(text.node.text);
  const { file, node, section, role } = text;
  return {
    file,
    node,
    section,
    role,
    parsed,
    inlines: once(() => allInlines(parsed.blocks)),
    markup,
    sections,
    listNames,
    tree,
    findLink,
  };
}
