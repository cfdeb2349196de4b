import path from 'node:path';
import { orFail } from '../base/failure.js';
import { applyEdits, type Range } from '../base/problem.js';
import { lineEnd, lineStart, type SourceFile } from '../base/source.js';
import { edited, type FileChange } from '../files/change.js';
import type { Tree } from '../files/tree.js';
import { KEEP_A_CHANGELOG_SECTIONS } from '../generator/plain-starter.js';
import { chooseFormatName, findChangelogName } from '../generator/rendered/changelog-name.js';
import {
  findReleaseParts,
  type ReleasePart,
  UNRELEASED,
} from '../generator/rendered/release-parts.js';
import type { FoundHeading } from '../generator/rendered/syntax.js';
import { findMeaning, toSectionName } from '../model/section-meanings.js';
import { semanticVersions } from '../model/versions.js';
import { mergeConflict } from '../yaml/read/hazards.js';
import { prependGroup } from './entry-text.js';
import {
  type Findings,
  type Importer,
  type Kind,
  noteImport,
  notImportedRule,
  type OldFragment,
  type OldProject,
  requireKind,
  startFindings,
} from './importer.js';
import { cleanTitle, getSyntax, type Group, type Piece, splitEntries } from './split-entries.js';

// A changelog that people write, whose top part gathers what the next release will hold.

/** Besides "Unreleased": a branch, "Next", or a version that has no day yet. */
const COMING =
  /^\W*(?:v?next(?: release| version)?|main|master|head|trunk|dev(?:elopment)?|pending|in progress)\W*$|\b(?:TB[AD]|xx-xx|\?\?-\?\?)(?!\w)/i;
const UNRELEASED_LINE = /^\s*\W{0,3}(?:unreleased|not (?:yet )?released(?: yet)?)\W{0,3}$/i;
/** What stands in for entries while there are none. */
const PLACEHOLDER =
  /^\W*(?:(?:nothing|none|n\/a|tb[ad]|empty|no (?:\w+ )?changes)(?: (?:yet|so far|here))*)?\W*$/i;
const RELEASES_SAMPLED = 20;

interface ComingPart {
  /** Its heading, with a line that says "Unreleased" below that. */
  head: Range;
  groups: Group[];
}

function findComingPart(
  { text }: SourceFile,
  format: string,
  headings: readonly FoundHeading[],
  releases: readonly ReleasePart[],
): ComingPart | undefined {
  const findHeadEnd = (heading: FoundHeading): number | undefined => {
    if (UNRELEASED.test(heading.text) || COMING.test(heading.text)) return heading.end;
    const end = lineEnd(text, heading.end + text.slice(heading.end).search(/\S|$/));
    const isMarked =
      UNRELEASED_LINE.test(text.slice(heading.end, end)) &&
      !headings.some(({ start }) => start > heading.start && start < end);
    return isMarked ? end : undefined;
  };
  const newest = releases[0]?.start ?? text.length;
  const heading = headings.find(
    (other) => other.start <= newest && findHeadEnd(other) !== undefined,
  );
  if (!heading) return undefined;
  const head = { start: heading.start, end: findHeadEnd(heading) ?? heading.end };
  const followers = [...headings.filter(({ level }) => level <= heading.level), ...releases].filter(
    ({ start }) => start > heading.start,
  );
  const end = followers.reduce((first, { start }) => Math.min(first, start), text.length);
  return {
    head,
    groups: splitEntries(text, { start: head.end, end }, headings, {
      isMarkdown: format === 'md',
      keepsTargets: false,
    }),
  };
}

