import { applyEdits, type Edit, type Problem } from '../../base/problem.js';
import { type Fragment, parseFragment } from '../../project/fragments/fragments.js';

/** One fix can uncover the next problem, as a renamed section does that then stands twice. */
export const MAX_ROUNDS = 50;

/** The edits of as many fixes as do not touch each other. Several problems may share one fix. */
export function compatibleEdits(problems: readonly Problem[]): Edit[] {
  const spans = [...new Set(problems.flatMap(({ fix }) => (fix?.length ? [fix] : [])))].map(
    (fix) => ({
      fix,
      start: fix.reduce((least, { start }) => Math.min(least, start), Infinity),
      end: fix.reduce((most, { end }) => Math.max(most, end), 0),
    }),
  );
  let done = -1;
  return spans
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .flatMap(({ fix, start, end }) => {
      if (start <= done) return [];
      done = end;
      return fix;
    });
}

/** Applies fixes until none is left. A round that would leave the file unreadable is not taken. */
export function fixFragment(
  fragment: Fragment,
  problemsOf: (fragment: Fragment) => Problem[],
): Fragment {
  let current = fragment;
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const text = applyEdits(current.file.text, compatibleEdits(problemsOf(current)));
    if (text === current.file.text) return current;
    const next = parseFragment(current.file.path, { ...current.file, text });
    if (next.problem && !current.problem) return current;
    current = next;
  }
  // Fixes that never settle would change the file on every run.
  return fragment;
}
