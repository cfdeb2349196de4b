import path from 'node:path';
import type { Problem } from '../../base/problem.js';
import { readStats } from '../../files/folder.js';
import type { Member } from '../../generator/combined.js';
import { pep440Versions } from '../../model/versions.js';
import type { GitOptions } from '../../project/options.js';
import { describeChange, readChanges } from '../distribution/members.js';
import { BUILTIN } from '../full-name.js';
import { SETTING } from '../playbooks/ansible-config.js';
import { isJinjaName } from '../playbooks/core-names.js';
import type { CoreRouting } from '../playbooks/core-routing.js';
import { findRouteOf, isPresent } from './presence.js';
import { type CollectionFolders, Upgrade } from './upgrade.js';

const versions = pep440Versions(/\d(?:a|b|rc)\d|dev/);

/** pip installs no changelog. A checkout has it beside `lib`. */
function findChangelogRoot(core: string): string | undefined {
  const isCheckout = path.basename(path.dirname(core)) === 'lib';
  return [core, ...(isCheckout ? [path.resolve(core, '../..')] : [])].find((root) =>
    readStats(path.join(root, 'changelogs/changelog.yaml')),
  );
}

/** ansible-core, as the collection ansible.builtin. */
export function openCoreUpgrade(
  folders: CollectionFolders,
  { from, to }: Pick<Member, 'from' | 'to'>,
  context: GitOptions & { warnings: Problem[] },
): Upgrade {
  const change = describeChange(versions, from, to);
  const message = `ansible-core: it goes back from ${from ?? '?'} to ${to ?? '?'}, which no changelog describes; check that --from is the old side.`;
  const gaps = change === 'downgraded' ? [{ collection: BUILTIN, from, to, message }] : [];
  const member = { name: BUILTIN, from, to, change, gaps };
  return new Upgrade(member, folders, context, () => {
    const root = folders.now && findChangelogRoot(folders.now);
    return root ? readChanges({ ...context, readsSource: false }, member, root, versions) : member;
  });
}

export function isCoreCompared(core: Upgrade | undefined): boolean {
  return core?.openBefore() !== undefined && core.openAfter() !== undefined;
}

/**
 * Tells the names that ansible-core itself answers for, as opposed to those that it hands on to a
 * collection. With the new version alone, these are its tombstones.
 */
export function makeBuiltinTest(
  core: Upgrade | undefined,
  routing: CoreRouting | undefined,
): (type: string, name: string) => boolean {
  const after = core?.openAfter()?.specs;
  const before = core?.openBefore();
  const verdicts = new Map<string, boolean>();
  const judge = (type: string, name: string): boolean => {
    if (!after || type === 'role' || isJinjaName(type, name)) return false;
    if (type === SETTING) return before !== undefined;
    const route = findRouteOf(after, type, name);
    if (route?.status === 'removed') return true;
    if (!before) return false;
    if (isPresent(before, type, name) || route?.status === 'deprecated') return true;
    const old = findRouteOf(before, type, name);
    // Where the two versions hand a name on to different places, each side must take its own way.
    if (routing?.follow(type, name) !== undefined) return !!old && old.redirect !== route?.redirect;
    return isPresent(after, type, name) || (route ?? old) !== undefined;
  };
  return (type, name) => {
    const key = `${type} ${name}`;
    const verdict = verdicts.get(key) ?? judge(type, name);
    verdicts.set(key, verdict);
    return verdict;
  };
}
