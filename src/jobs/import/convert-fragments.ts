import path from 'node:path';
import { once } from '../../base/once.js';
import { groupBy } from '../../base/order.js';
import { isError, isProblem, type Problem } from '../../base/problem.js';
import { mapWithProgress } from '../../base/progress.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import type { FileChange } from '../../files/change.js';
import { readStats } from '../../files/folder.js';
import { refuseLargeFile } from '../../files/tree.js';
import { extractWords, isSubsequence } from '../../generator/existing/passages.js';
import type { OldEntry, OldFragment } from '../../importers/importer.js';
import {
  extractChanges,
  type Fragment,
  parseFragment,
  readFragments,
} from '../../project/fragments/fragments.js';
import { listNumberedNames, listTakenNames } from '../../project/fragments/names.js';
import { fragmentText } from '../../project/fragments/retire.js';
import { fragmentStates, isPending } from '../../project/fragments/states.js';
import { readHistory } from '../../project/history/history.js';
import { fragmentsFolder } from '../../project/project.js';
import { refuseImport } from '../../starter/not-imported.js';
import { Grader } from '../../validator/grade.js';
import { FragmentLinter } from '../../validator/linter.js';
import type { YamlOut } from '../../yaml/write/emit.js';
import { type ConvertedEntry, convertEntry } from './convert-entry.js';
import type { ImportTarget } from './set-up.js';

const MAX_STEM_LENGTH = 80;

export interface Conversion {
  converted: Set<OldFragment>;
  /** The new fragments. */
  changes: FileChange[];
  problems: Problem[];
}

/** Makes the fragments of one project. */
class FragmentMaker {
  private readonly linter: FragmentLinter;
  private readonly grader: Grader;
  private readonly present: Map<string, Fragment>;
  private readonly taken: Set<string>;

  constructor(private readonly destination: ImportTarget) {
    const { project } = destination;
    const history = readHistory(project);
    const pending = fragmentStates(project, history, readFragments(project)).filter(isPending);
    this.linter = new FragmentLinter(project, true);
    this.grader = new Grader(project, { guardsWords: true });
    this.present = new Map(pending.map(({ fragment }) => [fragment.name, fragment]));
    this.taken = listTakenNames(project, history);
  }

  /**
   * Whether a run that was cut short has written this fragment. If it has removed some of the old
   * files since, its fragment says more than those that are left.
   */
  private isWritten(name: string, text: string, old: SourceFile): boolean {
    const file = this.present.get(name)?.file;
    if (!file || file.text === text) return file !== undefined;
    const changedAt = (each: SourceFile): number => readStats(each.path)?.mtimeMs ?? 0;
    return (
      changedAt(file) >= changedAt(old) &&
      isSubsequence(extractWords(text), extractWords(file.text))
    );
  }

  private chooseName(stem: string, text: string, old: SourceFile): string {
    const safe =
      stem
        .replace(/[^\p{L}\p{N}_.-]+/gu, '-')
        .replace(/^[.-]+/, '')
        .slice(0, MAX_STEM_LENGTH) || 'change';
    const names = listNumberedNames(safe);
    for (;;) {
      const name = names.next().value;
      if (this.isWritten(name, text, old) || !this.taken.has(name.toLowerCase())) {
        return name;
      }
    }
  }

  private compose(entries: readonly ConvertedEntry[], comments: readonly string[]): string {
    const { config } = this.destination.project;
    const sections = Array.from(
      groupBy(entries, ({ section }) => section),
      ([section, own]): [string, YamlOut] => {
        const texts = own.map(({ text }) => text);
        return [section, section === config.sections.summary ? texts.join('\n\n') : texts];
      },
    );
    const head = comments.map((comment) => `${comment}\n`).join('');
    return fragmentText(config, new Map(sections)).replace('\n', () => `\n${head}`);
  }

