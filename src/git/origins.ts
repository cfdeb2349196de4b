import type { Repository } from './repository.js';

/** A commit in which a file appears, with the path that the file had then. */
export interface Arrival {
  commit: string;
  message: string;
  path: string;
}

export interface Origin {
  /** Unknown where the history starts with the file, as that of a shallow clone may. */
  added: Arrival | undefined;
  /** The first merge that brought it to another branch. */
  merged?: Arrival;
}

interface LoggedCommit {
  commit: string;
  parentCount: number;
  message: string;
  files: { path: string; formerPath: string | undefined }[];
}

/** A message cannot hold a NUL, and no other field is empty, so two of them start a commit. */
const FORMAT = '--format=%x00%x00%H %P%n%B';
const COMMIT_START = /\0\0(?=[\da-f]{40})/;

function parseCommit(record: string): LoggedCommit {
  const [head = '', ...fields] = record.split('\0');
  const [ids = '', ...lines] = head.split('\n');
  const [commit = '', ...parents] = ids.trim().split(' ');
  const files: LoggedCommit['files'] = [];
  const rest = fields.values();
  for (const status of rest) {
    const formerPath = status.trim().startsWith('R') ? rest.next().value : undefined;
    const path = rest.next().value;
    if (path) files.push({ path, formerPath });
  }
  return { commit, parentCount: parents.length, message: lines.join('\n'), files };
}

/** The commits that add or rename a file in the folder, parents before their children. */
function listCommits(repository: Repository, folder: string): LoggedCommit[] {
  const order = ['--full-history', '--topo-order', '--reverse'];
  const diff = ['--diff-merges=first-parent', '--root', '--find-renames', '--diff-filter=AR'];
  const form = ['-z', '--name-status', '--relative', '--no-show-signature', FORMAT];
  const place = ['HEAD', '--', `:(literal)${folder}`];
  const log = repository.run('log', '--no-follow', ...order, ...diff, ...form, ...place);
  return log.split(COMMIT_START).slice(1).map(parseCommit);
}

/** Where each file of a folder came from, by its path. One process serves them all. */
export function readOrigins(repository: Repository, folder: string): Map<string, Origin> {
  const origins = new Map<string, Origin>();
  for (const { commit, parentCount, message, files } of listCommits(repository, folder)) {
    for (const { path, formerPath } of files) {
      const arrival = { commit, message, path };
      if (parentCount > 1) {
        const origin = origins.get(path);
        if (origin && formerPath === undefined) origin.merged ??= arrival;
      } else if (formerPath === undefined) {
        origins.set(path, { added: parentCount === 0 ? undefined : arrival });
      } else {
        origins.set(path, origins.get(formerPath) ?? { added: undefined });
      }
    }
  }
  return origins;
}
