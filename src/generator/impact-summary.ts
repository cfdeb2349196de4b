import { counted, listed } from '../base/text.js';
import type { ImpactDocument } from './impact-model.js';

// What the summary of `impact` says was compared, and what was not. All of it is plain text.

const NAMES_SHOWN = 6;
const GUIDES_SHOWN = 12;

/** ansible-core has a porting guide for each minor version. */
function nameGuides(from: string, to: string): string {
  const [[major, first = 0] = [], [lastMajor, last = 0] = []] = [from, to].map((version) =>
    version.split('.').map((part) => parseInt(part, 10)),
  );
  const count = last - first;
  if (major !== lastMajor || !(count >= 0 && count <= GUIDES_SHOWN)) {
    return `the versions between ${from} and ${to}`;
  }
  const minors =
    count === 0 ? [last] : Array.from({ length: count }, (_, step) => first + step + 1);
  return listed(
    minors.map((minor) => `${major}.${minor}`),
    GUIDES_SHOWN,
  );
}

/** Null where ansible-core is known to stay, or was not looked at. */
function describeGuides({ from, to, compared }: ImpactDocument['core']): string | null {
  if (from !== null && to !== null) return from === to ? null : nameGuides(from, to);
  return compared ? 'each version that the upgrade covers' : null;
}

function describeCompared({ core, collections }: ImpactDocument): string {
  const { from, to, compared } = core;
  const versions =
    from === to ? `${to ?? 'as it is'} on both sides` : `${from ?? '?'} and ${to ?? '?'}`;
  const names = collections.filter(({ in_use }) => in_use).map(({ name }) => name);
  const parts = [
    ...(compared ? [`the plugins, options, routing and settings of ansible-core ${versions}`] : []),
    ...(names.length > 0
      ? [`${counted(names.length, 'collection')} in use (${listed(names, NAMES_SHOWN)})`]
      : []),
  ];
  return parts.join('; ') || 'nothing, since no installed collection is in use';
}

export function summarizeImpact(document: ImpactDocument): Record<string, unknown> {
  const { core, collections, gaps, notices, unread } = document;
  const guides = describeGuides(core);
  const unchecked = gaps.length + notices.length;
  const unreadFiles = [...new Set(unread.map(({ file }) => file))];
  const unused = collections.filter(({ in_use }) => !in_use).length;
  return {
    compared: describeCompared(document),
    core_guides: guides,
    unchecked: unchecked > 0 ? counted(unchecked, 'warning') : null,
    unread_files: unreadFiles.length > 0 ? listed(unreadFiles, 2) : null,
    is_complete: core.compared && guides === null && unchecked + unread.length === 0,
    omitted: `${counted(document.left_out, 'entry', 'entries')} about other plugins, and ${counted(unused, 'changed collection')} that nothing uses`,
  };
}
