import { AUDIT_RULES, unannouncedBreakRule } from '../../ansible/audit/audit-rules.js';
import type { Change, ChangedItem, NotCompared } from '../../ansible/audit/change.js';
import { type ChangeBlock, dropEchoes, foldChanges } from '../../ansible/audit/fold-changes.js';
import {
  type ChangeProblem,
  isChangeProblem,
  type JudgedChange,
} from '../../ansible/audit/judge-changes.js';
import { nameSubject } from '../../ansible/audit/phrase-change.js';
import { groupBy } from '../../base/order.js';
import { toPosition } from '../../base/source.js';
import { counted } from '../../base/text.js';
import type { AuditOutcome } from './audit.js';

/** From this many plugins on, the same change takes one line. */
const MANY = 3;
const CAVEAT =
  'The comparison is based on documentation, so a corrected doc can look like a change.';
const COMPARED =
  "Compared: plugins with their documented options and requirements, roles' argument specs and defaults, meta/runtime.yml, and the dependencies in galaxy.yml.";
const NEVER_COMPARED =
  "A module's code, its return values, and constraints between options are not compared.";

/** What the text needs to show problems beside their changes. */
interface Marking {
  listProblems: (change: Change) => ChangeProblem[];
  show: (file: string) => string;
}

function nameSubjects(subjects: readonly ChangedItem[]): string {
  if (subjects.length === 1) return subjects.map(nameSubject).join();
  const noun = subjects.every(({ type }) => type === 'role') ? 'role' : 'plugin';
  return `${counted(subjects.length, noun)}: ${subjects.map(({ name }) => name).join(', ')}`;
}

function makeMarking({ problems, changes }: AuditOutcome, show: Marking['show']): Marking {
  const pairs = problems
    .filter(isChangeProblem)
    .flatMap((problem) => problem.changes.map((change) => ({ change, problem })));
  // The line of a new required option also tells that it is new.
  const required = new Map(
    changes.filter(({ kind }) => kind === 'required-option-added').map((one) => [one.after, one]),
  );
  const byChange = groupBy(pairs, ({ change }) => required.get(change.after) ?? change);
  return { listProblems: (change) => byChange.get(change)?.map((one) => one.problem) ?? [], show };
}

/** A break that is not announced has a rule to say so. */
function describeStanding(change: JudgedChange, { listProblems }: Marking): string {
  const rules = AUDIT_RULES.filter((rule) => listProblems(change).some((one) => one.rule === rule));
  const isTold = change.isAnnounced || rules.some((rule) => rule === unannouncedBreakRule);
  return (isTold ? '' : ' (not announced)') + rules.map(({ id }) => ` [${id}]`).join('');
}

/** Only what has a problem needs to be found. */
function describePlaces(changes: readonly Change[], { listProblems, show }: Marking): string {
  const places = changes
    .flatMap((change) => listProblems(change).slice(0, 1))
    .map(({ file, range }) => `${show(file.path)}:${toPosition(file, range.start).line}`);
  const [first, ...others] = new Set(places);
  if (first === undefined) return '';
  return `, at ${first}${others.length > 0 ? ` and ${others.length} more` : ''}`;
}

function listBlockLines(block: ChangeBlock<JudgedChange>, marking: Marking): string[] {
  const lines = block.lines.flatMap(({ sentence, changes }) => {
    const [first] = changes;
    if (!first) return [];
    const text = sentence + describePlaces(changes, marking) + describeStanding(first, marking);
    return { text, isBreaking: first.isBreaking };
  });
  const breaking = lines.filter(({ isBreaking }) => isBreaking);
  const lead = breaking.length > 0 ? 'no break: ' : '';
  return [
    `  ${nameSubjects(block.subjects)}`,
    ...breaking.map(({ text }) => `    ${text}`),
    ...lines.filter(({ isBreaking }) => !isBreaking).map(({ text }) => `    ${lead}${text}`),
  ];
}

/** Each cause once. */
function listNotCompared(all: readonly NotCompared[]): string[] {
  return [...groupBy(all, ({ reason }) => reason)].flatMap(([reason, group]) =>
    group.length === 1
      ? `  ${nameSubjects(group)}: ${reason}`
      : [`  ${nameSubjects(group)}`, `    ${reason}`],
  );
}

/** What each rule wants, once. */
function listAdvice(problems: readonly ChangeProblem[]): string[] {
  return AUDIT_RULES.flatMap((rule) => {
    const own = problems.filter((problem) => problem.rule === rule);
    return Array.from(
      groupBy(own, ({ advice }) => advice),
      ([advice, group]) =>
        `  ${counted(group.length, group[0]?.severity ?? 'warning')} [${rule.id}]: ${advice}`,
    );
  });
}

function addTitle(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines];
}

function describeEnd(ref: string | undefined, version: string | undefined): string {
  if (ref === undefined) return `the working tree${version === undefined ? '' : ` (${version})`}`;
  return version === undefined || ref.includes(version) ? ref : `${ref} (${version})`;
}

function describeTally(told: readonly JudgedChange[], isWhole: boolean): string {
  if (told.length === 0) return isWhole ? 'no changes' : 'no changes in what could be compared';
  const breaking = told.filter(({ isBreaking }) => isBreaking);
  const unannounced = told.filter(({ isAnnounced }) => !isAnnounced);
  return `${counted(told.length, 'change')}, ${breaking.length} breaking, ${unannounced.length} not announced`;
}

/**
 * For a maintainer before a release: a block for each plugin, with the problems of its changes.
 * `show` turns an absolute path into the one that the reader is to get.
 */
export function listAuditLines(outcome: AuditOutcome, show: (file: string) => string): string[] {
  const { collection, from, to, notCompared, notices, problems } = outcome;
  const told = dropEchoes(outcome.changes);
  const marking = makeMarking(outcome, show);
  const blocks = foldChanges(told, {
    many: MANY,
    describe: (change) => change.isBreaking + describeStanding(change, marking),
  }).sort((a, b) => Number(a.subjects.length > 1) - Number(b.subjects.length > 1));
  const listBlocks = (isBreaking: boolean): string[] =>
    blocks
      .filter(({ lines }) => lines.some(({ changes }) => changes[0]?.isBreaking) === isBreaking)
      .flatMap((block) => listBlockLines(block, marking));
  const range = `from ${from.ref} to ${describeEnd(to.ref, to.version)}`;
  return [
    `${collection ?? 'The collection'}, ${range}: ${describeTally(told, notCompared.length === 0)}.`,
    told.length === 0 ? COMPARED : CAVEAT,
    NEVER_COMPARED,
    ...notices,
    ...addTitle('Can break a playbook', listBlocks(true)),
    ...addTitle('Other changes', listBlocks(false)),
    ...addTitle(`Not compared (${notCompared.length})`, listNotCompared(notCompared)),
    ...addTitle('What to do', listAdvice(problems.filter(isChangeProblem))),
  ];
}

/** Those that the text does not show beside a change. */
export function listOtherProblems({ problems }: AuditOutcome): AuditOutcome['problems'] {
  return problems.filter((problem) => !isChangeProblem(problem));
}
