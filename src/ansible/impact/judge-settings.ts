import type { Value } from '../../base/value.js';
import { BUILTIN } from '../full-name.js';
import { listLostChoices } from './computed-options.js';
import {
  addAdvice,
  describeAlternative,
  describeDeprecation,
  describeWhen,
  type Verdict,
} from './finding.js';
import { describeRefusal, listRefused } from './judge-options.js';
import type { KnownSettings, Setting } from './settings.js';

/** Only a key of ansible.cfg has a dot, which ends its section. */
function nameKey(key: string): string {
  const dot = key.lastIndexOf('.');
  return dot < 0 ? `"${key}"` : `"${key.slice(dot + 1)}" in [${key.slice(0, dot)}]`;
}

function nameSetting(key: string): string {
  return `The ${key.includes('.') ? 'setting' : 'variable'} ${nameKey(key)}`;
}

/** The key under which the new side reads the same option. */
function findSuccessor(
  settings: readonly Setting[],
  before: KnownSettings,
  after: KnownSettings,
): string | undefined {
  const candidates = settings.flatMap(({ option }) => [
    ...(after.byOption.get(option) ?? []),
    // The option itself may have a new name, and have kept another key.
    ...(before.byOption.get(option) ?? []).flatMap(({ key }) => after.byKey.get(key) ?? []),
  ]);
  return candidates.findLast(({ deprecated }) => !deprecated)?.key;
}

/** Each setting of a key with its old self. ansible-core's choices are often only examples. */
function pairVersions(
  key: string,
  before: KnownSettings,
  after: KnownSettings,
): [Setting, Setting][] {
  return (after.byKey.get(key) ?? []).flatMap((now): [Setting, Setting][] => {
    const old = before.byKey.get(key)?.find(({ option }) => option === now.option);
    return old && now.plugin !== BUILTIN ? [[old, now]] : [];
  });
}

function isWithdrawn(key: string, { byKey }: KnownSettings): boolean {
  return (byKey.get(key) ?? []).every(({ deprecated }) => deprecated);
}

/** Whether some value of a key would give a finding. */
export function mayMatter(key: string, before: KnownSettings, after: KnownSettings): boolean {
  return (
    isWithdrawn(key, after) ||
    pairVersions(key, before, after).some(
      ([old, now]) => listLostChoices(old.spec, now.spec).length > 0,
    )
  );
}

function judgeValue(
  key: string,
  value: Value,
  before: KnownSettings,
  after: KnownSettings,
): Verdict[] {
  return pairVersions(key, before, after)
    .flatMap(([old, now]): Verdict[] => {
      const refused = listRefused(value, old.spec, now.spec);
      const message = describeRefusal(`${nameSetting(key)} no longer takes`, refused, now.spec);
      return refused.length > 0 ? [{ level: 'changed', message }] : [];
    })
    .slice(0, 1);
}

/** A key that neither side knows may be another tool's. `isSet` tells the other keys of its file. */
export function judgeSetting(
  { key, value = null }: { key: string; value?: Value | undefined },
  before: KnownSettings,
  after: KnownSettings,
  isSet: (key: string) => boolean,
): Verdict[] {
  if (!isWithdrawn(key, after)) return judgeValue(key, value, before, after);
  const now = after.byKey.get(key) ?? [];
  const settings = now.length > 0 ? now : (before.byKey.get(key) ?? []);
  if (settings.length === 0) return [];
  const successor = findSuccessor(settings, before, after);
  const { removedIn, removedAtDate, alternative } =
    settings.find(({ deprecated }) => deprecated)?.deprecated ?? {};
  const advice = successor ? `Use ${nameKey(successor)}.` : describeAlternative(alternative);
  const what = nameSetting(key);
  if (now.length > 0) {
    const sentence = describeDeprecation(what, describeWhen(removedIn, removedAtDate));
    return [{ level: 'deprecated', message: addAdvice(sentence, advice) }];
  }
  if (after.unread.length > 0 || (successor !== undefined && isSet(successor))) return [];
  return [{ level: 'changed', message: addAdvice(`${what} is ignored now`, advice) }];
}
