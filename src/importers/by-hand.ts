import path from 'node:path';
import { orFail } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { applyEdits, type Problem, type Range } from '../base/problem.js';
import { lineStart, makeSource, type SourceFile } from '../base/source.js';
import { excerpt } from '../base/text.js';
import { edited, type FileChange } from '../files/change.js';
import type { Tree } from '../files/tree.js';
import { chooseFormatName, findChangelogName } from '../generator/existing/changelog-name.js';
import { cleanTitle, findSubheadings } from '../generator/existing/labels.js';
import { findReleaseParts, type ReleasePart } from '../generator/existing/release-parts.js';
import type { FoundHeading } from '../generator/existing/syntax.js';
import { findMeaning, toSectionName } from '../model/section-meanings.js';
import { semanticVersions } from '../model/versions.js';
import { noteImport, notImportedRule } from '../starter/not-imported.js';
import { KEEP_A_CHANGELOG_SECTIONS, retitleUsualSections } from '../starter/plain-config.js';
import { mergeConflict } from '../yaml/read/hazards.js';
import { type ComingPart, findComingPart } from './coming-part.js';
import { prependGroup } from './entry-text.js';
import {
  type Importer,
  type Kind,
  type OldFragment,
  type OldProject,
  type OldToolData,
  requireKind,
  startFindings,
} from './importer.js';
import { listOldNames } from './old-files.js';
import { getSyntax, type TextBlock } from './split-entries.js';

// A changelog that people write, whose top part gathers what the next release will hold.

/** What stands in for entries while there are none. */
const PLACEHOLDER =
  /^\W*(?:(?:nothing|none|n\/a|tb[ad]|empty|no (?:\w+ )?changes)(?: (?:yet|so far|here))*)?\W*$/i;
