import { listed } from '../../base/text.js';
import { MAIN, type OptionSpec, type PluginSpec } from '../../collector/specs/spec.js';
import type { Change, ChangedItem, Comparison } from './change.js';
import { compareOptions, listOptionNames, type OptionNesting } from './compare-options.js';
import { compareRequirements } from './requirements.js';

/** The fragments that cannot be read, and that the other side does not have as they are. */
export function listOwnUnread(side: PluginSpec, other: PluginSpec): string[] {
  return [...side.unreadFragments]
    .filter(([name, text]) => other.unreadFragments.get(name) !== text)
    .map(([name]) => name);
}

/** The options and requirements of a plugin that both trees document. */
export function compareSpecs(
  subject: ChangedItem,
  before: PluginSpec,
  after: PluginSpec,
): Comparison {
  const unread = { before: listOwnUnread(before, after), after: listOwnUnread(after, before) };
  // An option without a description or a type only adjusts one of a fragment, which stays when that goes.
  const mayAdjustUnread = (option: OptionSpec): boolean =>
    after.unreadFragments.size > 0 && option.type === undefined && option.readDescription() === '';
  const isNewlyExtended = (fragment: string | undefined): boolean =>
    fragment !== undefined && !before.fragments.includes(fragment);
  const level: OptionNesting = {
    prefix: '',
    locate: () => after.locate('options'),
    mayBeInUnreadFragment: (side, option) => unread[side].length > 0 || mayAdjustUnread(option),
  };
  const allOptions = listOptionNames([
    ...before.entryPoints.values(),
    ...after.entryPoints.values(),
  ]);
  const changes = [...before.entryPoints].flatMap(([name, old]): Change[] => {
    const now = after.entryPoints.get(name);
    const entryPoint = name === MAIN ? undefined : name;
    return (now ? compareOptions(old, now, level) : []).map((change) => ({
      ...subject,
      ...change,
      entryPoint,
      allOptions,
      versionAdded: before.versionAdded,
      isInherited: isNewlyExtended(change.after?.fragment),
    }));
  });
  changes.push(...compareRequirements(subject, before, after, unread));
  const names = [...new Set([...unread.before, ...unread.after])];
  if (names.length === 0) return { changes, notCompared: [] };
  const reason = `its options are compared only in part: it gained, lost or changed ${listed(names)}, which cannot be read here`;
  const place = after.locate('extends_documentation_fragment');
  return { changes, notCompared: [{ ...subject, place, reason }] };
}
