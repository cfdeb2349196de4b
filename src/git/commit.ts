import { posix } from 'node:path';
import { FraglogError, ProgramFailure } from '../base/failure.js';
import { realPath, relativePath } from '../files/paths.js';
import type { Repository } from './repository.js';
import { runGit } from './run.js';

interface Uncommitted {
  path: string;
  /** The index lacks the file's present state. */
  isUnstaged: boolean;
}

/** Those of the files, given by absolute paths, that differ from HEAD. */
export function listUncommitted(repository: Repository, files: readonly string[]): Uncommitted[] {
  const { root, prefix } = repository;
  const realRoot = realPath(root);
  const own = new Set(
    files
      .flatMap((file) => [relativePath(root, file), relativePath(realRoot, realPath(file))])
      .map((file) => posix.join(prefix, file))
      .filter((file) => !file.startsWith('../')),
  );
  // A workspace's lock file and a sibling's manifest lie outside the project.
  const outside = [...own].filter((file) => !file.startsWith(prefix));
  const scope = ['.', ...outside.map((file) => `:(top,literal)${file}`)];
  return repository
    .fields('status', '--porcelain', '-z', '--no-renames', '--untracked-files=all', '--', ...scope)
    .filter((line) => own.has(line.slice(3)))
    .map((line) => ({
      path: posix.relative(`/${prefix}`, `/${line.slice(3)}`),
      isUnstaged: line[1] !== ' ',
    }));
}

/**
 * A hook may be what refuses, and any of its lines may be the reason, so the failure carries them
 * all.
 */
async function runWithHooks(repository: Repository, args: string[], input?: string): Promise<void> {
  const { status, output, complaint } = await runGit(repository, args, input);
  if (status === 0) return;
  const transcript = `${output.toString()}${complaint}`.trimEnd();
  throw new ProgramFailure(`git ${args[0]} failed`, transcript);
}

/** Runs a command on exactly these files, however many they are and however they are named. */
async function runOnFiles(
  repository: Repository,
  files: readonly Uncommitted[],
  ...args: string[]
): Promise<void> {
  if (files.length === 0) return;
  const list = files
    .map(({ path }) => `${/^:|[*?[\\]/.test(path) ? ':(literal)' : ''}${path}\0`)
    .join('');
  await runWithHooks(repository, [...args, '--pathspec-from-file=-', '--pathspec-file-nul'], list);
}

/** Commits these files and no others. Returns whether there was anything to commit. */
export async function commitFiles(
  repository: Repository,
  files: readonly string[],
  message: string,
): Promise<boolean> {
  const stage = async (): Promise<Uncommitted[]> => {
    const changed = listUncommitted(repository, files);
    const unstaged = changed.filter(({ isUnstaged }) => isUnstaged);
    await runOnFiles(repository, unstaged, 'add', '--all', '--verbose');
    return changed;
  };
  if ((await stage()).length === 0) return false;
  const staged = listUncommitted(repository, files);
  await runOnFiles(repository, staged, 'commit', '--only', `--message=${message}`);
  // What a hook stages goes to the commit's own index, and the real one is left behind.
  await stage();
  return staged.length > 0;
}

export function createTag(
  repository: Repository,
  name: string,
  message: string,
  commit = 'HEAD',
): Promise<void> {
  return runWithHooks(repository, ['tag', '--annotate', `--message=${message}`, name, commit]);
}

export async function requireIdentity(repository: Repository): Promise<void> {
  if ((await runGit(repository, ['var', 'GIT_COMMITTER_IDENT'])).status === 0) return;
  throw new FraglogError(
    'git does not know who you are; run "git config user.name NAME" and "git config user.email ADDRESS"',
  );
}

export function isTagName(repository: Repository, name: string): boolean {
  // The usual forms need no process.
  if (/^@?\w+(?:[-/.@+]\w+)*$/.test(name) && !/\.lock\b/.test(name)) return true;
  return (
    !name.startsWith('-') && repository.ask('check-ref-format', `refs/tags/${name}`) !== undefined
  );
}

/** The commit that last changed a history, if that is HEAD or only other releases came after it. */
export function findReleaseCommit(repository: Repository, file: string): string | undefined {
  const last = repository.ask(
    'rev-list',
    '--max-count=1',
    '--first-parent',
    'HEAD',
    '--',
    realPath(file),
  );
  if (!last || last === repository.resolveCommit('HEAD')) return last || undefined;
  const countSince = (...paths: string[]): string =>
    repository.run('rev-list', '--count', '--first-parent', `${last}..HEAD`, '--', ...paths);
  const histories = `:(top)*${relativePath(repository.root, file)}`;
  return countSince() === countSince(histories) ? last : undefined;
}
