import { installedNames, installedVersion } from '../../ansible/distribution/installed.js';
import { isCollectionName, type PinsFile } from '../../ansible/distribution/pins.js';
import { BUILTIN } from '../../ansible/full-name.js';
import type { Upgrade, Upgrades } from '../../ansible/impact/upgrade.js';
import { findUnmetRequirement } from '../../ansible/requires-ansible.js';
import { groupBy } from '../../base/order.js';
import { counted, listed } from '../../base/text.js';
import { relativePath } from '../../files/paths.js';
import type { UnmetRequirement } from '../../generator/impact-model.js';
import type { Notice } from '../../generator/model.js';
import { semanticVersions } from '../../model/versions.js';
import { IN_PLACE_OF_PINS } from './sides.js';

const NO_CORE =
  "ansible-core was not found, so short names were matched by the collections' own names; name its package folder with --ansible-core.";

export const NOTHING_SEARCHED: Notice = {
  collection: null,
  message:
    'No playbook, role, inventory or template was found; run this in the folder of your playbooks, or name it as a PATH.',
};

function describeDoubt(upgrade: Upgrade | undefined): string | undefined {
  const after = upgrade?.openAfter();
  // Its uses have findings.
  if (!after && upgrade?.member.change === 'removed') return undefined;
  if (!upgrade || !after) return 'not installed, so what you use from there was not checked';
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
  const addresses = [...pinned.pins.keys()].filter((name) => !isCollectionName(name));
  const messages = [
    addresses.length > 0 &&
      `${file} lists ${counted(addresses.length, 'collection')} by address and not by name, which cannot be compared; give --from ${IN_PLACE_OF_PINS}.`,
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

/** The collections in use that do not support the new ansible-core. */
export function listUnmet(inUse: readonly string[], upgrades: Upgrades): UnmetRequirement[] {
  const core = upgrades.get(BUILTIN)?.member.to;
  if (!core) return [];
  return inUse.flatMap((name) => {
    const after = name === BUILTIN ? undefined : upgrades.get(name)?.openAfter();
    const requirement = after?.isExact && findUnmetRequirement(after.specs.tree.files, core);
    return requirement ? { name, requirement, core } : [];
  });
}

export function noteUnmet({ name, requirement, core }: UnmetRequirement): Notice {
  const message = `${name}: it requires ansible-core ${requirement}, which ${core} does not meet. By default Ansible only warns of that; whether the collection still works was not checked.`;
  return { collection: name, message };
}

/** A collection that stays as it is only because one copy hides another. `folders` are the new side's. */
export function listHiddenCopies(
  cwd: string,
  folders: readonly string[],
  inUse: readonly string[],
  upgrades: Upgrades,
): Notice[] {
  const staying = inUse.filter((name) => upgrades.get(name)?.member.change === 'unchanged');
  if (staying.length === 0) return [];
  const contents = folders.map((folder) => ({ folder, names: installedNames(folder) }));
  const versions = semanticVersions();
  return staying.flatMap((name) => {
    const [first, ...others] = contents
      .filter(({ names }) => names.includes(name))
      .map(({ folder }) => ({
        place: relativePath(cwd, folder),
        version: versions.clean(installedVersion(folder, name) ?? ''),
      }));
    const used = first?.version;
    if (!first || used === undefined) return [];
    const hidden = others.find(({ version }) => version && versions.compare(version, used) > 0);
    if (!hidden?.version) return [];
    const message = `${name}: ${used} in ${first.place} hides ${hidden.version} in ${hidden.place}, so Ansible keeps using ${used}, and ${hidden.version} was not compared.`;
    return { collection: name, message };
  });
}
