import { buildLink, isGitLab } from './links.js';

const MERGE_SUBJECT = /^Merge pull request (?:#(\d+)\b|'.*' \(#(\d+)\) from )/;
const MERGE_REQUEST = /^See merge request (\S*)!(\d+)\s*$/m;
const BACKPORT = /\bbackport|\bcherry.pick/i;
const NUMBERS_AT_END = /(?: ?\(#\d+\)){1,9}$/;

/** A backport ends with its own number, but the change is the pull request that it repeats. */
function findSquashedNumber(subject: string, message: string): string | undefined {
  const last = NUMBERS_AT_END.exec(subject)?.[0].match(/\d+/g) ?? [];
  if (last.length === 0) return undefined;
  if (!BACKPORT.test(message)) return last.length === 1 ? last[0] : undefined;
  const marked =
    /\bPR #(\d+)/.exec(subject)?.[1] ?? /\bbackport (?:of )?#(\d+)/i.exec(subject)?.[1];
  return marked ?? last[0];
}

/** The pull request that a commit's message names, in the repository with that page. */
export function findCommitLink(message: string, page: string): string | undefined {
  const [, repository, request] = MERGE_REQUEST.exec(message) ?? [];
  if (request !== undefined) {
    const isOurs = !repository || page.toLowerCase().endsWith(`/${repository.toLowerCase()}`);
    return isOurs ? `${page}/-/merge_requests/${request}` : undefined;
  }
  // There `#12` is an issue.
  if (isGitLab(page)) return undefined;
  const [subject = ''] = message.split('\n', 1);
  const merge = MERGE_SUBJECT.exec(subject);
  const number = merge ? (merge[1] ?? merge[2]) : findSquashedNumber(subject.trimEnd(), message);
  return number === undefined ? undefined : buildLink(page, 'pr', number);
}