/** Keep a Changelog's sections, under the titles that this changelog has for them. */
function listKinds(headings: readonly FoundHeading[], releases: readonly ReleasePart[]): Kind[] {
  const end = releases[RELEASES_SAMPLED]?.start ?? Infinity;
  const titles = headings
    .filter(({ start }) => start < end)
    .slice(1)
    .map(cleanTitle);
  const kinds = KEEP_A_CHANGELOG_SECTIONS.map((usual) => {
    const alike = titles.filter((title) => findMeaning(title) === findMeaning(usual.name));
    const title = alike.includes(usual.title) ? usual.title : (alike[0] ?? usual.title);
    return { name: toSectionName(title), title };
  });
  return titles.some((title) => findMeaning(title)) ? kinds : [...KEEP_A_CHANGELOG_SECTIONS];
}

/** A heading goes once nothing is left below it. Comments and link definitions stay. */
function cutPieces(
  file: SourceFile,
  { head, groups }: ComingPart,
  isKept: (piece: Piece) => boolean,
): FileChange {
  const cuts: Range[] = groups.flatMap(({ pieces }) => pieces.filter((piece) => !isKept(piece)));
  const keptTitles = groups
    .filter(({ pieces }) => pieces.some(isKept))
    .map(({ titles }) => titles.join('\n'));
  for (const { heading, titles } of groups) {
    if (!keptTitles.some((kept) => kept.startsWith(titles.join('\n')))) cuts.push(heading ?? head);
  }
  const edits = cuts.map(({ start, end }) => {
    const next = end + file.text.slice(end).search(/\S|$/);
    return { start, end: next === file.text.length ? next : lineStart(file.text, next), text: '' };
  });
  const text = applyEdits(file.text, edits);
  return edited(file, text.replace(/(\r?\n)(?:\r?\n)+$/, '$1'));
}

function readByHand(tree: Tree): Findings | undefined {
  const changelog = findChangelogName(tree);
  const file =
    changelog === undefined
      ? undefined
      : orFail(tree.read(path.join(tree.root, changelog)), 'the changelog');
  if (changelog === undefined || !file) return undefined;
  orFail(mergeConflict(file, notImportedRule), 'the changelog');
  const format = chooseFormatName(changelog);
  const headings = getSyntax(format).findHeadings(file.text);
  const releases = findReleaseParts(file.text, headings, semanticVersions());
  const project: OldProject = {
    root: tree.root,
    changelog,
    format,
    markup: format,
    kinds: listKinds(headings, releases),
  };
  const findings = startFindings(project);
  const part = findComingPart(file, format, headings, releases);
  if (!part) return findings;
  const fragments = new Map<Piece, OldFragment>();
  for (const {
    titles: [title = '', ...below],
    pieces,
  } of part.groups) {
    for (const piece of pieces.filter(
      ({ text }) => !PLACEHOLDER.test(text) || /[^\0-\x7f]/.test(text),
    )) {
      const kind = title === '' && !piece.isItem ? 'summary' : requireKind(project, title);
      const entry = {
        project,
        kind,
        text: prependGroup(below.join(': '), piece.text, format),
        file,
        start: piece.start,
      } as const;
      fragments.set(piece, {
        stem: `unreleased-${String(fragments.size + 1).padStart(2, '0')}`,
        entries: [entry],
        files: [],
      });
    }
  }
  // Prose alone mostly says where to look for changes.
  if ([...fragments.values()].every(({ entries }) => entries[0]?.kind === 'summary')) {
    const message =
      'this text lists no changes, and stays; if it tells of one, write it as a list item, and import again';
    return {
      ...findings,
      problems: Array.from(fragments.keys(), ({ start }) => noteImport(file, start, message)),
    };
  }
  findings.fragments = [...fragments.values()];
  findings.cutOut = (converted) => {
    const isKept = (piece: Piece): boolean => {
      const fragment = fragments.get(piece);
      return fragment !== undefined && !converted.has(fragment);
    };
    return findings.fragments.some((fragment) => converted.has(fragment))
      ? [cutPieces(file, part, isKept)]
      : [];
  };
  if (/^\[unreleased\]:/im.test(file.text))
    findings.leftovers.push({ file: file.path, what: 'the definition of the [Unreleased] link' });
  return findings;
}

export const byHand: Importer = { name: 'a changelog written by hand', read: readByHand };
