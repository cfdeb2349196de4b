import { isProblem, type Problem } from '../../base/problem.js';
import type { CollectionSpecs, PlacedRoute } from '../../collector/specs/collection-specs.js';
import { describeRole } from '../../collector/specs/offered.js';
import type { PluginSpec } from '../../collector/specs/spec.js';
import { dropQualifiers, itemKey } from '../../model/changes.js';
import { splitFullName } from '../full-name.js';
import { nameModuleUtil } from '../playbooks/core-routing.js';
import { findRouteOf, isModuleUtil, isPresent } from './presence.js';
import type { Upgrade, Upgrades } from './upgrade.js';

/** One name on the way from a use to a plugin. */
export interface Hop {
  fullName: string;
  name: string;
  upgrade: Upgrade | undefined;
  /** Undefined where the collection's files are not at hand. */
  specs: CollectionSpecs | undefined;
  route: PlacedRoute | undefined;
}

export interface Resolution {
  hops: Hop[];
  /** Where the way ends. */
  last: Hop;
  /** Undefined for a plugin that is not there, or whose documentation cannot be read. */
  spec: PluginSpec | undefined;
  /** Why its documentation cannot be read. */
  problem: Problem | undefined;
}

function readSpec(type: string, { specs, name, route }: Hop): PluginSpec | Problem | undefined {
  if (!specs || type === 'module_utils' || route?.status === 'removed') return undefined;
  const isNestedRole = type === 'role' && name.includes('.');
  const offered = isNestedRole
    ? describeRole(name, name.replaceAll('.', '/'))
    : specs.listOffered(type).byName.get(name);
  return offered && specs.readSpec(offered);
}

/** Follows redirects as Ansible does, through the old versions or the new ones. */
function followRoutes(
  upgrades: Upgrades,
  side: 'before' | 'after',
  type: string,
  start: string,
): Pick<Resolution, 'hops' | 'last'> {
  const hops: Hop[] = [];
  for (let fullName = start; ;) {
    const { collection, name } = splitFullName(fullName);
    const upgrade = upgrades.get(collection);
    const specs = side === 'before' ? upgrade?.openBefore() : upgrade?.openAfter()?.specs;
    const route = specs && findRouteOf(specs, type, name);
    const last = { fullName, name, upgrade, specs, route };
    hops.push(last);
    const target = route?.status === 'removed' ? undefined : route?.redirect;
    const next =
      target?.includes('.') === false
        ? `${collection}.${target}`
        : target && nameModuleUtil(target);
    if (!next || hops.some((hop) => hop.fullName === next)) return { hops, last };
    fullName = next;
  }
}

export function resolvePlugin(
  upgrades: Upgrades,
  side: 'before' | 'after',
  type: string,
  fullName: string,
): Resolution {
  const { hops, last } = followRoutes(upgrades, side, type, fullName);
  const read = readSpec(type, last);
  return isProblem(read)
    ? { hops, last, spec: undefined, problem: read }
    : { hops, last, spec: read, problem: undefined };
}

function isKnownName(upgrades: Upgrades, type: string, fullName: string): boolean {
  const { collection, name } = splitFullName(fullName);
  const upgrade = upgrades.get(collection);
  const knows = (specs: CollectionSpecs | undefined): boolean => {
    if (!specs) return false;
    if (type === 'module_utils') return isModuleUtil(specs, name) || !!specs.findRoute(type, name);
    return isPresent(specs, type, name) || findRouteOf(specs, type, name) !== undefined;
  };
  return knows(upgrade?.openAfter()?.specs) || knows(upgrade?.openBefore());
}

export function mayBeGrouped(upgrades: Upgrades, fullName: string): boolean {
  const { hops } = followRoutes(upgrades, 'after', 'module', fullName);
  return hops.some(({ specs, name }) => {
    const groups = specs?.readActionGroups();
    const isNamesake = (member: string): boolean => dropQualifiers(member) === dropQualifiers(name);
    return !groups || [...groups.values()].some(({ members }) => members.some(isNamesake));
  });
}

/** Tells whether either version of a collection has or routes a name. */
export function makeNameTest(upgrades: Upgrades): (type: string, fullName: string) => boolean {
  const verdicts = new Map<string, boolean>();
  return (type, fullName) => {
    const key = itemKey({ type, name: fullName });
    const verdict = verdicts.get(key) ?? isKnownName(upgrades, type, fullName);
    verdicts.set(key, verdict);
    return verdict;
  };
}