/** A hint for contributors, in brackets. */
const HINT = /^\\?\[[^[\]]*\]$/;
/** Of Markdown or of RST, on lines of its own. */
const COMMENT =
  /^(\s*)(?:<!--(?:(?!-->)[^])*-->|\.\. (?![_[|]|[\w:+-]+::).*(?:\r?\n +\S.*)*)(?=[ \t]*\r?\n(?! +\S))/;
const LONGEST_HINT = 2000;
const RELEASES_SAMPLED = 20;
const FRAGMENT_FOLDERS = ['changelog', 'changelog.d', 'changes', '.changes', 'news', 'unreleased'];

/** Pending words may lie with a tool that is not known here. */
function noteOtherFolders(tree: Tree): Problem[] {
  return FRAGMENT_FOLDERS.flatMap((name) => {
    const [first] = listOldNames(tree, path.join(tree.root, name));
    const message = `if the files in ${name}/ describe pending changes, fraglog does not know their format; rewrite them with "fraglog new"`;
    return first === undefined
      ? []
      : noteImport(makeSource(path.join(tree.root, name, first)), 0, message);
  });
}

/** Keep a Changelog's sections, under the titles that this changelog has for them. */
function listKinds(
  { text }: SourceFile,
  headings: readonly FoundHeading[],
  releases: readonly ReleasePart[],
): Kind[] {
  const sample = releases.slice(0, RELEASES_SAMPLED);
  const titles = [
    ...headings.filter(({ start }) => start < (sample[0]?.start ?? Infinity)).slice(1),
    ...sample.flatMap(({ heading, start, end }) =>
      findSubheadings(text, { start: heading?.end ?? start, end }, headings),
    ),
  ].map(cleanTitle);
  const kinds = retitleUsualSections(titles).map(({ title }) => ({
    name: toSectionName(title),
    title,
  }));
  return titles.some((title) => findMeaning(title)) ? kinds : [...KEEP_A_CHANGELOG_SECTIONS];
}

/** The comment right below a subheading, which tells contributors what belongs there. */
function findHint({ text }: SourceFile, { end }: Range): Range[] {
  const [found = '', gap = ''] = COMMENT.exec(text.slice(end, end + LONGEST_HINT)) ?? [];
  // One without a sentence in it is a marker or a setting for some tool.
  const isProse = /\w \w+ \w/.test(found) && !/lint|prettier/.test(found);
  return isProse ? [{ start: lineStart(text, end + gap.length), end: end + found.length }] : [];
}

/** The sections of the pending part take the order that they have there. */
function orderKinds(kinds: readonly Kind[], fragments: Iterable<OldFragment>): Kind[] {
  const used = new Set(
    [...fragments].flatMap(({ entries }) =>
      entries.flatMap(({ kind }) => (kind === 'summary' ? [] : kind)),
    ),
  );
  const ordered = used.values();
  return kinds.map((kind) => (used.has(kind) ? (ordered.next().value ?? kind) : kind));
}

/** A heading goes with its hint once nothing is left below it. Link definitions stay. */
function cutPieces(
  file: SourceFile,
  { head, groups }: ComingPart,
  isKept: (piece: TextBlock) => boolean,
): { change: FileChange; hints: Range[] } {
  const hints: Range[] = [];
  const cuts: Range[] = groups.flatMap(({ pieces }) => pieces.filter((piece) => !isKept(piece)));
  const keptTitles = groups
    .filter(({ pieces }) => pieces.some(isKept))
    .map(({ titles }) => titles.join('\n'));
  for (const { heading, titles } of groups) {
    if (keptTitles.some((kept) => kept.startsWith(titles.join('\n')))) continue;
    cuts.push(heading ?? head);
    if (heading) hints.push(...findHint(file, heading));
  }
  const edits = [...cuts, ...hints].map(({ start, end }) => {
    const next = end + file.text.slice(end).search(/\S|$/);
    return { start, end: next === file.text.length ? next : lineStart(file.text, next), text: '' };
  });
  const text = applyEdits(file.text, edits);
  const endsInCut = edits.some(({ end }) => end === file.text.length);
  const trimmed = endsInCut ? text.replace(/(\r?\n)(?:\r?\n)+$/, '$1') : text;
  return { change: edited(file, trimmed), hints };
}

function listFragments(
  project: OldProject,
  file: SourceFile,
  part: ComingPart,
): Map<TextBlock, OldFragment> {
  const fragments = new Map<TextBlock, OldFragment>();
  // Their names keep them in order.
  const digits = Math.max(2, String(part.groups.flatMap(({ pieces }) => pieces).length).length);
  for (const {
    titles: [title = '', ...below],
    pieces,
  } of part.groups) {
    for (const piece of pieces.filter(
      ({ text }) => !PLACEHOLDER.test(text) || /[^\0-\x7f]/.test(text),
    )) {
      if (HINT.test(piece.text)) continue;
      const kind = title === '' && !piece.isItem ? 'summary' : requireKind(project, title);
      const entry = {
        project,
        kind,
        text: prependGroup(below.join(': '), piece.text, project.markup),
        file,
        start: piece.start,
      } as const;
      fragments.set(piece, {
        stem: `unreleased-${String(fragments.size + 1).padStart(digits, '0')}`,
        entries: [entry],
        files: [],
      });
    }
  }
  return fragments;
}

/** Adds the pending entries to `findings`, and the way to cut them out of the changelog. */
function readComingPart(
  findings: OldToolData,
  project: OldProject,
  file: SourceFile,
  part: ComingPart,
): void {
  for (const { start } of part.later) {
    findings.problems.push(
      noteImport(
        file,
        start,
        'this part is for a release after the next one, so it is left in place',
      ),
    );
  }
  const fragments = listFragments(project, file, part);
  // Prose alone mostly says where to look for changes.
  if ([...fragments.values()].every(({ entries }) => entries[0]?.kind === 'summary')) {
    const message =
      'this text lists no changes, so it is left in place; if it describes one, write it as a list item, and import again';
    for (const { start } of fragments.keys()) {
      findings.problems.push(noteImport(file, start, message));
    }
    findings.leftovers.push({ file: file.path, what: 'the heading for what is unreleased' });
    return;
  }
  findings.fragments = [...fragments.values()];
  project.kinds = orderKinds(project.kinds, findings.fragments);
  const { version, head } = part;
  project.planned = version === undefined ? undefined : { version, file, start: head.start };
  const untitled = part.groups[0]?.pieces.find((piece) => piece.isItem && fragments.has(piece));
  if (untitled) {
    findings.problems.push(
      noteImport(
        file,
        untitled.start,
        'entries without a subheading get only a patch bump; if one needs more, change its section in the new fragment',
      ),
    );
  }
  findings.cutOut = (converted) => {
    const isKept = (piece: TextBlock): boolean => {
      const fragment = fragments.get(piece);
      return fragment ? !converted.has(fragment) : HINT.test(piece.text);
    };
    if (!findings.fragments.some((fragment) => converted.has(fragment))) return undefined;
    const { change, hints } = cutPieces(file, part, isKept);
    const problems = hints.map(({ start, end }) => {
      const words = excerpt(file.text.slice(start, end), end - start);
      return noteImport(file, start, `this comment is removed with its subheading: ${words}`);
    });
    return { change, problems };
  };
  if (/^\[unreleased\]:/im.test(file.text)) {
    findings.leftovers.push({ file: file.path, what: 'the definition of the [Unreleased] link' });
  }
}

function readByHand(tree: Tree): OldToolData | undefined {
  const changelog = findChangelogName(tree);
  const file =
    changelog === undefined
      ? undefined
      : orFail(tree.read(path.join(tree.root, changelog), LIMITS.renderedBytes), 'the changelog');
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
    kinds: listKinds(file, headings, releases),
  };
  const findings = startFindings(project);
  const part = findComingPart(file, format, headings, releases);
  findings.problems = noteOtherFolders(tree);
  if (part) readComingPart(findings, project, file, part);
  return findings;
}

export const byHand: Importer = { name: 'a changelog written by hand', read: readByHand };
