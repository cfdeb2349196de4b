import { globTest } from '../../base/globs.js';
import type { Project } from '../../project/project.js';

const NEVER_CODE = [
  '**/{README,LICENSE,LICENCE,COPYING}*',
  '**/*.license',
  '**/.{gitkeep,keep,gitignore,gitattributes}',
];

/** Tells whether a change to a path, from the project's root, needs a fragment. */
export function fragmentNeedTest({
  ecosystem: { codePaths },
  config: { check },
}: Project): (path: string) => boolean {
  const isUsual = !check.always && check.paths === undefined;
  const isIncluded = check.always ? () => true : globTest(check.paths ?? codePaths.paths);
  const isExcepted = globTest([
    ...check.ignore,
    ...(isUsual ? [...NEVER_CODE, ...codePaths.except] : []),
  ]);
  return (path) => isIncluded(path) && !isExcepted(path);
}
