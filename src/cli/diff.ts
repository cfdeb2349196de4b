import { structuredPatch } from 'diff';
import { visible } from '../base/text.js';
import { changesAnything, type FileChange } from '../files/change.js';

/** Past this many changed lines, finding the shortest diff costs more than it is worth. */
const MAX_EDIT_LENGTH = 4000;

function wholeFile(sign: string, text: string): string[] {
  if (text === '') return [];
  const lines = text.split('\n').map((line) => sign + line);
  return text.endsWith('\n') ? lines.slice(0, -1) : [...lines, '\\ No newline at end of file'];
}

function computeHunks(
  before: string,
  after: string,
): NonNullable<ReturnType<typeof structuredPatch>>['hunks'] {
  const options = { context: 3, maxEditLength: MAX_EDIT_LENGTH };
  const patch =
    before && after ? structuredPatch('', '', before, after, '', '', options) : undefined;
  if (patch) return patch.hunks;
  const removed = wholeFile('-', before);
  const added = wholeFile('+', after);
  const count = (lines: string[]): number => lines.filter((line) => !line.startsWith('\\')).length;
  return [
    {
      oldStart: before ? 1 : 0,
      oldLines: count(removed),
      newStart: after ? 1 : 0,
      newLines: count(added),
      lines: [...removed, ...added],
    },
  ];
}

function hasLines({ before, after }: FileChange): boolean {
  return Boolean(before?.text || after?.text);
}

/** Only git's own header can tell of an empty file. It would claim a hunk that followed it. */
function describeEmptyFile(
  { path, before }: FileChange,
  formatPath: (file: string) => string,
): string[] {
  return [
    visible(`diff --git a/${formatPath(path)} b/${formatPath(path)}`),
    `${before ? 'deleted' : 'new'} file mode 100644`,
  ];
}

/** A unified diff, which `git apply` and `patch -p1` take. */
export function formatDiff(
  all: readonly FileChange[],
  formatPath: (file: string) => string,
): string {
  const changes = all.filter(changesAnything);
  return changes
    .filter(hasLines)
    .flatMap(({ path, before, after }) => [
      visible(`--- ${before ? `a/${formatPath(path)}` : '/dev/null'}`),
      visible(`+++ ${after ? `b/${formatPath(path)}` : '/dev/null'}`),
      ...computeHunks(before?.text ?? '', after?.text ?? '').flatMap(
        ({ oldStart, oldLines, newStart, newLines, lines }) => [
          `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
          ...lines.map((line) => line.replace(/[^\t\r]+|\r(?!$)/g, visible)),
        ],
      ),
    ])
    .concat(
      changes
        .filter((change) => !hasLines(change))
        .flatMap((change) => describeEmptyFile(change, formatPath)),
    )
    .map((line) => `${line}\n`)
    .join('');
}
