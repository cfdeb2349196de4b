import { groupBy } from '../../base/order.js';
import { isProblem, type Problem } from '../../base/problem.js';
import { SETTING } from '../playbooks/ansible-config.js';
import type { SearchResult } from '../playbooks/find-uses.js';
import type { UnreadPlace } from '../playbooks/use.js';
import { toUnread } from './blind-spots.js';
import { listComputedVariables } from './computed-options.js';
import type { UseFinding } from './finding.js';
import { judgeRole, keepReaching, listChangedVariables, type RoleVariables } from './judge-role.js';
import type { UsedPlugin } from './judge-use.js';
import {
  judgeConfig,
  judgeSettingVariables,
  listChangedSettingVariables,
  listUnreadSettings,
  readSettingSides,
} from './setting-sides.js';
import type { Upgrades } from './upgrade.js';

/** A plugin or a role in use, as far as it reads settings and variables. */
export interface SettingReader {
  /** Set where ansible.cfg or variables may hold its options. */
  configured: UsedPlugin | undefined;
  role: RoleVariables[] | Problem;
}

/** Two entry points of a role may say the same of one variable. The surer finding stays. */
function dropRepeated(findings: readonly UseFinding[]): UseFinding[] {
  const alike = groupBy(
    findings,
    ({ use, at, message }) => `${use.file.path} ${at.start} ${message}`,
  );
  return [...alike.values()].flatMap(
    (all) => all.find(({ level }) => level === 'breaks') ?? all.slice(0, 1),
  );
}

/**
 * The keys of ansible.cfg, and the variables that roles, plugins and ansible-core read. `set` tells
 * which of the `asked` ones are set.
 */
export function assessSettings(
  { uses, findVariables }: SearchResult,
  upgrades: Upgrades,
  plugins: readonly SettingReader[],
  asked: readonly string[],
): { findings: UseFinding[]; unread: UnreadPlace[]; set: Set<string> } {
  const config = uses.filter(({ type }) => type === SETTING);
  const configured = plugins.flatMap((plugin) => plugin.configured ?? []);
  const sides = readSettingSides(upgrades, configured, config.length > 0);
  const roles = plugins.flatMap(({ role }) => (isProblem(role) ? [] : role));
  const { variables, unread } = findVariables([
    ...(sides ? listChangedSettingVariables(sides) : []),
    ...roles.flatMap(listChangedVariables),
    ...asked,
  ]);
  const byName = groupBy(variables, ({ name }) => name);
  const unreadRoles = plugins.map(({ role }) => role).filter(isProblem);
  return {
    findings: [
      ...(sides ? [...judgeConfig(config, sides), ...judgeSettingVariables(variables, sides)] : []),
      ...dropRepeated(roles.flatMap((role) => judgeRole(role, byName))),
    ],
    set: new Set([...byName.keys(), ...config.map(({ spelling }) => spelling)]),
    unread: [
      ...(sides ? listUnreadSettings(sides) : []),
      ...unreadRoles.map((problem) => toUnread(problem, "a role's variables were not compared")),
      ...roles.flatMap((role) => listComputedVariables(keepReaching(variables, role), role)),
      ...unread,
    ],
  };
}
