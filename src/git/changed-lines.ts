import type { Repository } from './repository.js';

/** A run of lines that took the place of others. */
export interface Hunk {
  /** From the project's root. */
  file: string;
  removed: string[];
  added: string[];
}

/** The user's settings must not change the form of the patch, nor have a program run. */
const PLAIN_PATCH = [
  '--patch',
  '--unified=0',
  '--inter-hunk-context=0',
  '--no-prefix',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--find-renames',
  '-l100',
  '--diff-filter=MR',
  '--ignore-submodules',
  '--relative',
];

/** Git quotes a name as C does, and ends one that holds a space with a tab. */
function unquotePath(written: string): string {
  const name = written.replace(/\t$/, '');
  if (!name.startsWith('"')) return name;
  const bytes = Buffer.from(name.slice(1, -1))
    .toString('latin1')
    .replace(/\\([0-7]{3}|["\\])/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : code,
    );
  return Buffer.from(bytes, 'latin1').toString();
}

function parsePatch(patch: string): Hunk[] {
  return patch.split(/\n(?=diff --git )/).flatMap((part) => {
    const [head = '', ...hunks] = part.split('\n@@ ');
    const file = unquotePath(/\n\+\+\+ (.*)/.exec(head)?.[1] ?? '');
    return hunks.map((hunk) => {
      const lines = hunk.split('\n').slice(1);
      const pick = (mark: string): string[] =>
        lines.filter((line) => line.startsWith(mark)).map((line) => line.slice(1).trimEnd());
      return { file, removed: pick('-'), added: pick('+') };
    });
  });
}

/** What changed between two tags, in the files where a changed line matches a POSIX pattern. */
export function listHunksBetween(
  repository: Repository,
  [from, to]: readonly [string, string],
  pattern: string,
): Hunk[] {
  const ends = [`refs/tags/${from}`, `refs/tags/${to}`];
  return parsePatch(repository.run('diff-tree', '-r', ...PLAIN_PATCH, `-G${pattern}`, ...ends));
}

/** What the commit of a tag changed. A first commit, as that of a shallow clone, changed nothing. */
export function listHunksOfTag(repository: Repository, tag: string): Hunk[] {
  const commit = ['--no-commit-id', '--diff-merges=first-parent', `refs/tags/${tag}^{commit}`];
  return parsePatch(repository.run('diff-tree', '-r', ...PLAIN_PATCH, ...commit));
}
