import { groupBy } from '../../base/order.js';
import { BUILTIN } from '../full-name.js';
import { SETTING } from '../playbooks/ansible-config.js';
import type { UnreadPlace, Use, VariableUse } from '../playbooks/use.js';
import { toUnread } from './blind-spots.js';
import { dropOld, toFindings, type UseFinding, type Verdict } from './finding.js';
import { judgeSetting, mayMatter } from './judge-settings.js';
import type { UsedPlugin } from './judge-use.js';
import {
  type KnownSettings,
  type NamedSpec,
  readSettings,
  type SettingsByKind,
} from './settings.js';
import type { Upgrades } from './upgrade.js';

/** What each side reads from ansible.cfg and from variables. */
export interface SettingSides {
  before: SettingsByKind;
  after: SettingsByKind;
  isCoreSame: boolean;
}

/** Undefined without ansible-core on both sides, or where nothing could come of it. */
export function readSettingSides(
  upgrades: Upgrades,
  plugins: readonly UsedPlugin[],
  hasConfig: boolean,
): SettingSides | undefined {
  const core = upgrades.get(BUILTIN);
  const [old, now] = [core?.openBefore(), core?.openAfter()?.specs];
  if (!old || !now) return undefined;
  const isCoreSame = core?.member.change === 'unchanged';
  // A plugin that is gone has its own finding, and one that cannot be read is named already.
  const others = plugins.filter(({ before, after }) => before.spec && after.spec);
  const isAnyNew = others.some(({ after }) => after.last.upgrade?.member.change !== 'unchanged');
  if (isCoreSame && !isAnyNew && !hasConfig) return undefined;
  const listOthers = (side: 'before' | 'after'): NamedSpec[] =>
    others.map((used) => ({
      type: used.type,
      plugin: used.after.last.fullName,
      spec: used[side].spec,
    }));
  return {
    before: readSettings(old, listOthers('before')),
    after: readSettings(now, listOthers('after')),
    isCoreSame,
  };
}

/** With the other names of the same options, since a file may set the successor too. */
export function listChangedSettingVariables({ before, after }: SettingSides): string[] {
  const sides = [before.variables, after.variables];
  const changed = sides
    .flatMap(({ byKey }) => [...byKey.values()].flat())
    .filter(({ key }) => mayMatter(key, before.variables, after.variables));
  const alike = changed.flatMap(({ option }) =>
    sides.flatMap(({ byOption }) => byOption.get(option) ?? []),
  );
  return [...new Set(alike.map(({ key }) => key))];
}

function judgeAll(
  uses: readonly Use[],
  sides: SettingSides,
  kind: 'config' | 'variables',
): UseFinding[] {
  const [before, after] = [sides.before[kind], sides.after[kind]];
  return [...groupBy(uses, ({ file }) => file.path).values()].flatMap((inFile) => {
    const keys = new Set(inFile.map(({ spelling }) => spelling));
    return inFile.flatMap((use) => {
      const { spelling: key, value } = use;
      const judge = (side: KnownSettings): Verdict[] =>
        judgeSetting({ key, value }, before, side, (other) => keys.has(other));
      const plugin = (after.byKey.get(key) ?? before.byKey.get(key))?.[0]?.plugin ?? BUILTIN;
      return toFindings(
        { ...use, plugin },
        dropOld(judge(after), () => (sides.isCoreSame ? judge(before) : [])),
      );
    });
  });
}

export function judgeConfig(settings: readonly Use[], sides: SettingSides): UseFinding[] {
  return judgeAll(settings, sides, 'config');
}

export function judgeSettingVariables(
  variables: readonly VariableUse[],
  sides: SettingSides,
): UseFinding[] {
  const uses = variables.map(({ name, value, file, at }): Use => ({
    type: SETTING,
    plugin: BUILTIN,
    spelling: name,
    value,
    file,
    at,
    isGuess: false,
  }));
  return judgeAll(uses, sides, 'variables');
}

export function listUnreadSettings({ before, after }: SettingSides): UnreadPlace[] {
  return [...before.config.unread, ...after.config.unread].map((problem) =>
    toUnread(problem, 'settings and variables that are ignored now may have been missed'),
  );
}
