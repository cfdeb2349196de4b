import { REQUIREMENT, SIBLING_FRAGMENT } from '../model/required-siblings.js';
import { guessMeaning } from '../model/section-meanings.js';
import type { VersionScheme } from '../model/version-scheme.js';
import type { ReleaseSource } from './release-source.js';

interface Placed {
  entries: Map<string, string[]>;
  section: string;
  text: string;
}

function remove({ entries, section, text }: Placed): void {
  const rest = (entries.get(section) ?? []).filter((other) => other !== text);
  if (rest.length > 0) entries.set(section, rest);
  else entries.delete(section);
}

function isBreaking({ section }: Placed): boolean {
  return section === 'major' || guessMeaning(section)?.level === 'major';
}

/** To users of the last final version, a step that broke in a pre-release still breaks. */
function replace(outdated: Placed, last: Placed): void {
  remove(outdated);
  if (!isBreaking(outdated) || isBreaking(last)) return;
  remove(last);
  last.section = outdated.section;
  last.entries.set(last.section, [...(last.entries.get(last.section) ?? []), last.text]);
}

/**
 * Of what a final release and its pre-releases require of a sibling, only the last holds.
 * `sources` is newest first.
 */
export function dropOutdatedRequirements(
  sources: readonly ReleaseSource[],
  versions: VersionScheme,
): readonly ReleaseSource[] {
  const hasGiven = ({ fragments }: ReleaseSource): boolean =>
    fragments?.some((name) => SIBLING_FRAGMENT.test(name)) === true;
  if (sources.length < 2 || !sources.some(hasGiven)) return sources;
  let latest: Map<string, Placed> | undefined;
  return sources.map((source) => {
    if (source.version !== null && !versions.isPrerelease(source.version)) latest = new Map();
    if (!latest || !hasGiven(source)) return source;
    const entries = new Map(source.entries);
    for (const [section, texts] of source.entries) {
      for (const text of texts) {
        const name = REQUIREMENT.exec(text)?.[1];
        if (name === undefined) continue;
        const last = latest.get(name);
        if (!last) latest.set(name, { entries, section, text });
        else if (last.entries !== entries) replace({ entries, section, text }, last);
      }
    }
    return { ...source, entries };
  });
}
