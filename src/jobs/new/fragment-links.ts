import { FraglogError } from '../../base/failure.js';
import { buildLink, type LinkKind, parseReferenceNumber } from '../../model/links.js';
import { labelForeignLinks } from '../../project/foreign-links.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { findRepositoryPage } from '../../project/repository-page.js';
import type { FragmentRequest } from './fragment-request.js';

function resolveReference(
  { project, config, manifest }: LoadedProject,
  kind: LinkKind,
  reference: string,
): string[] {
  if (reference.includes('://')) return [reference];
  const number = parseReferenceNumber(reference) ?? reference;
  if (kind === 'issue' && config.issueUrl) return [config.issueUrl.replaceAll('{number}', number)];
  const page = findRepositoryPage(project, manifest);
  if (page !== undefined) return [buildLink(page, kind, number)];
  if (!config.ansibleConventions) return [];
  throw new FraglogError(
    `neither the manifest nor a git remote names the repository; give --${kind} the whole link instead of a number`,
  );
}

/** The link of a new entry. */
export interface EntryLink {
  /** Undefined where the project's format needs none. */
  url: string | undefined;
  /** As the entry shows it. */
  text: string;
}

/** A format shows a number, so it serves only the project's own issues and pull requests. */
function formatReference(loaded: LoadedProject, kind: LinkKind, reference: string): EntryLink[] {
  const { project, config, manifest } = loaded;
  const format = config.linkFormats[kind];
  const number = parseReferenceNumber(reference) ?? reference;
  const isAddress = reference.includes('://');
  if (format !== undefined && !isAddress && !format.includes('{url}')) {
    return [{ url: undefined, text: format.replaceAll('{number}', () => number) }];
  }
  return resolveReference(loaded, kind, reference).map((url) => {
    const isOwn = (): boolean => !isAddress || resolveReference(loaded, kind, number)[0] === url;
    if (format !== undefined && isOwn()) {
      const text = format.replace(/\{(?:number|url)\}/g, (key) => (key === '{url}' ? url : number));
      return { url, text };
    }
    const isShortened = config.keepsAChangelog && config.markup.name === 'md';
    return isShortened && isAddress
      ? {
          url,
          text: labelForeignLinks(url, config.markup, () => findRepositoryPage(project, manifest)),
        }
      : { url, text: url };
  });
}

/** The links of a new entry: the issue's, then the pull request's. */
export function resolveLinks(loaded: LoadedProject, { issue, pr }: FragmentRequest): EntryLink[] {
  return [
    ...(issue === undefined ? [] : formatReference(loaded, 'issue', issue)),
    ...(pr === undefined ? [] : formatReference(loaded, 'pr', pr)),
  ];
}
