import { FraglogError } from '../../base/failure.js';
import { buildLink, type LinkKind, parseReferenceNumber } from '../../model/links.js';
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

/** The links of a new entry: the issue's, then the pull request's. */
export function resolveLinks(loaded: LoadedProject, { issue, pr }: FragmentRequest): string[] {
  return [
    ...(issue === undefined ? [] : resolveReference(loaded, 'issue', issue)),
    ...(pr === undefined ? [] : resolveReference(loaded, 'pr', pr)),
  ];
}
