import { GitFailure } from '../base/failure.js';
import { visible } from '../base/text.js';
import { relativePath } from '../files/paths.js';
import { fetchFromOrigin } from '../git/remote.js';
import { Repository } from '../git/repository.js';
import { listAuditLines } from '../jobs/audit/audit-text.js';
import { auditCollection } from '../jobs/audit/audit.js';
import { NoEarlierRelease } from '../jobs/audit/refs.js';
import type { CommandResult } from './command-result.js';
import type { ActionInputs } from './inputs.js';
import { writeCodeBlock } from './summary.js';

/** On a pushed tag, the release is set against the one before it. */
export async function runAudit({
  cwd,
  strict,
  upgrade,
  version,
  event,
}: ActionInputs): Promise<CommandResult> {
  const repository = Repository.open(cwd);
  // The usual checkout has one commit, and no tag.
  const fetched = repository.isShallow()
    ? await fetchFromOrigin(repository, ['--unshallow', '--tags'])
    : undefined;
  try {
    const outcome = auditCollection({
      cwd,
      strict,
      from: upgrade.from,
      to: upgrade.to ?? version ?? event.tag,
    });
    const lines = listAuditLines(outcome, (file) => relativePath(cwd, file)).map(visible);
    return { problems: outcome.problems, report: writeCodeBlock(lines) };
  } catch (error) {
    if (!(error instanceof NoEarlierRelease)) throw error;
    if (fetched?.refusal !== undefined) {
      throw new GitFailure(
        `cannot fetch the tags (${fetched.refusal}); give actions/checkout "fetch-depth: 0"`,
      );
    }
    return { problems: [], remarks: ['There is no earlier release to compare with.'] };
  }
}
