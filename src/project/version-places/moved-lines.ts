import { type Hunk, listHunksBetween, listHunksOfTag } from '../../git/changed-lines.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { finalVersion } from '../../model/versions.js';
import type { LoadedProject } from '../loaded-project.js';
import type { ReleaseTags } from '../tags/release-tags.js';
import type { VersionTag } from '../tags/tag-names.js';
import { isOthersRecord, listMentions, readMention } from './mentions.js';

// The lines that a release took from one version to the next, as its tag shows them.

export interface MovedLine {
  /** From the project's root. */
  file: string;
  /** The release that changed it. */
  version: string;
  /** It holds the version as a whole, as separate numbers, or without its last number. */
  form: 'whole' | 'numbers' | 'short';
  /** The lead of a whole version, else the line itself. */
  text: string;
}

interface ReleaseStep {
  from: VersionTag | undefined;
  to: VersionTag;
}

/** A longer one is generated text, and its lines cannot be paired. */
const MAX_HUNK_LINES = 200;
const NAMES_A_VERSION = /version|release|major|minor|patch|micro/i;

function listWholeMoves(
  { file, removed, added }: Hunk,
  versions: VersionScheme,
  { to: { version } }: ReleaseStep,
  isOld: (other: string) => boolean,
): MovedLine[] {
  const listLeads = (lines: string[], test: (other: string) => boolean): string[] =>
    listMentions(lines.join('\n')).flatMap((mention) => {
      const other = readMention(versions, mention, version);
      return other !== undefined && test(other) ? mention.lead : [];
    });
  const leads = listLeads(added, (other) => versions.compare(other, version) === 0);
  const old = leads.length > 0 ? listLeads(removed, isOld) : [];
  return leads
    .filter((lead) => old.includes(lead))
    .map((text) => ({ file, version, form: 'whole', text }));
}

/** `(1, 2, 0)`, `1.2`, or `MINOR = 2`. */
function listSplitMoves(
  { file, removed, added }: Hunk,
  versions: VersionScheme,
  { from, to: { version } }: ReleaseStep,
): MovedLine[] {
  if (!from) return [];
  const before = versions.parts(from.version).numbers;
  const after = versions.parts(version).numbers;
  const mask = (line: string): string => line.replace(/\d+/g, '0');
  const readNumbers = (line: string): string | undefined => line.match(/\b\d+\b/g)?.join();
  return added.flatMap((text): MovedLine[] => {
    if (!NAMES_A_VERSION.test(text) || text.includes(after.join('.'))) return [];
    const old = removed.find((line) => line !== text && mask(line) === mask(text)) ?? '';
    const holds = (start: number, end: number): boolean =>
      readNumbers(old) === before.slice(start, end).join() &&
      readNumbers(text) === after.slice(start, end).join();
    if (holds(0, 2)) return [{ file, version, form: 'short', text }];
    const isPart = ['major', 'minor', 'patch|micro'].some(
      (name, index) => new RegExp(name, 'i').test(text) && holds(index, index + 1),
    );
    return isPart || holds(0, 3) ? [{ file, version, form: 'numbers', text }] : [];
  });
}

function readStep(tags: ReleaseTags, versions: VersionScheme, step: ReleaseStep): MovedLine[] {
  const { repository } = tags;
  const { from, to } = step;
  const listMoves = (hunks: Hunk[], isOld: (other: string) => boolean): MovedLine[] =>
    hunks
      .filter(({ removed, added }) => Math.max(removed.length, added.length) <= MAX_HUNK_LINES)
      .flatMap((hunk) => [
        ...listWholeMoves(hunk, versions, step, isOld),
        ...listSplitMoves(hunk, versions, step),
      ]);
  const isLower = (other: string): boolean => versions.compare(other, to.version) < 0;
  const readCommit = (isOld: (other: string) => boolean): MovedLine[] =>
    listMoves(listHunksOfTag(repository, to.name), isOld);
  if (!from) return readCommit(isLower);
  // A dependency may reach the same version by chance, so the old one must be the project's too.
  const wasBefore = (other: string): boolean =>
    isLower(other) &&
    (versions.compare(other, from.version) === 0 ||
      finalVersion(versions, other) === finalVersion(versions, to.version));
  const wasOwn = (other: string): boolean =>
    wasBefore(other) || (isLower(other) && tags.findLikely(other) !== undefined);
  const numbers = /^[\d.]*/.exec(to.version.replace(/^\d+!/, ''))?.[0].match(/\d+/g) ?? [];
  const spell = (count: number): string => numbers.slice(0, count).join('[.,] ?');
  // A release may take several commits.
  const pattern = `${spell(3)}|(ersion|ERSION).*${spell(2)}`;
  const hunks = listHunksBetween(repository, [from.name, to.name], pattern);
  // The commit of a package's tag is mostly that of all its siblings, and each look costs a process.
  return [...listMoves(hunks, wasBefore), ...(repository.prefix === '' ? readCommit(wasOwn) : [])];
}

/**
 * What the last release changed, of those whose version passes a test. Some lines follow only
 * final releases; `withFinals` adds those.
 */
export function listMovedLines(
  loaded: LoadedProject,
  isPast: (version: string) => boolean,
  withFinals: boolean,
): MovedLine[] {
  const { versions } = loaded.config;
  const tags = loaded.openTags();
  if (!tags) return [];
  const findStep = (test: (version: string) => boolean): ReleaseStep | undefined => {
    const to = tags.findHighestBetween(undefined, undefined, test);
    return to && { from: tags.findHighestBetween(undefined, to.version, test), to };
  };
  const isFinal = (version: string): boolean => !versions.parts(version).isEarly;
  const last = findStep(isPast);
  const hasEarly = [last?.from, last?.to].some((tag) => tag && !isFinal(tag.version));
  const final =
    withFinals && hasEarly ? findStep((version) => isPast(version) && isFinal(version)) : undefined;
  return [last, final]
    .flatMap((step) => (step ? readStep(tags, versions, step) : []))
    .filter(({ file }) => !isOthersRecord(loaded, file));
}
