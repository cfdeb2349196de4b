import { splitFullName } from '../../ansible/full-name.js';
import type { Upgrade, Upgrades } from '../../ansible/impact/upgrade.js';
import type { Use } from '../../ansible/playbooks/use.js';
import { byCodePoint, groupBy } from '../../base/order.js';
import { listed } from '../../base/text.js';
import type { Notice } from '../../generator/model.js';

const NO_CORE =
  "ansible-core was not found, so short names were matched by the collections' own names; name its package folder with --ansible-core.";

function describeDoubt(upgrade: Upgrade | undefined): string | undefined {
  const after = upgrade?.openAfter();
  if (!upgrade || !after) return 'not installed, so no use of it was checked';
  const { to, change } = upgrade.member;
  if (!after.isExact) {
    return `${upgrade.readInstalledVersion()} is installed and not ${to}, so options were not checked, and what is gone by then may show as deprecated, or not at all; install ${to} first`;
  }
  if (change === 'added') return 'no old version is given, so no changelog was read';
  if (upgrade.openBefore()) return undefined;
  return (
    'the old files are not at hand, so removed options and changed defaults show only where the changelog tells of them; ' +
    'give --from the old ansible_collections folder, or use a git clone with its tags'
  );
}

/** What could not be checked, of the collections that are in use. Each doubt is told once. */
export function listDoubts(uses: readonly Use[], upgrades: Upgrades, hasCore: boolean): Notice[] {
  const used = new Set(uses.map(({ plugin }) => splitFullName(plugin).collection));
  const byDoubt = groupBy([...used].sort(byCodePoint), (name) => describeDoubt(upgrades.get(name)));
  const notices = [...byDoubt].flatMap(([doubt, names]) => {
    const collection = names.length === 1 ? names.join('') : null;
    return doubt === undefined
      ? []
      : { collection, message: `${listed(names, names.length)}: ${doubt}.` };
  });
  return hasCore ? notices : [{ collection: null, message: NO_CORE }, ...notices];
}
