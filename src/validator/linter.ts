import { listPluginNames } from '../collector/names.js';
import type { Problem } from '../base/problem.js';
import { allInlines } from '../markup/text-tree.js';
import type { Fragment } from '../project/fragments/fragments.js';
import { type FragmentState, isPending } from '../project/fragments/states.js';
import type { Project } from '../project/project.js';
import { RULES } from './rule-list.js';
import { addDescriptionProblems, addNameProblems } from './rules/add-format.js';
import { backtickProblems } from './rules/backticks.js';
import { cveProblems } from './rules/cve.js';
import { duplicateProblems } from './rules/duplicates.js';
import { entryFormatProblems } from './rules/entry-format.js';
import { backupProblem, fileNameProblems, reusedName } from './rules/file-names.js';
import { groupBy } from '../base/order.js';
import type { Release } from '../model/changes.js';
import { listMarkProblems } from './rules/list-marks.js';
import { nameClashProblems } from './rules/name-clashes.js';
import { yamlEscapeProblems } from './rules/yaml-escape.js';
import { markupProblems } from './rules/markup.js';
import { type Names, scopeProblems } from '../ansible/rules/scope-findings.js';
import { structureProblems } from './rules/structure.js';
import { truncationProblems } from './rules/truncation.js';
import { isOn } from './grade.js';
import { loadMarkup, type Markup, type Text, listProse } from './prose.js';

/** No real fragment holds more, and a generated one would bury its errors under warnings. */
const MAX_TEXTS_FOR_CONVENTIONS = 10_000;

/** Runs the rules on fragments. Its problems have their default severity; `graded` applies the config. */
export class FragmentLinter {
  private names: Names | undefined;

  private constructor(
    private readonly project: Project,
    private readonly markup: Markup,
    private readonly checksConventions: boolean,
  ) {}

  /** With `errorsOnly`, conventions are checked only if the config makes an error of one. */
  static async of(project: Project, errorsOnly = false): Promise<FragmentLinter> {
    const { config } = project;
    const isWanted = (rule: string): boolean =>
      errorsOnly ? config.rules.get(rule) === 'error' : isOn(config, rule);
    const checksConventions = [...RULES].some(
      ([rule, { family }]) => family === 'convention' && isWanted(rule),
    );
    return new FragmentLinter(project, await loadMarkup(config.fragmentMarkup), checksConventions);
  }

  private readonly namesOf = (): Names => {
    const { root, kind } = this.project;
    return (this.names ??=
      kind === 'other' ? new Map<string, Set<string>>() : listPluginNames({ root, kind }));
  };

  private textProblems(text: Text, checksConventions: boolean): Problem[] {
    if (text.role === 'unknown') return [];
    const cut = truncationProblems(text);
    // What is left of a cut text would only raise false alarms.
    if (cut.some(({ severity }) => severity === 'error')) return cut;
    const parsed = this.markup.parse(text.node.text);
    const escapes = yamlEscapeProblems(text);
    const faults = [
      ...cut,
      ...escapes,
      ...listMarkProblems(text, parsed),
      ...markupProblems(text, parsed, this.markup),
    ];
    if (
      !checksConventions ||
      parsed.faults.length > 0 ||
      text.role === 'trivial' ||
      text.role === 'summary'
    )
      return faults;
    const inlines = allInlines(parsed.blocks);
    const backticks = backtickProblems(text, inlines);
    if (text.role === 'description')
      return [...faults, ...backticks, ...addDescriptionProblems(text)];
    return [
      ...faults,
      ...backticks,
      ...entryFormatProblems(text, parsed, inlines),
      ...scopeProblems(text, this.namesOf),
      ...cveProblems(text, inlines, this.project.config.sections),
    ];
  }

  textsOf({ file, root }: Fragment): Text[] {
    return listProse(file, root, this.project.config.sections);
  }

  /** The problems that a fragment has on its own. */
  problemsOf(fragment: Fragment, texts = this.textsOf(fragment)): Problem[] {
    const backup = backupProblem(fragment);
    const own = [
      ...structureProblems(fragment, this.project.config.sections),
      ...texts.flatMap((text, index) =>
        this.textProblems(text, this.checksConventions && index < MAX_TEXTS_FOR_CONVENTIONS),
      ),
    ];
    if (backup) return [backup, ...own.filter(({ rule }) => RULES.get(rule)?.family === 'loss')];
    if (!this.checksConventions) return own;
    const isPublished = texts.some(({ role }) => role === 'entry' || role === 'description');
    const isReleaseFragment = texts.some(({ role }) => role === 'summary');
    return [
      ...own,
      ...addNameProblems(fragment),
      ...(isPublished && !isReleaseFragment ? fileNameProblems(fragment) : []),
    ];
  }

  /** Of two texts that define one name, the one that was not asked about counts as the first. */
  clashProblems(
    texts: Text[],
    isReported: (file: string) => boolean,
    readReleases: () => readonly Release[],
  ): Problem[] {
    if (this.markup.name !== 'rst') return [];
    const groups = groupBy(texts, ({ file }) => isReported(file.path));
    return nameClashProblems(
      [...(groups.get(false) ?? []), ...(groups.get(true) ?? [])],
      readReleases,
    );
  }

  /** Lints the fragments that `isReported` picks. The others count only as what those may repeat. */
  lint(
    states: readonly FragmentState[],
    isReported: (file: string) => boolean,
    readReleases: () => readonly Release[],
  ): Problem[] {
    const pending = states
      .filter(isPending)
      .map(({ fragment }) => ({ fragment, texts: this.textsOf(fragment) }));
    const texts = pending.flatMap((each) => (backupProblem(each.fragment) ? [] : each.texts));
    // A refresh carries edits of released fragments into the history, so none of them is skipped.
    const reused = this.project.config.refresh.fragments
      ? []
      : states.filter(({ skipped, heldBy }) => skipped && !heldBy);
    return [
      ...pending.flatMap((each) =>
        isReported(each.fragment.file.path) ? this.problemsOf(each.fragment, each.texts) : [],
      ),
      ...duplicateProblems(texts, ({ file }) => isReported(file.path)),
      ...this.clashProblems(texts, isReported, readReleases),
      ...reused.map(reusedName),
    ].filter(({ file }) => isReported(file.path));
  }
}
