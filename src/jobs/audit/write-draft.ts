import path from 'node:path';
import type { Change } from '../../ansible/audit/change.js';
import { draftSections } from '../../ansible/audit/draft.js';
import { FraglogError } from '../../base/failure.js';
import { isError } from '../../base/problem.js';
import { makeSource } from '../../base/source.js';
import { createUnlessTaken } from '../../files/write.js';
import { parseFragment } from '../../project/fragments/fragments.js';
import { listNumberedNames } from '../../project/fragments/names.js';
import { fragmentText } from '../../project/fragments/retire.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { fragmentsFolder } from '../../project/project.js';
import { fixFragment } from '../../validator/fixes/apply.js';
import { Grader } from '../../validator/grade.js';
import { FragmentLinter } from '../../validator/linter.js';

/** Writes one new fragment, and gives its path. It never replaces a file. */
export function writeDraft(
  { project, config, history }: LoadedProject,
  changes: readonly Change[],
): string {
  const released = new Set(history.releases.flatMap(({ fragments }) => fragments));
  const text = fragmentText(config, draftSections(changes, config));
  const linter = new FragmentLinter(project);
  const names = listNumberedNames('audit');
  for (;;) {
    const name = names.next().value;
    const file = path.join(fragmentsFolder(project), name);
    if (released.has(name) || project.tree.inspect(file)) continue;
    const draft = fixFragment(parseFragment(file, makeSource(file, text)), (one) =>
      linter.checkFragment(one),
    );
    const errors = new Grader(undefined).grade(linter.checkFragment(draft)).filter(isError);
    if (errors.length > 0) {
      throw new FraglogError(
        'the draft would not pass lint, so nothing was written; announce the changes with "fraglog new"',
        errors,
      );
    }
    if (createUnlessTaken(draft.file)) return file;
  }
}
