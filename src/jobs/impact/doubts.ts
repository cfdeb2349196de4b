import type { PinsFile } from '../../ansible/distribution/pins.js';
import { BUILTIN } from '../../ansible/full-name.js';
import type { Upgrade, Upgrades } from '../../ansible/impact/upgrade.js';
import { groupBy } from '../../base/order.js';
import { listed } from '../../base/text.js';
import type { Notice } from '../../generator/model.js';
import { semanticVersions } from '../../model/versions.js';
import { IN_PLACE_OF_PINS } from './sides.js';

const NO_CORE =
  "ansible-core was not found, so short names were matched by the collections' own names; name its package folder with --ansible-core.";

function describeDoubt(upgrade: Upgrade | undefined): string | undefined {
  const after = upgrade?.openAfter();
  // Its uses have findings.
  if (!after && upgrade?.member.change === 'removed') return undefined;
  if (!upgrade || !after) return 'not installed, so no use of it was checked';
  const { to, change } = upgrade.member;
  if (!after.isExact) {
    return `${upgrade.readInstalledVersion()} is installed and not ${to}, so options were not checked, and what is gone by then may show as deprecated, or not at all; install ${to} first`;
  }
  if (change === 'added') return 'no old version is given, so no changelog was read';
  if (upgrade.openBefore()) return undefined;
  return (
    'the old files are not available, so removed options and changed defaults show only where the changelog mentions them; ' +
    'give --from the old Python environment or ansible_collections folder, or use a git clone with its tags'
  );
}

/** What a file of old pins lacks, for the collections in use. */
export function listLacks(
  file: string,
  pinned: PinsFile | undefined,
  inUse: readonly string[],
): Notice[] {
  if (!pinned) return [];
  const versions = semanticVersions();
  const ranged = inUse.filter(
    (name) => pinned.pins.has(name) && versions.clean(pinned.pins.get(name) ?? '') === undefined,
  );
  const messages = [
    ranged.length > 0 &&
      `${file} lacks the exact version of ${listed(ranged)}, so what changed since is not known; give --from ${IN_PLACE_OF_PINS}.`,
    pinned.hasRoles &&
      `${file} also lists roles, whose versions are not compared; to have their tasks searched, name the folder that they are installed in as a PATH.`,
  ];
  return messages.flatMap((message) => (message ? { collection: null, message } : []));
}

/** What could not be checked, of the collections that are in use. Each doubt is told once. */
export function listDoubts(
  inUse: readonly string[],
  upgrades: Upgrades,
  hasCore: boolean,
): Notice[] {
  const used = inUse.filter((name) => name !== BUILTIN);
  const byDoubt = groupBy(used, (name) => describeDoubt(upgrades.get(name)));
  const notices = [...byDoubt].flatMap(([doubt, names]) => {
    const collection = names.length === 1 ? names.join('') : null;
    return doubt === undefined
      ? []
      : { collection, message: `${listed(names, names.length)}: ${doubt}.` };
  });
  return hasCore ? notices : [{ collection: null, message: NO_CORE }, ...notices];
}
