import picomatch from 'picomatch';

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
