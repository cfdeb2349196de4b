import { FILE_START, isProblem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { RUNTIME_FILES } from '../../collector/routing.js';
import type { CollectionSpecs, PlacedRoute } from '../../collector/specs/collection-specs.js';
import type { SourceLocation } from '../../collector/specs/spec.js';
import { readLeniently } from '../../files/tree.js';
import { dropQualifiers } from '../../model/changes.js';
import { PLUGIN_TYPES } from '../../model/plugin-types.js';
import { findRaisedRequirement } from '../requires-ansible.js';
import {
  type Change,
  type ChangedItem,
  type Comparison,
  joinComparisons,
  type SpecsBeforeAndAfter,
} from './change.js';
import { compareGroups } from './compare-groups.js';

function isOffered(specs: CollectionSpecs, { type, name }: ChangedItem): boolean {
  const { byName } = specs.listOffered(type);
  return byName.has(name) || [...byName.keys()].some((other) => dropQualifiers(other) === name);
}

function wasDocumentedAsDeprecated(specs: CollectionSpecs, { type, name }: ChangedItem): boolean {
  const offered = specs.listOffered(type).byName.get(name);
  const spec = offered && specs.readSpec(offered);
  return !isProblem(spec) && spec?.deprecated !== undefined;
}

/** What a name's new route, or the loss of its old one, means. A plugin that went is told elsewhere. */
function compareRoute(
  { before, after }: SpecsBeforeAndAfter,
  { type, name }: ChangedItem,
  fallback: PlacedRoute['place'],
): Change[] {
  const old = before.findRoute(type, name);
  const now = after.findRoute(type, name);
  if (old?.status === now?.status || old?.status === 'removed') return [];
  const subject = { type, name };
  const wasOffered = isOffered(before, subject);
  const isStillOffered = isOffered(after, subject);
  if (wasOffered && !isStillOffered) return [];
  const place = now?.place ?? fallback;
  if (now?.status === 'deprecated') {
    const isNews = (wasOffered || old !== undefined) && !wasDocumentedAsDeprecated(before, subject);
    const removal = now.removalVersion ?? now.removalDate ?? null;
    const change = { ...subject, old: null, new: removal, isBreaking: false, place };
    return isNews ? [{ ...change, kind: 'plugin-deprecated' }] : [];
  }
  const isEnded = now ? now.status === 'removed' : !isStillOffered;
  if (!isEnded || !(wasOffered || old?.redirect)) return [];
  const wasDeprecated = old?.status === 'deprecated' || wasDocumentedAsDeprecated(before, subject);
  const kind = wasOffered ? 'plugin-removed' : 'redirect-removed';
  const target = wasOffered ? name : (old?.redirect ?? name);
  return [{ ...subject, kind, old: target, new: null, isBreaking: true, place, wasDeprecated }];
}

function locateKey(file: SourceFile, key: string): SourceLocation {
  const start = Math.max(0, file.text.search(new RegExp(`^${key}`, 'm')));
  return { file, range: { start, end: start } };
}

/** What meta/runtime.yml changes. */
export function compareRuntime(sides: SpecsBeforeAndAfter): Comparison {
  const { tree } = sides.after;
  const whole = { type: 'collection', name: tree.collection ?? '' };
  const file = readLeniently(tree.files, RUNTIME_FILES.collection);
  const old = sides.before.readRoutes();
  const now = sides.after.readRoutes();
  if (isProblem(old) || isProblem(now)) {
    const cause = isProblem(now) ? now.message : 'it cannot be read in the earlier version';
    const place = isProblem(now) ? now : { file, range: FILE_START };
    return { changes: [], notCompared: [{ ...whole, place, reason: `its routing: ${cause}` }] };
  }
  const changes = [...new Map([...old, ...now]).values()]
    .filter(({ type }) => PLUGIN_TYPES.includes(type))
    .flatMap((route) => compareRoute(sides, route, { file, range: FILE_START }));
  const raised = findRaisedRequirement(sides.before.tree.files, tree.files);
  if (raised) {
    // Stating for the first time what was always so breaks nobody.
    const isBreaking = raised.from !== null;
    changes.push({
      ...whole,
      kind: 'requires-ansible-raised',
      old: raised.from,
      new: raised.to,
      isBreaking,
      place: locateKey(file, 'requires_ansible'),
    });
  }
  const groups = compareGroups(sides, locateKey(file, 'action_groups'));
  return joinComparisons([{ changes, notCompared: [] }, groups]);
}
