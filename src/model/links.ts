import querystring from 'node:querystring';

export type LinkKind = 'pr' | 'issue';

/**
 * The web address of a repository, given as a manifest or a git remote writes it. Credentials are
 * left out.
 */
export function repositoryPage(address: string): string | undefined {
  const url = address
    .trim()
    .replace(/^git\+/, '')
    .replace(/^(github|gitlab):(?!\/)/, 'https://$1.com/')
    .replace(/^[\w-]+\/[\w.-]+$/, 'https://github.com/$&')
    .replace(/^(?:[\w.-]+@)?([\w-]+(?:\.[\w-]+)+):(?!\/\/)/, 'ssh://$1/');
  if (!URL.canParse(url)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(url);
  const isWeb = protocol === 'https:' || protocol === 'http:';
  const name = pathname
    .replace(/(?<=.\/.+)\/(?:-|tree|blob)\/.*$/, '')
    .replace(/(?:\.git)?\/*$/, '');
  // The starter galaxy.yml of ansible-galaxy points at example.com/repository.
  if (!(isWeb || protocol === 'ssh:' || protocol === 'git:') || name.split('/').length < 3) {
    return undefined;
  }
  return isWeb ? `${protocol}//${host}${name}` : `https://${hostname}${name}`;
}

export function isGitLab(page: string): boolean {
  return new URL(page).hostname.includes('gitlab');
}

export function buildLink(page: string, kind: LinkKind, number: string): string {
  const { hostname } = new URL(page);
  if (isGitLab(page)) return `${page}/-/${kind === 'pr' ? 'merge_requests' : 'issues'}/${number}`;
  const pulls = /codeberg|gitea|forgejo/.test(hostname)
    ? 'pulls'
    : hostname.includes('bitbucket')
      ? 'pull-requests'
      : 'pull';
  return `${page}/${kind === 'pr' ? pulls : 'issues'}/${number}`;
}

/** What a release changed since the one before, or for a first release its tag. */
export function buildCompareLink(page: string, tag: string, previous: string | undefined): string {
  const encode = (name: string): string =>
    encodeURI(name).replace(/[#?()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const now = encode(tag);
  const before = previous === undefined ? undefined : encode(previous);
  if (isGitLab(page)) {
    return before ? `${page}/-/compare/${before}...${now}` : `${page}/-/tags/${now}`;
  }
  if (new URL(page).hostname.includes('bitbucket')) {
    return before ? `${page}/branches/compare/${now}%0D${before}` : `${page}/src/${now}`;
  }
  return before ? `${page}/compare/${before}...${now}` : `${page}/releases/tag/${now}`;
}

/** The number in `12`, `#12` or a link to a pull request or issue. */
export function parseReferenceNumber(reference: string): string | undefined {
  return (/^[#!]?(\d+)$/.exec(reference) ??
    /^https?:\/\/\S+\/(\d+)(?:[/?#]\S*)?$/.exec(reference))?.[1];
}

/** The tag that a link of `buildCompareLink` starts from. */
export function parseCompareStart(link: string): string | undefined {
  const [, ends] = link.split('/compare/');
  const start = ends?.includes('%0D') ? ends.split('%0D')[1] : /^(.+?)\.\.\./.exec(ends ?? '')?.[1];
  return start && querystring.unescape(start);
}
