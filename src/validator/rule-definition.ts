import type { Edit, Problem, Range } from '../base/problem.js';
import type { Rule, Severity } from '../base/rule.js';
import type { SourceFile } from '../base/source.js';
import type { FileChange } from '../files/change.js';
import type { Tree } from '../files/tree.js';
import type { RenderedOutputs } from '../generator/outputs.js';
import type { Markup } from '../markup/markups.js';
import type { Inline, ParsedText } from '../markup/text-tree.js';
import type { EarlyRequirement, StaleLock } from '../model/bump.js';
import type { Release } from '../model/changes.js';
import type { NewContent, PluginNames } from '../model/ecosystem.js';
import type { Sections } from '../model/sections.js';
import type { Config } from '../project/config/config.js';
import type { Fragment } from '../project/fragments/fragments.js';
import type { FragmentState } from '../project/fragments/states.js';
import type { History, HistoryFormat } from '../project/history/history.js';
import type { LoadedProject } from '../project/loaded-project.js';
import type { Project } from '../project/project.js';
import type { VersionFacts } from '../release/next-version.js';
import type { PendingChanges } from '../release/pending-changes.js';
import type { ReleasePlan } from '../release/plan.js';
import type { YamlNode, YamlPair } from '../yaml/node.js';
import { editScalar } from './fixes/quote.js';
import { locateInFile, type Text } from './prose.js';

/** What a check found. The rule gives it its id, and as a rule its severity. */
export interface Finding {
  file: SourceFile;
  range: Range;
  message: string;
  fix?: Edit[] | undefined;
  /** Where this case weighs less than the rule does, or more. */
  severity?: Severity;
}

/** The address of the pull request that an entry belongs to. */
export type LinkFinder = (text: Text) => string | undefined;

/** What the rules can ask about the project of a text. */
export interface RuleContext {
  listNames: () => PluginNames;
  /** The project's files. A text of the history is read without them. */
  tree: Tree | undefined;
  findLink: LinkFinder;
}

/** One piece of prose, read. */
export interface TextSubject extends Text, RuleContext {
  parsed: ParsedText;
  /** Every inline node. */
  inlines: () => Inline[];
  markup: Markup;
  sections: Sections;
}

/** A fragment whose YAML parses. */
export interface FragmentSubject {
  name: string;
  file: SourceFile;
  root: YamlNode;
  texts: Text[];
  sections: Sections;
  /** Its project lists packages, and shows no sign of a changelog of its own. */
  isAtListingRoot: boolean;
}

/** The fragments folder as a whole. */
export interface PendingSubject {
  config: Config;
  states: readonly FragmentState[];
  /** Those of every pending fragment. */
  texts: Text[];
  /** Whether the user asked about a file. The others count only as what it may repeat. */
  isReported: (file: string) => boolean;
  readReleases: () => readonly Release[];
}

export interface ProjectSubject {
  project: Project;
  /** Files outside the fragments folder that read as fragments, and that no release holds. */
  strays: Fragment[];
}

export interface HistorySubject extends HistoryFormat {
  history: History;
  /** Whether the project's source has a documented item of this very name. */
  isOffered: (item: { type: string; name: string }) => boolean;
}

/** One release of changelog.yaml, as written. */
export interface RecordSubject extends HistorySubject {
  version: string;
  pair: YamlPair;
}

/** The work in hand, set against its merge base. */
export interface BranchSubject {
  loaded: LoadedProject;
  facts: VersionFacts;
  /** The need for a fragment is waived. */
  skipsFragment: boolean;
  /** The changed paths that users must be told about. It compares each file, so ask last. */
  listCode: () => string[];
  /** The fragments that the branch brings. */
  own: FragmentState[];
  /** The texts that it added to the fragments of others. */
  added: Text[];
  pending: FragmentState[];
  /** The pending fragments that it changed. */
  edited: FragmentState[];
  fresh: NewContent[];
  strays: Fragment[];
}

/** A release that is worked out, whether or not it is to be cut. */
export interface PlanSubject {
  loaded: LoadedProject;
  facts: VersionFacts;
  pending: PendingChanges;
  plan: ReleasePlan;
}

export interface CutSubject extends PlanSubject {
  /** The run has something to record, to bump or to commit. */
  hasWork: boolean;
  isCumulative: boolean;
  isTagging: boolean;
  staleLocks: StaleLock[];
  /** Those of the whole workspace. */
  earlyRequirements: readonly EarlyRequirement[];
  /** The files that `--bump` writes. Undefined without the flag. */
  bumped: readonly FileChange[] | undefined;
}

/** A release that is about to be tagged. */
export interface TagSubject {
  loaded: LoadedProject;
  version: string;
  pending: PendingChanges;
  strays: Fragment[];
  rendered: RenderedOutputs;
}

/** What a rule can look at. `lint` runs the first four, and `lint-changelog-yaml` the next two. */
export interface Subjects {
  text: TextSubject;
  fragment: FragmentSubject;
  pending: PendingSubject;
  project: ProjectSubject;
  history: HistorySubject;
  record: RecordSubject;
  branch: BranchSubject;
  plan: PlanSubject;
  cut: CutSubject;
  tag: TagSubject;
}

export type CheckPhase = keyof Subjects;
type Checks = { [Each in CheckPhase]?: (subject: Subjects[Each]) => Finding[] };

export interface CheckedRule<Id extends string = string> extends Rule<Id> {
  check: Checks;
  /** Its `text` check runs on the history's texts too. */
  coversHistory?: boolean;
  /** What its `text` check finds would make the later rules raise false alarms. */
  isFinal?: boolean;
}

export function defineRule<const Id extends string>(rule: CheckedRule<Id>): CheckedRule<Id> {
  return rule;
}

export function hasCheck(rule: Rule, stage: CheckPhase): rule is CheckedRule {
  return (rule as Partial<CheckedRule>).check?.[stage] !== undefined;
}

export function found(
  file: SourceFile,
  { start, end }: Range,
  message: string,
  fix?: Edit[],
): Finding {
  return { file, range: { start, end }, message, fix };
}

/** The range and the edits are offsets into the text's value. */
export function foundInText(
  text: Text,
  { start, end }: Range,
  message: string,
  edits?: Edit[],
): Finding {
  const fix = edits && editScalar(text.file.text, text.node, edits);
  return found(text.file, locateInFile(text, start, end), message, fix);
}

export function toProblem(rule: Rule, { file, range, message, fix, severity }: Finding): Problem {
  return { rule, severity: severity ?? rule.severity, file, range, message, fix };
}

export function runChecks<Each extends CheckPhase>(
  rules: readonly Rule[],
  stage: Each,
  subject: Subjects[Each],
): Problem[] {
  const problems: Problem[] = [];
  for (const rule of rules) {
    if (!hasCheck(rule, stage)) continue;
    const findings = rule.check[stage]?.(subject) ?? [];
    for (const finding of findings) problems.push(toProblem(rule, finding));
    if (rule.isFinal && findings.length > 0) break;
  }
  return problems;
}
