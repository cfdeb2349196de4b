import { applyEdits, type Problem } from '../../base/problem.js';
import { nextLineStart } from '../../base/source.js';
import { changesAnything, edited, type FileChange } from '../../files/change.js';
import { isSameButForLayout } from '../../generator/existing/passages.js';
import { renderOutputs } from '../../generator/outputs.js';
import type { Fragment } from '../../project/fragments/fragments.js';
import { retireFragments } from '../../project/fragments/retire.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { updateHistory } from '../../release/history-writer.js';
import type { ReleasePlan } from '../../release/plan.js';
import { holdsUnreadWords } from '../../validator/analysis/cuts.js';
import { type IgnoreFile, makeSpentTest } from '../../validator/ignore-file.js';
import { reusedName } from '../../validator/rules/project/reused-name.js';
import { losesLetters } from '../../validator/rules/words/yaml-escape.js';

export interface ReleaseFiles {
  /** In the order in which they take effect. */
  changes: FileChange[];
  /** The rendered files among them. */
  outputs: FileChange[];
  /** The copies of fragments that hold words which the release does not show. */
  unpublished: FileChange[];
  /** Whether the history, the ignore file or the fragments change. */
  recordsAnything: boolean;
  problems: Problem[];
}

export interface ReleaseFileOptions {
  portingGuide: string | undefined;
  /** The files that `--bump` gives the version. */
  bumped: FileChange[];
  commits: boolean;
  /** The fragment that keeps `--summary`. */
  keptSummary: FileChange | undefined;
}

/** The ignore file without its lines for released fragments, which would be errors from now on. */
function pruneIgnoreFile({ file, lines }: IgnoreFile, { releases }: ReleasePlan): FileChange[] {
  if (!file) return [];
  const isSpent = makeSpentTest(releases);
  const spent = lines.filter((line) => line.rule !== reusedName && isSpent(line));
  const edits = spent.map(({ start, end }) => ({
    start,
    end: nextLineStart(file.text, end),
    text: '',
  }));
  return edits.length === 0 ? [] : [edited(file, applyEdits(file.text, edits))];
}

/** A hook may have formatted what an earlier run wrote, and would refuse it anew each time. */
function keepFormatting(change: FileChange): FileChange {
  const { before, after } = change;
  const isFormatted = before && after && isSameButForLayout(before.text, after.text);
  return isFormatted ? { ...change, after: before } : change;
}

/** Every change to a file that a release makes. Nothing is written yet. */
export function planFiles(
  loaded: LoadedProject,
  plan: ReleasePlan,
  ignore: IgnoreFile,
  options: ReleaseFileOptions,
): ReleaseFiles {
  const { project, config, history } = loaded;
  const { version } = plan.release;
  const rendered = renderOutputs(loaded, plan.releases, { portingGuide: options.portingGuide });
  const outputs =
    options.commits && plan.before ? rendered.changes.map(keepFormatting) : rendered.changes;
  const withDroppedWords = new Set(plan.warnings.map(({ file }) => file));
  const holdsUnpublished = (fragment: Fragment): boolean =>
    withDroppedWords.has(fragment.file) ||
    holdsUnreadWords(fragment, config.sections) ||
    losesLetters(fragment, config.sections);
  const { copies, unpublished, removals } = retireFragments(
    project,
    version,
    plan.taken,
    holdsUnpublished,
  );
  const recorded = updateHistory(history, plan.releases, config);
  const clearing = [...pruneIgnoreFile(ignore, plan), ...removals];
  // The history is the point of no return. A second run writes again what comes before it, and
  // finishes what comes after it, since that is still to be seen in the tree. A changelog comes
  // after it: a release there that the history lacks would count as one that people wrote.
  const changes = [
    ...options.bumped,
    ...(options.keptSummary ? [options.keptSummary] : []),
    ...copies,
    ...unpublished,
    recorded,
    ...outputs,
    ...clearing,
  ];
  const problems = [...rendered.warnings, ...rendered.dropped];
  return {
    changes,
    outputs,
    unpublished,
    recordsAnything: [recorded, ...clearing].some(changesAnything),
    problems,
  };
}
