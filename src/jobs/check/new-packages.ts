import { FILE_START, makeProblem, type Problem } from '../../base/problem.js';
import { relativePath } from '../../files/paths.js';
import { readLeniently } from '../../files/tree.js';
import { GitTree } from '../../git/git-tree.js';
import { makeFolderTest } from '../../project/packages/folders.js';
import { explainUnsetPackage, listUnsetPackages } from '../../project/packages/unset-packages.js';
import { isBareRoot, type Project } from '../../project/project.js';
import { Grader, type GradingOptions } from '../../validator/grade.js';
import { missingChangelog } from '../../validator/rules/gates/missing-changelog.js';

const MANIFEST = /\/(?:package\.json|Cargo\.toml)$/;
const PRIVATE = /"private"\s*:\s*true|^\s*publish\s*=\s*false/m;

/** The packages that a branch adds to a root's workspace or makes public, and that no changelog covers. */
export function checkNewPackages(
  root: Project,
  commit: string,
  changed: readonly string[],
  options: GradingOptions,
): Problem[] {
  const manifests = new Set(changed.filter((file) => MANIFEST.test(file)));
  if (manifests.size === 0) return [];
  // A root with a changelog covers what it does not list, and a `!` leaves a folder out on purpose.
  const isWanted = makeFolderTest([...(isBareRoot(root) ? ['**'] : []), ...root.config.packages]);
  const base = new GitTree(root.openRepository(), commit);
  const problems = listUnsetPackages(root).flatMap((unset) => {
    const file = relativePath(root.root, unset.manifest.path);
    if (
      unset.isPrivate ||
      !manifests.has(file) ||
      !isWanted(relativePath(root.root, unset.folder))
    ) {
      return [];
    }
    const before = readLeniently(base, file).text;
    if (before !== '' && !PRIVATE.test(before)) return [];
    return makeProblem(
      missingChangelog,
      unset.manifest,
      FILE_START,
      explainUnsetPackage(root, unset),
    );
  });
  return new Grader(root, options).grade(problems);
}