  private findOtherSummary(name: string): string | undefined {
    const { config } = this.destination.project;
    return [...this.present.values()].find(
      (other) => other.name !== name && extractChanges(config, other).summary !== undefined,
    )?.name;
  }

  /** The new file, and what is to be said about it. Any error keeps it from being written. */
  make(
    { stem, comments = [] }: OldFragment,
    entries: readonly [OldEntry, ...OldEntry[]],
  ): { change?: FileChange; problems: Problem[] } {
    const results = entries.map((entry) => convertEntry(entry, this.destination));
    const refusals = results.filter(isProblem);
    if (refusals.length > 0) return { problems: refusals };
    const converted = results.flatMap((result) => (isProblem(result) ? [] : result));
    const text = this.compose(converted, comments);
    const [{ file: old, start }] = entries;
    const name = this.chooseName(stem, text, old);
    this.taken.add(name.toLowerCase());
    const file = makeSource(path.join(fragmentsFolder(this.destination.project), name), text);
    const { maxFragmentBytes } = this.destination.project.config.markup;
    const fragment = parseFragment(
      file.path,
      Buffer.byteLength(text) > maxFragmentBytes
        ? refuseLargeFile(file.path, maxFragmentBytes)
        : file,
    );
    const causes = this.grader
      .grade(this.linter.checkFragment(fragment))
      .filter(isError)
      .map(({ message }) => message);
    const rival = entries.some(({ kind }) => kind === 'summary')
      ? this.findOtherSummary(name)
      : undefined;
    if (rival !== undefined) {
      causes.push(`a release has one summary, and ${rival} already has it; move this text there`);
    }
    if (causes.length > 0) {
      return {
        problems: causes.map((cause) => refuseImport(old, start, `${cause}; then import again`)),
      };
    }
    return {
      change: this.present.has(name)
        ? undefined
        : { path: file.path, before: undefined, after: file },
      problems: converted.flatMap(({ warnings }) => warnings),
    };
  }
}

/** A release has one summary, so the fragments that hold a part of it become one. */
function joinSummaries(fragments: readonly OldFragment[]): OldFragment[][] {
  const findRoot = (fragment: OldFragment): string | undefined =>
    fragment.entries.find(({ kind }) => kind === 'summary')?.project.root;
  return [...groupBy(fragments, (fragment) => findRoot(fragment) ?? fragment).values()];
}

/** Each old fragment is converted for all of its packages, or for none. */
export function convertFragments(
  fragments: readonly OldFragment[],
  destinations: ReadonlyMap<string, ImportTarget>,
): Conversion {
  const makers = new Map(
    Array.from(destinations, ([root, destination]) => [
      root,
      once(() => new FragmentMaker(destination)),
    ]),
  );
  const conversion: Conversion = { converted: new Set(), changes: [], problems: [] };
  mapWithProgress('Converting fragments', joinSummaries(fragments), (group) => {
    const whole: OldFragment = {
      stem: group[0]?.stem ?? '',
      entries: group.flatMap(({ entries }) => entries),
      files: [],
      comments: group.flatMap(({ comments = [] }) => comments),
    };
    const results = Array.from(groupBy(whole.entries, ({ project }) => project.root)).flatMap(
      ([root, [first, ...rest]]) => {
        const maker = makers.get(root)?.();
        if (!maker || !first) throw new Error(`no project was set up in ${root}`);
        return maker.make(whole, [first, ...rest]);
      },
    );
    const problems = results.flatMap((result) => result.problems);
    const reported = problems.some(isError) ? problems.filter(isError) : problems;
    // Each of its packages has the same to say.
    conversion.problems.push(
      ...new Map(
        reported.map((problem) => [
          `${problem.file.path}:${problem.range.start}:${problem.message}`,
          problem,
        ]),
      ).values(),
    );
    if (problems.some(isError)) return;
    conversion.changes.push(...results.flatMap(({ change }) => change ?? []));
    for (const fragment of group) conversion.converted.add(fragment);
  });
  return conversion;
}
