import picomatch from 'picomatch';
import type { Project } from '../../project/project.js';

const NEVER_CODE = [
  '**/{README,LICENSE,LICENCE,COPYING}*',
  '**/*.license',
  '**/.{gitkeep,keep,gitignore,gitattributes}',
];
function matchAny(globs: readonly string[]): (path: string) => boolean {
  const withContents = globs
    .map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
    .flatMap((glob) => (glob ? [glob, `${glob}/**`] : '**'));
  // The s flag lets a glob match a file name that holds a line break.
  return globs.length === 0
    ? () => false
    : picomatch(withContents, { dot: true, flags: 's', windows: false });
}

/**
 * A glob that matches a folder covers all that is in it, and one that starts with `!` takes paths
 * out again.
 */
export function globTest(globs: readonly string[]): (path: string) => boolean {
  const exceptions = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const wanted = globs.filter((glob) => !glob.startsWith('!'));
  const isWanted = matchAny(wanted.length === 0 && exceptions.length > 0 ? ['**'] : wanted);
  const isExcepted = matchAny(exceptions);
  return (path) => isWanted(path) && !isExcepted(path);
}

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
