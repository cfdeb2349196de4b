import {
  addAdvice,
  describeAlternative,
  describeDeprecation,
  describeWhen,
  type Verdict,
} from './finding.js';
import type { KnownSettings, Setting } from './settings.js';

function splitKey(key: string): { section: string; name: string } {
  const dot = key.lastIndexOf('.');
  return { section: key.slice(0, dot), name: key.slice(dot + 1) };
}

function nameKey(key: string): string {
  const { section, name } = splitKey(key);
  return `"${name}" in [${section}]`;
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

/** A key that neither side knows may be another tool's. `isSet` tells the other keys of its file. */
export function judgeSetting(
  key: string,
  before: KnownSettings,
  after: KnownSettings,
  isSet: (key: string) => boolean,
): Verdict[] {
  const old = before.byKey.get(key) ?? [];
  const now = after.byKey.get(key) ?? [];
  const settings = now.length > 0 ? now : old;
  if (settings.length === 0 || now.some(({ deprecated }) => !deprecated)) return [];
  const successor = findSuccessor(settings, before, after);
  const { removedIn, removedAtDate, alternative } =
    settings.find(({ deprecated }) => deprecated)?.deprecated ?? {};
  const advice = successor ? `Use ${nameKey(successor)}.` : describeAlternative(alternative);
  const what = `The setting ${nameKey(key)}`;
  if (now.length > 0) {
    const sentence = describeDeprecation(what, describeWhen(removedIn, removedAtDate));
    return [{ level: 'deprecated', message: addAdvice(sentence, advice) }];
  }
  if (after.unread.length > 0 || (successor !== undefined && isSet(successor))) return [];
  return [{ level: 'changed', message: addAdvice(`${what} is ignored now`, advice) }];
}
