import { FraglogError } from '../../base/failure.js';
import { buildLink, type LinkKind, parseReferenceNumber } from '../../model/links.js';
import type { Workspace } from '../../project/workspace.js';
import { findRepositoryPage } from '../shared/repository-page.js';
import type { FragmentRequest } from './fragment-request.js';

function resolveReference(
  { project, config, manifest }: Workspace,
  kind: LinkKind,
  reference: string,
): string[] {
  if (reference.includes('://')) return [reference];
  const page = findRepositoryPage(project.root, manifest);
  if (page !== undefined) {
    return [buildLink(page, kind, parseReferenceNumber(reference) ?? reference)];
  }
  if (!config.ansibleConventions) return [];
  throw new FraglogError(
    `neither the manifest nor a git remote names the repository; give --${kind} the whole link instead of a number`,
  );
}

/** The links of a new entry: the issue's, then the pull request's. */
export function resolveLinks(workspace: Workspace, { issue, pr }: FragmentRequest): string[] {
  return [
    ...(issue === undefined ? [] : resolveReference(workspace, 'issue', issue)),
    ...(pr === undefined ? [] : resolveReference(workspace, 'pr', pr)),
  ];
}
