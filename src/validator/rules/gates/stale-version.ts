import { groupBy } from '../../../base/order.js';
import type { FileChange } from '../../../files/change.js';
import { findLine } from '../../../model/versions.js';
import type { LoadedProject } from '../../../project/loaded-project.js';
import { listMovedLines } from '../../../project/version-places/moved-lines.js';
import { locateMovedLines, type VersionPlace } from '../../../project/version-places/places.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

function explainStale({ file, start, end, moved }: VersionPlace, version: string): string {
  const cause = `release ${moved.version} changed this line`;
  return moved.form === 'whole'
    ? `${cause}, and it still says ${file.text.slice(start, end)}; write ${version} here, and list the file under "version_files" so that --bump updates it`
    : `${cause}, which has the version in a form that --bump cannot write; update it to ${version} yourself`;
}

/** `before` is the release before on this branch, where that is known. */
function findStalePlaces(
  loaded: LoadedProject,
  version: string,
  before: string | undefined,
  bumped: readonly FileChange[],
): Finding[] {
  const { versions } = loaded.config;
  const isPast = (other: string): boolean => versions.compare(other, version) < 0;
  const isStale = (place: VersionPlace): boolean => {
    if (place.moved.form === 'whole') return isPast(place.version);
    const spell = (other: string): string =>
      place.moved.form === 'short'
        ? findLine(versions, other)
        : versions.parts(other).numbers.join();
    return spell(place.version) !== spell(version);
  };
  const isBehind = (other: string): boolean =>
    isPast(other) && (before === undefined || versions.compare(other, before) <= 0);
  const moves = listMovedLines(loaded, isBehind, !versions.parts(version).isEarly);
  const places = locateMovedLines(loaded, moves, bumped).filter(isStale);
  return Array.from(groupBy(places, ({ file }) => file.path).values()).flatMap(([first]) =>
    first ? found(first.file, first, explainStale(first, version)) : [],
  );
}

export const staleVersion = defineRule({
  id: 'stale-version',
  severity: 'warning',
  summary: 'A file that the previous release updated still has the old version.',
  check: {
    cut: ({ loaded, facts, plan, bumped }) =>
      bumped ? findStalePlaces(loaded, plan.release.version, facts.base.find(), bumped) : [],
    tag: ({ loaded, version }) => findStalePlaces(loaded, version, undefined, []),
  },
});
