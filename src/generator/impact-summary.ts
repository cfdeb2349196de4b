import { counted, listed } from '../base/text.js';
import type { FindingLevel, ImpactDocument, ImpactFacts } from './impact-model.js';

// What the summary of `impact` says was compared, and what was not. All of it is plain text.

const NAMES_SHOWN = 6;
const GUIDES_SHOWN = 12;
/** The changes of a collection that leave no two versions to compare. */
const UNCOMPARED = new Map([
  ['unchanged', 'the same on both sides'],
  ['added', 'only on the new side'],
]);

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
  const used = collections.filter(({ in_use }) => in_use);
  const names = used.filter(({ change }) => !UNCOMPARED.has(change)).map(({ name }) => name);
  const parts = [
    ...(compared ? [`the plugins, options, routing and settings of ansible-core ${versions}`] : []),
    ...(names.length > 0
      ? [`${counted(names.length, 'collection')} in use (${listed(names, NAMES_SHOWN)})`]
      : []),
  ];
  return (
    parts.join('; ') ||
    (used.length > 0 ? 'nothing' : 'nothing, since no installed collection is in use')
  );
}

function describeUncompared({ collections }: ImpactDocument): string | null {
  const parts = [...UNCOMPARED].flatMap(([kind, words]) => {
    const names = collections
      .filter(({ in_use, change }) => in_use && change === kind)
      .map(({ name }) => name);
    return names.length > 0 ? `${listed(names, NAMES_SHOWN)} (${words})` : [];
  });
  return parts.join('; ') || null;
}

function isComplete({ core, gaps, notices, unread }: ImpactDocument): boolean {
  return (
    core.compared &&
    describeGuides(core) === null &&
    gaps.length + notices.length + unread.length === 0
  );
}

export function countPlaces({ findings }: ImpactDocument, level: FindingLevel): number {
  const own = findings.filter((finding) => finding.level === level);
  return new Set(own.map(({ file, line }) => `${file}:${line}`)).size;
}

/** For the terminal, when the report goes to a file. */
export function stateVerdict(document: ImpactDocument, { isEmpty }: ImpactFacts): string {
  if (isEmpty) return 'No file was searched.';
  const failing = countPlaces(document, 'breaks');
  const clear = isComplete(document)
    ? 'Nothing was found that makes a run fail.'
    : 'No failure was found, but not everything was checked.';
  const first = failing > 0 ? `A run fails in ${counted(failing, 'place')}.` : clear;
  return `${first} Deprecated: ${countPlaces(document, 'deprecated')}. Changed: ${countPlaces(document, 'changed')}.`;
}

export function summarizeImpact(
  document: ImpactDocument,
  { isEmpty, unmet }: ImpactFacts,
): Record<string, unknown> {
  const { core, collections, gaps, notices, unread } = document;
  const unchecked = gaps.length + notices.length;
  const unreadFiles = [...new Set(unread.map(({ file }) => file))];
  const unused = collections.filter(({ in_use }) => !in_use).length;
  return {
    compared: describeCompared(document),
    uncompared: describeUncompared(document),
    core_guides: describeGuides(core),
    unchecked: unchecked > 0 ? counted(unchecked, 'warning') : null,
    unread_files: unreadFiles.length > 0 ? listed(unreadFiles, 2) : null,
    is_complete: isComplete(document),
    is_empty: isEmpty,
    unmet,
    has_omitted: document.left_out + unused > 0,
    omitted: `${counted(document.left_out, 'entry', 'entries')} about other plugins, and ${counted(unused, 'changed collection')} that nothing uses`,
  };
}
