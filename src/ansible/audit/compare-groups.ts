import { listed } from '../../base/text.js';
import { qualifyName } from '../../collector/specs/action-groups.js';
import type { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import type { SourceLocation } from '../../collector/specs/spec.js';
import { splitFullName } from '../full-name.js';
import { listGroupMembers, type OpenCollection, resolveModule } from '../group-members.js';
import { isPresent } from '../impact/presence.js';
import {
  type Change,
  type Comparison,
  joinComparisons,
  type SpecsBeforeAndAfter,
} from './change.js';
import { toShownName } from './pair-plugins.js';

function isOwn({ tree }: CollectionSpecs, fullName: string): boolean {
  return qualifyName(splitFullName(fullName).name, tree.collection) === fullName;
}

function openAlone(specs: CollectionSpecs): OpenCollection {
  return (collection) => (isOwn(specs, `${collection}.`) ? specs : undefined);
}

/** That of another collection is taken to. */
function works(specs: CollectionSpecs, member: string): boolean {
  const target = resolveModule(openAlone(specs), member);
  if (!isOwn(specs, target)) return true;
  const { name } = splitFullName(target);
  return specs.findRoute('module', name)?.status !== 'removed' && isPresent(specs, 'module', name);
}

function compareGroup(
  { before, after }: SpecsBeforeAndAfter,
  fullName: string,
  fallback: SourceLocation,
): Comparison {
  const group = splitFullName(fullName).name;
  const whole = { type: 'collection', name: after.tree.collection ?? '' };
  const old = listGroupMembers(openAlone(before), fullName);
  // A module that went is told elsewhere.
  const staying = old.listed.filter((member) => works(before, member) && works(after, member));
  const place = after.readActionGroups()?.get(fullName)?.place;
  const loss = { group, old: group, new: null, isBreaking: true, place: place ?? fallback };
  if (!place) {
    const wentWithIt = staying.length === 0 && old.listed.some((member) => works(before, member));
    const isBreaking = !wentWithIt || old.unread.length > 0;
    const change: Change = { ...whole, ...loss, kind: 'action-group-removed', isBreaking };
    return { changes: [change], notCompared: [] };
  }
  const now = listGroupMembers(openAlone(after), fullName);
  const modules = staying
    .filter((member) => !now.resolved.has(resolveModule(openAlone(after), member)))
    .map((member) => {
      const own = { type: 'module', name: splitFullName(member).name };
      return { type: 'module', name: isOwn(before, member) ? toShownName(own) : member };
    });
  const groups = old.unread
    .filter((name) => !now.unread.includes(name))
    .map((name) => ({ type: 'action_group', name }));
  const left = [...modules, ...groups];
  const newlyUnread = now.unread.filter((name) => !old.unread.includes(name));
  if (left.length > 0 && newlyUnread.length > 0) {
    const reason = `the members of the action group "${group}": it now extends ${listed(newlyUnread)}, which cannot be read here`;
    return { changes: [], notCompared: [{ ...whole, place, reason }] };
  }
  return {
    changes: left.map((member) => ({ ...member, ...loss, kind: 'action-group-left' })),
    notCompared: [],
  };
}

/** What `module_defaults` no longer reaches. `fallback` is where a missing group is shown. */
export function compareGroups(sides: SpecsBeforeAndAfter, fallback: SourceLocation): Comparison {
  const names = [...(sides.before.readActionGroups()?.keys() ?? [])];
  return joinComparisons(names.map((name) => compareGroup(sides, name, fallback)));
}
