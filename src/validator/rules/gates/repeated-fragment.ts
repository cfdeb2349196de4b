import { FILE_START } from '../../../base/problem.js';
import { listed } from '../../../base/text.js';
import { isEmpty } from '../../../model/changes.js';
import { describePublished } from '../../../model/published.js';
import { findPublished } from '../../../project/fragments/published.js';
import type { LoadedProject } from '../../../project/loaded-project.js';
import { type CutSubject, defineRule, type Finding, found } from '../../rule-definition.js';

/** A history that restarts lists under the new major version all that came after its ancestor. */
function restartsFromAncestor(
  { history, config: { versions } }: LoadedProject,
  version: string,
): boolean {
  if (history.ancestor === undefined) return false;
  const isFirstFinal = history.releases.every((release) => versions.parts(release.version).isEarly);
  return (
    isFirstFinal && versions.parts(version).numbers[0] > versions.parts(history.ancestor).numbers[0]
  );
}

function findPublishedElsewhere({ loaded, plan, isCumulative }: CutSubject): Finding[] {
  const { version } = plan.release;
  // Only what came after the ancestor is repeated by design.
  const repeats = isCumulative || restartsFromAncestor(loaded, version);
  const releases = repeats
    ? loaded.releases.readAncestor()
    : loaded.releases.readPublished(version);
  const published = findPublished(loaded.project, plan.taken, releases);
  if (!published) return [];
  const otherwise = repeats ? '' : ', or pass --cumulative to repeat them on purpose';
  const wayOut = `delete ${listed(published.fragments)} before the release${otherwise}`;
  const message = `${describePublished(published)}, and would be published again; ${wayOut}`;
  return [found(loaded.history.file, FILE_START, message)];
}

/** A released fragment that came back by a merge, or that another branch has released. */
export const repeatedFragment = defineRule({
  id: 'repeated-fragment',
  severity: 'warning',
  summary: 'A pending fragment is already in an earlier release.',
  check: {
    plan: ({ loaded, pending, plan }) =>
      pending.states.flatMap(({ fragment, changes, heldBy, skipped }) => {
        if (!heldBy || heldBy.version === plan.release.version || isEmpty(changes)) return [];
        // Where fragments are kept, that is their place.
        if (skipped && loaded.config.keepFragments) return [];
        const wayOut = skipped ? 'delete it' : 'delete it, or it is published twice';
        const message = `release ${heldBy.version} already has a fragment with this name and these entries; ${wayOut}`;
        return [found(fragment.file, FILE_START, message)];
      }),
    cut: findPublishedElsewhere,
  },
});
