import { oncePerKey } from '../../base/once.js';
import type { Problem } from '../../base/problem.js';
import { relativePath } from '../../files/paths.js';
import { listChangedPaths } from '../../git/changed-paths.js';
import { Repository } from '../../git/repository.js';
import type { Project } from '../../project/project.js';
import { findOldFragments } from '../../validator/analysis/old-fragments.js';
import { Grader, type GradingOptions } from '../../validator/grade.js';
import { toProblem } from '../../validator/rule-definition.js';
import {
  explainOldFragment,
  foreignFragment,
} from '../../validator/rules/project/foreign-fragment.js';

/** Another tool's fragments that the branch brings. They may lie outside the project that they are for. */
export function checkOldFragments(
  projects: readonly Project[],
  commit: string,
  options: GradingOptions,
): Problem[] {
  const listChanged = oncePerKey((top) => {
    const repository = Repository.open(top, projects[0]?.options.gitEnv);
    return new Set(listChangedPaths(repository, commit, undefined, ['.']));
  });
  return projects.flatMap((project) => {
    const problems = findOldFragments(project)
      .filter(({ file, top }) => listChanged(projects, top).has(relativePath(top, file.path)))
      .map((old) => toProblem(foreignFragment, explainOldFragment(old)));
    return problems.length === 0 ? [] : new Grader(project, options).grade(problems);
  });
}
