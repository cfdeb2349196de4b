import { applyEdits, type Problem } from '../../base/problem.js';
import { nextLineStart } from '../../base/source.js';
import { edited, type FileChange } from '../../files/change.js';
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

/** The changes to a project's own files, in the order in which they take effect. */
export interface ReleaseFiles {
  /** A second run writes these again. */
  copies: FileChange[];
  /** The point of no return. A second run finishes what comes after it, since that is still to be seen in the tree. */
  history: FileChange;
  /** They come after the history: a release there that it lacks would count as one that people wrote. */
  outputs: FileChange[];
  /** The fragments, and their lines in the ignore file. */
  removals: FileChange[];
  /** Those of the copies that hold words which the release does not show. */
  unpublished: FileChange[];
  problems: Problem[];
}

export interface ReleaseFileOptions {
  portingGuide: string | undefined;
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
  return {
    copies: [...(options.keptSummary ? [options.keptSummary] : []), ...copies, ...unpublished],
    history: updateHistory(history, plan.releases, config),
    outputs,
    removals: [...pruneIgnoreFile(ignore, plan), ...removals],
    unpublished,
    problems: [...rendered.warnings, ...rendered.dropped],
  };
}

/** The changes of several projects, with all of one stage before any of the next. */
export function orderChanges(all: readonly ReleaseFiles[]): FileChange[] {
  return (['copies', 'history', 'outputs', 'removals'] as const).flatMap((stage) =>
    all.flatMap((files) => files[stage]),
  );
}
