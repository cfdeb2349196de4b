import { FraglogError } from '../../base/failure.js';
import { Repository } from '../../git/repository.js';
import {
  type LinkKind,
  buildLink,
  parseReferenceNumber,
  repositoryPage,
} from '../../model/links.js';
import type { FragmentRequest } from './fragment-request.js';
import { unlessFailed } from '../../base/attempt.js';
import type { Workspace } from '../../project/workspace.js';

/** Pull requests go to `upstream` where a fork has one. */
function pageOfRemote(root: string): string | undefined {
  const repository = Repository.open(root);
  const address =
    repository.ask('remote', 'get-url', 'upstream') ??
    repository.ask('remote', 'get-url', 'origin');
  return repositoryPage(address ?? '');
}

function resolveReference(
  { project, config, manifest }: Workspace,
  kind: LinkKind,
  reference: string,
): string[] {
  if (reference.includes('://')) return [reference];
  const page =
    repositoryPage(manifest?.repository ?? '') ?? unlessFailed(() => pageOfRemote(project.root));
  if (page !== undefined)
    return [buildLink(page, kind, parseReferenceNumber(reference) ?? reference)];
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
