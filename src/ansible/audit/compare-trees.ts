import { byCodePoint, groupBy } from '../../base/order.js';
import { mapWithProgress } from '../../base/progress.js';
import { findDocFragmentsFolder } from '../../collector/layout.js';
import { listTree } from '../../collector/listing.js';
import { findOwningPlugin } from '../../collector/names.js';
import { RUNTIME_FILES } from '../../collector/routing.js';
import { isNamedByCode, OFFERED_TYPES } from '../../collector/specs/offered.js';
import { listDefaultsFiles } from '../../collector/specs/role-variables.js';
import { addFragmentUsers } from '../../collector/users.js';
import { CHANGE_KINDS } from '../../model/change-kinds.js';
import {
  type Change,
  type Comparison,
  identifyChange,
  joinComparisons,
  type SpecsBeforeAndAfter,
} from './change.js';
import { compareDependencies, GALAXY_FILE } from './compare-dependencies.js';
import { comparePlugin } from './compare-plugin.js';
import { compareRuntime } from './compare-runtime.js';
import { type Pair, pairPlugins } from './pair-plugins.js';

const FRAGMENTS = findDocFragmentsFolder('collection');

function listPairs({ before, after }: SpecsBeforeAndAfter, touched: Set<string>): Pair[] {
  const owners = [...touched].flatMap((file) => findOwningPlugin('collection', file) ?? []);
  const types = OFFERED_TYPES.filter((type) => owners.some((owner) => owner.type === type));
  const roles = new Set(owners.filter(({ type }) => type === 'role').map(({ name }) => name));
  const isTouched = ({ before: old, after: now }: Pair): boolean =>
    [old, now].some(
      (one) =>
        one?.files.some((file) => touched.has(file)) ||
        (one?.type === 'role' && roles.has(one.name)) ||
        // A name may leave a file whose sidecar stays.
        (one && isNamedByCode(one.type) && !(old && now)),
    );
  return types.flatMap((type) =>
    pairPlugins(
      before.listOffered(type).byName.values(),
      after.listOffered(type).byName.values(),
    ).filter(isTouched),
  );
}

function prefetch(sides: SpecsBeforeAndAfter, pairs: readonly Pair[]): void {
  for (const side of ['before', 'after'] as const) {
    const { files } = sides[side].tree;
    const fragments = listTree(files, FRAGMENTS).flatMap(({ folder, files: entries }) =>
      entries.map(({ name }) => `${folder}/${name}`),
    );
    const own = pairs.flatMap((pair) => pair[side]?.files ?? []);
    const defaults = pairs.flatMap(({ [side]: one }) =>
      one?.type === 'role' ? listDefaultsFiles(files, one.name) : [],
    );
    files.prefetch([...own, ...defaults, ...fragments, GALAXY_FILE, RUNTIME_FILES.collection]);
  }
}

function bySubject(a: Change, b: Change): number {
  return (
    byCodePoint(a.name, b.name) ||
    byCodePoint(a.type, b.type) ||
    byCodePoint(a.entryPoint ?? '', b.entryPoint ?? '') ||
    CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind) ||
    byCodePoint(a.option ?? '', b.option ?? '')
  );
}

/** Only what the changed files can affect is parsed. Their paths are from the root. */
export function compareTrees(sides: SpecsBeforeAndAfter, changed: readonly string[]): Comparison {
  const pairs = listPairs(sides, addFragmentUsers(sides.after.tree, changed));
  if (pairs.length > 0) prefetch(sides, pairs);
  const parts = mapWithProgress('Comparing plugins', pairs, (pair) => comparePlugin(sides, pair));
  if (changed.includes(RUNTIME_FILES.collection)) parts.push(compareRuntime(sides));
  if (changed.includes(GALAXY_FILE)) parts.push(compareDependencies(sides));
  const { changes, notCompared } = joinComparisons(parts);
  // The documentation and the routing may both tell of a deprecation.
  const alike = [...groupBy(changes, identifyChange).values()];
  return { changes: alike.flatMap((group) => group.slice(0, 1)).sort(bySubject), notCompared };
}
